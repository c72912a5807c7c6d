import type { Mutant } from "../mutant.js";

/** Mistakes in signed states, updates and grants. */
export const STATE_MISTAKES: readonly Mutant[] = [
  {
    name: "version-not-compared",
    summary: "Believes a notice that the state is outdated, whichever version it shows.",
    breaks: "STATE-7",
    patches: [
      { file: "schemes/v1/verifier.js", find: "state.fileId, state.version)", replace: "state.fileId)" },
    ],
  },
  {
    name: "same-version-is-newer",
    summary: "Takes a state of the pinned version for a newer one.",
    breaks: "STATE-7",
    patches: [{ file: "structures/state.js", find: "version > after", replace: "version >= after" }],
  },
  {
    name: "notice-not-authenticated",
    summary: "Believes a notice without checking its state's signature.",
    breaks: "STATE-3",
    patches: [{ file: "schemes/v1/verifier.js", find: "checkState(key, answer.state);", replace: "" }],
  },
  {
    name: "notice-passes-the-audit",
    summary: "Counts a notice of a newer state as a passed audit.",
    breaks: "STATE-8",
    patches: [
      { file: "schemes/v1/verifier.js", find: "throw new Outdated(answer.state);", replace: "return {};" },
      {
        file: "schemes/v1/verifier.js",
        find: "audit.verify(pinned,",
        replace: "if (pinned) audit.verify(pinned,",
      },
    ],
  },
  {
    name: "anchors-own-key-trusted",
    summary: "Pins an anchor that is signed by the key inside it, whoever's that is.",
    breaks: "STATE-2",
    patches: [
      { file: "schemes/v1/verifier.js", find: "checkState(parts.keys.open(publicKey), state);", replace: "" },
    ],
  },
  {
    name: "first-state-not-authenticated",
    summary: "Stores an upload without checking its state's signature.",
    breaks: "STATE-3",
    patches: [
      {
        file: "schemes/v1/prover.js",
        find: "checkState(parts.keyFor(publicKey, state.parameters), state);",
        replace: "parts.keyFor(publicKey, state.parameters);",
      },
    ],
  },
  {
    name: "commit-not-authenticated",
    summary: "Commits a state without checking its signature.",
    breaks: "STATE-3",
    patches: [{ file: "schemes/v1/prover.js", find: "checkState(key, state);", replace: "" }],
  },
  {
    name: "successor-by-root-alone",
    summary: "Commits any signed state that has the right root.",
    breaks: "UPD-8",
    patches: [
      {
        file: "structures/state.js",
        find: "stateHash(state) === stateHash(expected)",
        replace: "state.root === expected.root",
      },
    ],
  },
  {
    name: "edits-against-the-first-count",
    summary: "Checks each edit of a batch against the block count before the batch.",
    breaks: "UPD-1",
    patches: [{ file: "structures/edits.js", find: ": index < count;", replace: ": index < blockCount;" }],
  },
  {
    name: "written-records-not-checked",
    summary: "Checks the records of an upload, but not those of an update.",
    breaks: "BLOCK-3",
    patches: [
      { file: "schemes/v1/checks.js", find: "parts.records.check(key, state, record);", replace: ";" },
    ],
  },
  {
    name: "grant-valid-at-expiry",
    summary: "Honours a grant in the second in which it expires.",
    breaks: "GRANT-14",
    patches: [
      { file: "structures/grant.js", find: "gate.now < grant.expires", replace: "gate.now <= grant.expires" },
    ],
  },
  {
    name: "request-content-not-bound",
    summary: "Serves a signed request with another content.",
    breaks: "GRANT-6",
    patches: [
      {
        file: "structures/grant.js",
        find: "request.digest === toHex(sha256(asked.content))",
        replace: "true",
      },
    ],
  },
  {
    name: "request-right-not-bound",
    summary: "Serves a signed request for another right.",
    breaks: "GRANT-6",
    patches: [{ file: "structures/grant.js", find: "request.right === asked.right", replace: "true" }],
  },
  {
    name: "public-file-open-to-all",
    summary: "Lets anyone read and write a file that anyone may audit.",
    breaks: "GRANT-4",
    patches: [
      { file: "structures/grant.js", find: 'gate.open && asked.right === "audit"', replace: "gate.open" },
    ],
  },
];
