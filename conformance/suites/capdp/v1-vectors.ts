/** The matrix check and the updates of capdp/v1. */
import type { Anchor, Challenge, Proof } from "../../../reference/messages/generated/capdp-v1.js";
import type { Hex } from "../../../reference/primitives/bytes.js";
import { itemAt } from "../../../reference/primitives/lists.js";
import { encodeScalar } from "../../../reference/primitives/scalar.js";
import { copyOf } from "../../../reference/schemes/capdp/slots.js";
import type { Operation } from "../../../reference/structures/edits.js";
import { changed, flipBit } from "../../adversaries/json.js";
import { withRecords } from "../../adversaries/moves.js";
import type { VectorBuilder } from "../../cases/vectors/builder.js";
import {
  altered,
  asSigning,
  challengeCall,
  proveCall,
  setupCall,
  storeCall,
  verifyCall,
  verifyUpdateCall,
  withParams,
} from "../../cases/vectors/calls.js";
import { unreducedScalar } from "../../cases/vectors/encodings.js";
import { resignedState, stateOf } from "../../cases/vectors/resign.js";
import { solveProof } from "./attacks/delegate-leak.js";

const ZERO = encodeScalar(0n);

type ListFault = [name: string, comment: string, change: (list: Hex[]) => Hex[], reason: string];

function proofVectors(builder: VectorBuilder): void {
  const { base, sampled } = builder;
  const call = verifyCall(base, sampled);
  const proofs: ListFault[] = [
    ["y-spare", "y has a zero after its last row, which keeps the equation.", (y) => [...y, ZERO], "CAPDP-8"],
    ["y-empty", "y has no entries.", () => [], "CAPDP-8"],
    ["y-zero", "Every entry of y is zero.", (y) => y.map(() => ZERO), "CAPDP-9"],
    ["y-first-changed", "A bit of y's first entry is flipped.", (y) => changed(y, [0], flipBit), "CAPDP-9"],
    ["y-last-changed", "A bit of y's last entry is flipped.", (y) => changed(y, [-1], flipBit), "CAPDP-9"],
    [
      "y-reversed",
      "The rows come in reverse order, which keeps their sum.",
      (y) => y.toReversed(),
      "CAPDP-9",
    ],
    ["y-not-below-order", "An entry of y has r added.", (y) => changed(y, [0], unreducedScalar), "ENC-4"],
  ];
  for (const [name, comment, change, reason] of proofs) {
    builder.invalid(name, comment, altered(call, ["proof", "y"], change), reason);
  }
  const solved: Proof = solveProof(base.anchor as Anchor, sampled.challenge as Challenge);
  const short = withParams(call, { proof: { ...solved, y: solved.y.slice(0, -1) } });
  builder.invalid("y-missing", "y lacks its last row, and is solved to keep the equation.", short, "CAPDP-8");

  const anchors: ListFault[] = [
    ["v-spare", "v has a zero after its last column.", (v) => [...v, ZERO], "CAPDP-6"],
    ["v-missing", "v lacks its last column.", (v) => v.slice(0, -1), "CAPDP-6"],
    ["v-not-below-order", "An entry of v has r added.", (v) => changed(v, [0], unreducedScalar), "ENC-4"],
  ];
  for (const [name, comment, change, reason] of anchors) {
    for (const used of [call, challengeCall(base, { count: 1 }, sampled.seed)]) {
      builder.invalid(name, comment, altered(used, ["anchor", "v"], change), reason);
    }
  }

  const damages: [name: string, comment: string, change: (copy: Hex) => Hex][] = [
    ["unselected-bit-changed", "has a changed bit", flipBit],
    [
      "unselected-zero-appended",
      "has a zero byte appended, which only its length shows",
      (copy) => `${copy}00`,
    ],
  ];
  const small = builder.file(
    "short second block",
    builder.bytes("short second block", base.parameters.blockSize + 1),
  );
  for (const [name, comment, change] of damages) {
    const holding = withRecords(small.holding, (record, index) =>
      index === 1 ? changed(record, ["copies", 0], change) : record,
    );
    const audit = builder.audit(name, { ...small, holding }, { indices: [0] });
    builder.invalid(
      name,
      `The challenge lists block 0, and block 1 ${comment}.`,
      verifyCall(small, audit),
      "CAPDP-9",
    );
  }
}

function widthVectors(builder: VectorBuilder): void {
  const { base } = builder;
  // Three sectors in a slot: 21,846 slots are 65,538 columns.
  const parameters = { ...base.parameters, width: 21846 };
  const comment = "The matrix has more than 65,536 columns.";
  builder.invalid("too-wide", comment, withParams(setupCall(base), { parameters }), "CAPDP-1");
  const state = resignedState(builder, stateOf(base), { parameters });
  builder.invalid(
    "too-wide",
    comment,
    altered(storeCall(base), ["upload", "state"], () => state),
    "CAPDP-1",
  );
}

function slotVectors(builder: VectorBuilder): void {
  const { base } = builder;
  const remove = (index: number): Operation => ({ op: "delete", index });
  const insert = (index: number): Operation => builder.write("slots", "insert", index);
  const batches: [name: string, comment: string, operations: Operation[]][] = [
    [
      "slot-reused",
      "Slots 4 and 1 are freed, and the next block takes slot 1.",
      [remove(4), remove(1), insert(4)],
    ],
    ["row-emptied", "The middle row is freed. It stays in the matrix, as zeros.", [remove(2), remove(2)]],
    ["row-dropped", "The last row is freed, and leaves the matrix.", [remove(5), remove(4)]],
    ["row-added", "A block at the front takes slot 6, which begins a new row.", [insert(0)]],
  ];
  for (const [name, comment, operations] of batches) {
    const done = builder.update(name, base, operations);
    const audit = builder.audit(name, done.after, { count: 1 });
    builder.valid(name, comment, asSigning(base, verifyUpdateCall(base, done)));
    builder.valid(name, comment, proveCall(done.after, audit));
    builder.valid(name, comment, verifyCall(done.after, audit));
  }
}

function updateProofVectors(builder: VectorBuilder): void {
  const { base } = builder;
  const done = builder.update("two removed", base, [
    builder.write("two", "modify", 2),
    { op: "delete", index: 4 },
  ]);
  const first = copyOf(itemAt(base.holding.records, 0));
  const faults: ListFault[] = [
    ["old-block-missing", "The last old block is left out.", (list) => list.slice(0, -1), "CAPDP-12"],
    ["old-block-spare", "There is one old block too many.", (list) => [...list, first], "CAPDP-12"],
    [
      "old-block-changed",
      "A bit of the modified block is flipped.",
      (list) => changed(list, [0], flipBit),
      "CAPDP-13",
    ],
    [
      "old-block-other",
      "Another block stands for the deleted one.",
      (list) => list.with(1, first),
      "CAPDP-13",
    ],
    ["old-blocks-swapped", "The old blocks come in reverse order.", (list) => list.toReversed(), "CAPDP-13"],
  ];
  for (const [name, comment, change, reason] of faults) {
    const call = altered(verifyUpdateCall(base, done), ["proof", "removed"], change);
    builder.invalid(name, comment, call, reason);
    builder.invalid(name, comment, asSigning(base, call), reason);
  }
}

export const CAPDP_MATRIX_VECTORS = [proofVectors, widthVectors, slotVectors, updateProofVectors];
