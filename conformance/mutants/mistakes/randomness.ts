import type { Mutant } from "../mutant.js";

/** Mistakes in seeds, samples, coefficients and nonces. */
export const RANDOMNESS_MISTAKES: readonly Mutant[] = [
  {
    name: "constant-seed",
    summary: "Uses one fixed seed when the call gives none.",
    breaks: "RAND-2",
    patches: [
      {
        file: "adapter/endpoint.js",
        find: "randomBytes(SEED_LENGTH)",
        replace: "new Uint8Array(SEED_LENGTH)",
      },
    ],
  },
  {
    name: "unseeded-generator",
    summary: "Draws seeds from a generator that starts alike in every process.",
    breaks: "RAND-2",
    patches: [
      {
        file: "adapter/endpoint.js",
        find: "randomBytes(SEED_LENGTH)",
        replace: "new Uint8Array(SEED_LENGTH).fill(globalThis.draws = (globalThis.draws ?? 0) + 1)",
      },
    ],
  },
  {
    name: "sampling-with-replacement",
    summary: "Draws each index on its own, so that one can come twice.",
    breaks: "CHAL-7",
    patches: [
      {
        file: "structures/challenge.js",
        find: "const chosen = new Set();",
        replace:
          "return range(count).map(() => random.below(blockCount)).sort((a, b) => a - b); const chosen = new Set();",
      },
    ],
  },
  {
    name: "last-block-never-sampled",
    summary: "Samples from all blocks but the last.",
    breaks: "CHAL-7",
    patches: [
      {
        file: "structures/challenge.js",
        find: "sample(random, selection.count, blockCount)",
        replace:
          "sample(random, selection.count, selection.count < blockCount ? blockCount - 1 : blockCount)",
      },
    ],
  },
  {
    name: "coefficients-all-one",
    summary: "Adds the challenged blocks up without coefficients.",
    breaks: "CHAL-7",
    patches: [{ file: "structures/challenge.js", find: "random.coefficient()", replace: "1n" }],
  },
  {
    name: "proofs-own-challenge-trusted",
    summary: "Verifies a proof against the challenge that comes inside it.",
    breaks: "CHAL-8",
    lookAt: "replay-challenge",
    patches: [
      {
        file: "schemes/validated.js",
        find: "verify: (kept, asked, given) =>",
        replace: "verify: (kept, sent, { challenge: asked = sent, ...given }) =>",
      },
    ],
  },
  {
    name: "repeated-index-allowed",
    summary: "Asks that indices be sorted, but not that they be distinct.",
    breaks: "CHAL-2",
    patches: [{ file: "structures/challenge.js", find: "at - 1) < index", replace: "at - 1) <= index" }],
  },
  {
    name: "index-bound-inclusive",
    summary: "Allows an index that equals the block count.",
    breaks: "CHAL-3",
    patches: [
      { file: "structures/challenge.js", find: "index < blockCount", replace: "index <= blockCount" },
    ],
  },
  {
    name: "one-nonce-for-all-copies",
    summary: "Encrypts every copy under one nonce, so that the copies are equal.",
    breaks: "COPY-2",
    patches: [
      {
        file: "structures/copies.js",
        find: "const nonce = random.bytes(NONCE_SIZE);",
        replace: "const nonce = (random.nonce ??= random.bytes(NONCE_SIZE));",
      },
    ],
  },
  {
    name: "label-reused-after-update",
    summary: "Draws a record's label from its place, whatever the seed and the version.",
    breaks: "TABLE-6",
    patches: [
      {
        file: "schemes/v1/owner.js",
        find: "recordMaker(secret, state, state.version + 1, seed)",
        replace: "recordMaker(secret, state, 0, new Uint8Array(SEED_LENGTH))",
      },
    ],
  },
];
