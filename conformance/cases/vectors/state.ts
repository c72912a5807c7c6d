/** Signed states, pinning and notices, in any v1 suite. */
import { intToHex } from "../../../reference/primitives/bytes.js";
import { makeChallenge } from "../../../reference/structures/challenge.js";
import { type State, signState, stateHash } from "../../../reference/structures/state.js";
import { flipBit, replaced } from "../../adversaries/json.js";
import type { VectorBuilder } from "./builder.js";
import { altered, pinCall, proveCall, storeCall, verifyCall, withParams } from "./calls.js";
import { BAD_SELECTIONS } from "./faults.js";
import { resignedState, signerOfFile, stateOf, uncheckedAudit, withState } from "./resign.js";

export function stateVectors(builder: VectorBuilder): void {
  const { base, honestSide } = builder;
  const state = stateOf(base);
  const stranger = signerOfFile(builder, honestSide.neighbour("other"));
  const faults: [name: string, comment: string, state: State, reason: string][] = [
    [
      "state-signature-changed",
      "A bit of the state's signature is flipped.",
      { ...state, signature: flipBit(state.signature, 0) },
      "STATE-3",
    ],
    ["state-signed-by-stranger", "Another key signed the state.", signState(stranger, state), "STATE-3"],
    [
      "state-other-owner",
      "The state names another key's hash.",
      resignedState(builder, state, { owner: flipBit(state.owner) }),
      "STATE-2",
    ],
  ];
  for (const [name, comment, faulty, reason] of faults) {
    builder.invalid(name, comment, uncheckedAudit(builder, withState(base, faulty)), reason);
    builder.invalid(
      name,
      comment,
      altered(storeCall(base), ["upload", "state"], () => faulty),
      reason,
    );
  }
  const unsigned = withState(base, { ...state, version: 1 });
  builder.invalid(
    "state-version-changed",
    "The version was changed after signing.",
    uncheckedAudit(builder, unsigned),
    "STATE-3",
  );
  builder.invalid(
    "state-other-suite",
    "The anchor's state names another suite, and is signed as such.",
    uncheckedAudit(builder, withState(base, resignedState(builder, state, { suite: "other/v1" }))),
  );
  const foreign = altered(verifyCall(base, builder.sampled), ["challenge", "suite"], () => "other/v1");
  builder.invalid("challenge-other-suite", "The challenge names another suite.", foreign);

  const uploads: [name: string, comment: string, changes: Partial<State>][] = [
    ["first-version-not-zero", "The first state has version 1.", { version: 1 }],
    ["first-state-has-previous", "The first state names a previous one.", { previous: intToHex(1, 32) }],
    ["block-count-too-high", "The state counts one block more than there are records.", { blockCount: 7 }],
    ["other-root", "The state's root is not that of the records.", { root: flipBit(state.root) }],
  ];
  for (const [name, comment, changes] of uploads) {
    const call = altered(storeCall(base), ["upload", "state"], () => resignedState(builder, state, changes));
    builder.invalid(name, comment, call);
  }
  const reordered = altered(storeCall(base), ["upload", "records"], (records: unknown[]) =>
    records.toReversed(),
  );
  builder.invalid("records-reversed", "The records come in reverse order.", reordered);
}

export function challengeVectors(builder: VectorBuilder): void {
  const { base, sampled, suite } = builder;
  const pinned = stateHash(stateOf(base));
  for (const [name, comment, selection, reason] of BAD_SELECTIONS) {
    const challenge = makeChallenge(suite.id, pinned, selection, sampled.seed);
    builder.invalid(name, comment, proveCall(base, { ...sampled, challenge }), reason);
    // Where a careless server can answer, the proof is its answer.
    const indices = "indices" in selection ? selection.indices.filter((index) => index < 6) : [];
    const lawful = suite.prover.query(
      base.holding,
      makeChallenge(suite.id, pinned, { indices: [1, 4] }, sampled.seed),
    );
    const trimmed = Object.entries(lawful).map(([field, value]) => [
      field,
      Array.isArray(value) ? value.slice(0, indices.length) : value,
    ]);
    // An audit of the whole file has one answer, whatever its selection.
    const query = suite.goals.includes("whole-file") ? lawful : { ...Object.fromEntries(trimmed), indices };
    const proof = suite.prover.respond(base.holding, challenge, query, sampled.seed);
    builder.invalid(`challenge-${name}`, comment, verifyCall(base, { challenge, proof }), reason);
  }
  const challenge = makeChallenge(suite.id, flipBit(pinned), { indices: [1, 4] }, sampled.seed);
  const proof = suite.prover.respond(
    base.holding,
    challenge,
    suite.prover.query(base.holding, challenge),
    sampled.seed,
  );
  builder.invalid(
    "challenge-other-state",
    "The challenge names another state than the pinned one.",
    verifyCall(base, { challenge, proof }),
    "CHAL-5",
  );
}

export function noticeVectors(builder: VectorBuilder): void {
  const { base, sampled, modified, honestSide, suite } = builder;
  const newer = stateOf(modified.after);
  const notice = (state: State) => ({ suite: suite.id, type: "outdated", state });
  const showing = (state: State) => withParams(verifyCall(base, sampled), { proof: notice(state) });
  const elsewhere = stateOf(honestSide.neighbour("same"));
  builder.valid(
    "state-outdated",
    "The challenge names the previous state, so the answer is a notice.",
    proveCall(modified.after, sampled),
    {
      requirements: ["STATE-9"],
    },
  );
  builder.invalid(
    "notice-newer-state",
    "The server shows a newer signed state: outdated, and no pass.",
    showing(newer),
    "STATE-8",
  );
  builder.invalid(
    "notice-same-state",
    "The server shows the pinned state itself.",
    showing(stateOf(base)),
    "STATE-7",
  );
  builder.invalid(
    "notice-unsigned",
    "The newer state's signature is not valid.",
    showing({ ...newer, version: 2 }),
    "STATE-3",
  );
  builder.invalid(
    "notice-other-file",
    "The newer state is another file's.",
    showing(resignedState(builder, elsewhere, { version: 1 })),
    "STATE-6",
  );
  const later = builder.audit("later", modified.after, { count: 1 });
  const older = verifyCall(modified.after, { ...later, proof: notice(stateOf(base)) });
  builder.invalid("notice-older-state", "The server shows an older signed state.", older, "STATE-7");

  if (suite.verifier.pin === undefined) return;
  builder.valid(
    "newer",
    "The anchor is one version newer than the last one seen.",
    pinCall(base, modified.anchor, 0),
  );
  builder.invalid(
    "not-newer",
    "The anchor is the one that was seen last.",
    pinCall(base, modified.anchor, 1),
    "STATE-7",
  );
  builder.invalid(
    "other-file",
    "The anchor is another file's.",
    pinCall(base, honestSide.neighbour("same").anchor),
    "STATE-6",
  );
  const impostor = honestSide.neighbour("other");
  const copied = signState(signerOfFile(builder, impostor), {
    ...stateOf(impostor),
    fileId: stateOf(base).fileId,
  });
  const forged = replaced(impostor.anchor, ["state"], copied);
  builder.invalid("other-owner", "Another owner signed a state with this file's id.", pinCall(base, forged));
  const unsigned = replaced(modified.anchor, ["state", "version"], 2);
  builder.invalid(
    "unsigned",
    "The anchor's version was changed after signing.",
    pinCall(base, unsigned),
    "STATE-3",
  );
}
