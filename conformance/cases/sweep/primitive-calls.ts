/** An honest call of each method of the feature `primitives`. */

import type { Hex } from "../../../reference/primitives/bytes.js";
import { fromHex } from "../../../reference/primitives/bytes.js";
import { range } from "../../../reference/primitives/lists.js";
import { attempt, Rejection } from "../../../reference/primitives/rejection.js";
import { encodeScalar } from "../../../reference/primitives/scalar.js";
import { countAfter, type Place, toEdits } from "../../../reference/structures/edits.js";
import { powersOfGenerator } from "../../../reference/structures/keys.js";
import { ENCODING_FAULTS } from "./encodings.js";
import type { CallMaker, HonestRun } from "./honest-run.js";
import { keepsSuite } from "./variations.js";

const scalarOf = (run: HonestRun): bigint => run.randomness.stream("scalar").scalar();

/** A decoder takes plain bytes, which get the faults of what they encode. */
const decoding = (kind: string, params: Record<string, unknown>) => ({
  params,
  faults: { Bytes: (hex: Hex) => ENCODING_FAULTS[kind]?.(hex) ?? [] },
});

const expanding = (name: "listed" | "counted"): CallMaker => ({
  name: `expand-${name}`,
  method: "expandChallenge",
  make: (run) => ({
    params: { challenge: run.audit(run[name]).challenge, blockCount: run.file.blocks.length },
    admits: keepsSuite(run.suite.id, "challenge"),
  }),
});

export const CORE_PRIMITIVE_CALLS: readonly CallMaker[] = [
  {
    name: "frame",
    method: "frame",
    make: (run) => ({
      params: { purpose: "test", fields: [run.hex("field", 9), [7, []], run.inputs.count] },
    }),
  },
  {
    name: "draw",
    method: "draw",
    make: (run) => ({
      params: {
        purpose: "test",
        seed: run.hex("draw", 32),
        context: [3],
        draws: [{ bytes: 5 }, "scalar", "coefficient", { below: 1000 }],
      },
    }),
  },
  {
    name: "verify-signature",
    method: "verifySignature",
    make(run) {
      const [{ publicKey, sign }, message] = [run.signer("holder"), run.hex("message", 40)];
      return { params: { key: publicKey, message, signature: sign(fromHex(message)) } };
    },
  },
  {
    name: "sectors",
    method: "sectors",
    make: (run) => ({
      params: {
        block: run.hex("block", run.inputs.parameters.blockSize),
        blockSize: run.inputs.parameters.blockSize,
      },
    }),
  },
  expanding("listed"),
  expanding("counted"),
];

export const CURVE_PRIMITIVE_CALLS: readonly CallMaker[] = [
  {
    name: "decode-g1",
    method: "decodePoint",
    commits: ["bytes"],
    make: (run) =>
      decoding("G1", { group: "G1", bytes: powersOfGenerator(run.curve.G1, [scalarOf(run)])[0] }),
  },
  {
    name: "decode-g2",
    method: "decodePoint",
    commits: ["bytes"],
    make: (run) =>
      decoding("G2", { group: "G2", bytes: powersOfGenerator(run.curve.G2, [scalarOf(run)])[0] }),
  },
  {
    name: "decode-scalar",
    method: "decodeScalar",
    make: (run) => decoding("Scalar", { bytes: encodeScalar(scalarOf(run)) }),
  },
  {
    name: "hash-to-g1",
    method: "hashToG1",
    make: (run) => ({ params: { message: run.hex("message", 40) } }),
  },
];

export const TREE_PRIMITIVE_CALLS: readonly CallMaker[] = [
  {
    name: "edit-tree",
    method: "editTree",
    make: (run) => ({
      params: {
        leaves: range(run.file.blocks.length).map((at) => run.hex(`leaf ${at}`, 32)),
        edits: toEdits(run.inputs.operations, (_, at) => run.hex(`written leaf ${at}`, 32)),
      },
      // The edits of this method keep to UPD-1 and UPD-2.
      admits: ({ leaves, edits }) =>
        !(attempt(() => countAfter((leaves as Hex[]).length, edits as Place[])) instanceof Rejection),
    }),
  },
];
