/** The three conditions, the updates, the delegates and the disputes of capdp/paper. */
import type { Anchor, Opening, Permission } from "../../../reference/messages/generated/capdp-paper.js";
import { type Hex, hexToInt } from "../../../reference/primitives/bytes.js";
import { itemAt } from "../../../reference/primitives/lists.js";
import { signerOf } from "../../../reference/primitives/signature.js";
import {
  encodeResidue,
  RESIDUE_SIZE,
  type Tagged,
  tagged,
} from "../../../reference/schemes/capdp/accumulator.js";
import { permit, requestAudit } from "../../../reference/schemes/capdp/paper-parties.js";
import type { Operation } from "../../../reference/structures/edits.js";
import { changed, flipBit, replaced, valueAt } from "../../adversaries/json.js";
import { everyIndex } from "../../adversaries/test-file.js";
import type { VectorBuilder } from "../../cases/vectors/builder.js";
import {
  altered,
  asSigning,
  type Call,
  commitCall,
  onProver,
  prepareCall,
  proveCall,
  proveUpdateCall,
  storeCall,
  verifyCall,
  verifyUpdateCall,
  withParams,
} from "../../cases/vectors/calls.js";
import { complaintAbout, hearing } from "./attacks/hearing.js";
import { productOf, solveOpening } from "./attacks/witness.js";
import { defendCall, delegateCall, followCall, judgeCall, rulingVector } from "./calls.js";

function conditionVectors(builder: VectorBuilder): void {
  const { base } = builder;
  const { holding } = base;
  const audit = builder.audit("one index", base, { indices: [1] });
  const call = verifyCall(base, audit);
  const n = hexToInt((base.anchor as Anchor).publicKey.modulus);
  const honest = valueAt<Opening>(audit.proof, ["openings", 0]);
  const blockAt = (index: number): Tagged => tagged(itemAt(holding.records, index));
  const solved = (block: Tagged): Opening => solveOpening(holding, productOf(holding), block);
  const witnessed = (witness: bigint): Opening => ({ ...honest, witness: encodeResidue(witness) });
  const showing = (...openings: Opening[]): Call => altered(call, ["proof", "openings"], () => openings);

  const w = hexToInt(honest.witness);
  builder.valid("witness-negated", "N − w is a witness too.", showing(witnessed(n - w)));
  builder.valid(
    "witness-solved",
    "A flaw: the witness comes from one block and the product.",
    showing(solved(blockAt(1))),
  );
  const faults: [name: string, comment: string, call: Call, reason: string][] = [
    ["no-openings", "The proof has no opening.", showing(), "CAPDPP-7"],
    ["opening-spare", "The proof has its opening twice.", showing(honest, honest), "CAPDPP-7"],
    [
      "witness-changed",
      "Condition a: a bit of the witness is flipped.",
      showing(witnessed(w ^ 1n)),
      "CAPDPP-8",
    ],
    ["witness-zero", "Condition a: the witness is zero.", showing(witnessed(0n)), "CAPDPP-8"],
    [
      "segment-changed",
      "Condition b: a bit of the segment is flipped, and the witness fits.",
      showing(solved(changed(blockAt(1), ["segment"], flipBit))),
      "CAPDPP-9",
    ],
    [
      "segment-zero-in-front",
      "Condition b: a zero byte in front leaves the block's value as it is.",
      showing({ ...honest, segment: `00${honest.segment}` }),
      "CAPDPP-9",
    ],
    [
      "other-block",
      "Condition c: the opening is that of the next block.",
      showing(solved(blockAt(2))),
      "CAPDPP-10",
    ],
    [
      "challenge-empty",
      "The challenge has no index.",
      altered(showing(), ["challenge", "indices"], () => []),
      "CHAL-1",
    ],
    [
      "challenge-index-repeated",
      "An index comes twice.",
      altered(showing(honest, honest), ["challenge", "indices"], () => [1, 1]),
      "CHAL-2",
    ],
  ];
  for (const [name, comment, faulty, reason] of faults) builder.invalid(name, comment, faulty, reason);
  const beyond = altered(proveCall(base, audit), ["challenge", "indices"], () => [6]);
  builder.invalid("index-past-end", "The index equals the block count.", beyond, "CHAL-3");
}

/** w and N − w are both witnesses, since every block is even. One with N added has to fit 384 bytes. */
function unreducedWitnessVectors(builder: VectorBuilder): void {
  const { base } = builder;
  const n = hexToInt((base.anchor as Anchor).publicKey.modulus);
  const [call] = everyIndex(base).flatMap((index) => {
    const audit = builder.audit("one index", base, { indices: [index] });
    const path = ["openings", 0, "witness"];
    const w = hexToInt(valueAt<Hex>(audit.proof, path));
    return [n + w, 2n * n - w]
      .filter((witness) => witness >> BigInt(8 * RESIDUE_SIZE) === 0n)
      .map((witness) =>
        verifyCall(base, { ...audit, proof: replaced(audit.proof, path, encodeResidue(witness)) }),
      );
  });
  if (call) builder.invalid("witness-not-below-modulus", "The witness has N added.", call, "CAPDPP-8");
}

function stateVectors(builder: VectorBuilder): void {
  const { base, modified } = builder;
  const modulus = valueAt<Hex>(base.publicKey, ["modulus"]);
  const uploads: [name: string, comment: string, path: string[], value: unknown, reason: string][] = [
    ["modulus-even", "The modulus is even.", ["publicKey", "modulus"], flipBit(modulus), "CAPDPP-1"],
    ["phi-zero", "φ(N) is zero.", ["state", "phi"], encodeResidue(0n), "CAPDPP-3"],
    ["phi-is-modulus", "φ(N) is N.", ["state", "phi"], modulus, "CAPDPP-3"],
    [
      "block-count-too-high",
      "The state counts one block more than there are records.",
      ["state", "blockCount"],
      7,
      "CAPDPP-4",
    ],
    ["first-version-not-zero", "The first state has version 1.", ["state", "version"], 1, "CAPDPP-4"],
  ];
  for (const [name, comment, path, value, reason] of uploads) {
    builder.invalid(
      name,
      comment,
      altered(storeCall(base), ["upload", ...path], () => value),
      reason,
    );
  }
  const commits: [name: string, comment: string, field: string, change: (old: Hex) => unknown][] = [
    ["version-skipped", "The new state skips a version.", "version", () => 2],
    ["other-block-count", "The new state counts one block too many.", "blockCount", () => 7],
    ["other-file-id", "The new state names another file.", "fileId", flipBit],
    ["other-phi", "The new state has another φ(N).", "phi", flipBit],
  ];
  for (const [name, comment, field, change] of commits) {
    builder.invalid(name, comment, altered(commitCall(base, modified), ["state", field], change), "CAPDPP-4");
  }
  const beyond = altered(proveUpdateCall(base, modified), ["request", "edits", 0, "index"], () => 6);
  builder.invalid("modify-past-end", "A modification's index equals the block count.", beyond, "UPD-1");
  const emptying = prepareCall(builder.file("single", 1), [{ op: "delete", index: 0 }], modified.seed);
  builder.invalid("delete-only-block", "The only block is deleted.", emptying, "UPD-2");
}

/** The paper's position 3 is index 2. */
function figure3Vectors(builder: VectorBuilder): void {
  const { base } = builder;
  const panels: [panel: string, operation: Operation][] = [
    ["b", builder.write("figure 3", "insert", 2)],
    ["c", { op: "delete", index: 2 }],
    ["d", builder.write("figure 3", "modify", 2)],
  ];
  for (const [panel, operation] of panels) {
    const name = `figure-3${panel}`;
    const comment = `The paper's figure 3${panel}: ${operation.op} at position 3.`;
    const done = builder.update(name, base, [operation]);
    builder.valid(name, comment, asSigning(base, verifyUpdateCall(base, done)));
    builder.valid(
      name,
      `${comment} The witness includes the register.`,
      proveCall(done.after, builder.audit(name, done.after, { indices: [2] })),
    );
  }
}

function delegationVectors(builder: VectorBuilder): void {
  const { base, modified, suite, randomness } = builder;
  builder.valid(
    "same-anchor",
    "A delegate gets the owner's anchor.",
    delegateCall(base, [], randomness.seed("delegate")),
  );
  const follow = followCall(base.anchor, modified);
  builder.valid("modify", "A delegate follows a modification.", follow);
  builder.invalid(
    "version-skipped",
    "The new state skips a version.",
    altered(follow, ["state", "version"], () => 2),
    "CAPDPP-4",
  );

  const owner = suite.owner.signerOf(base.secretKey);
  const [auditor, stranger] = [signerOf(randomness.seed("auditor")), signerOf(randomness.seed("stranger"))];
  const terms = { auditor: auditor.publicKey, timestamp: 1561939200, granted: true };
  for (const granted of [true, false]) {
    const params = { secretKey: base.secretKey, ...terms, granted };
    builder.valid(granted ? "granted" : "denied", "The owner's message to the server.", {
      method: "permit",
      params,
    });
  }
  const asking = (permission: Permission, request = requestAudit(auditor, owner.publicKey)): Call =>
    onProver(base, "admitAuditor", { permission, request });
  const permission = permit(owner, terms);
  builder.valid("granted", "The owner has let this auditor in.", asking(permission));
  const faults: [name: string, comment: string, call: Call, reason: string][] = [
    [
      "denied",
      "The owner has shut this auditor out.",
      asking(permit(owner, { ...terms, granted: false })),
      "CAPDPP-15",
    ],
    [
      "permission-unsigned",
      "The timestamp was changed after signing.",
      asking({ ...permission, timestamp: 0 }),
      "CAPDPP-15",
    ],
    [
      "other-auditor",
      "The permission is another auditor's.",
      asking(permission, requestAudit(stranger, owner.publicKey)),
      "CAPDPP-15",
    ],
    [
      "request-for-other-owner",
      "The auditor signed for another owner.",
      asking(permission, requestAudit(auditor, stranger.publicKey)),
      "CAPDPP-16",
    ],
  ];
  for (const [name, comment, call, reason] of faults) builder.invalid(name, comment, call, reason);
}

function disputeVectors(builder: VectorBuilder): void {
  const { base, modified } = builder;
  const complaint = complaintAbout(base, 2);
  const heard = hearing(base, complaint);
  builder.valid("block-shown", "The server shows the block.", defendCall(base, complaint));
  builder.invalid(
    "index-past-end",
    "The index equals the block count.",
    defendCall(base, complaintAbout(base, 6)),
    "CHAL-3",
  );
  rulingVector(
    builder,
    "dismissed",
    "block-shown",
    "The server shows the block.",
    hearing(modified.after, complaint),
  );
  rulingVector(
    builder,
    "dismissed",
    "block-outdated",
    "A flaw: the block that was replaced passes too.",
    heard,
  );
  rulingVector(
    builder,
    "upheld",
    "block-changed",
    "A bit of the segment is flipped.",
    changed(heard, ["defence", "segment"], flipBit),
  );
  rulingVector(
    builder,
    "upheld",
    "no-defence",
    "The server does not answer.",
    replaced(heard, ["defence"], undefined),
  );
  const wrongKey = withParams(judgeCall(heard), { complaint: changed(complaint, ["tagKey"], flipBit) });
  builder.invalid(
    "other-tag-key",
    "The owner reveals a key under which no tag holds.",
    wrongKey,
    "CAPDPP-17",
  );
}

export const CAPDP_PAPER_VECTORS = [
  conditionVectors,
  unreducedWitnessVectors,
  stateVectors,
  figure3Vectors,
  delegationVectors,
  disputeVectors,
];
