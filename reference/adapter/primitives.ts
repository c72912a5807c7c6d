/** The feature `primitives`: the building blocks on their own, to find a fault below the schemes. */

import schema from "../../schemas/adapter-primitives.json" with { type: "json" };
import type * as wire from "../messages/generated/adapter-primitives.js";
import { fromHex, type Hex, intToHex, toHex } from "../primitives/bytes.js";
import { decodePoint, type Group } from "../primitives/curve.js";
import { type Field, frame } from "../primitives/hash.js";
import { type Stream, stream } from "../primitives/random.js";
import { Rejection } from "../primitives/rejection.js";
import { decodeScalar, encodeScalar } from "../primitives/scalar.js";
import { isSigned } from "../primitives/signature.js";
import type { MethodSet } from "../schemes/methods.js";
import { checkBlockLength, toSectors } from "../structures/blocks.js";
import { expandChallenge } from "../structures/challenge.js";
import { countAfter } from "../structures/edits.js";
import { proveWalk } from "../structures/pruned.js";
import { balancedRules, buildTree, editTree } from "../structures/tree.js";

function toField(field: wire.Field): Field {
  if (typeof field === "string") return fromHex(field);
  return typeof field === "number" ? field : field.map(toField);
}

/** Twice the point, which shows that it was decoded and not only passed through. */
function doubled<Point>(group: Group<Point>, hex: Hex): Hex {
  const point = decodePoint(group, hex);
  return group.encode(group.add(point, point));
}

function draw(random: Stream, kind: wire.DrawParams["draws"][number]): Hex | number {
  if (kind === "scalar") return encodeScalar(random.scalar());
  if (kind === "coefficient") return intToHex(random.coefficient(), 16);
  return "bytes" in kind ? toHex(random.bytes(kind.bytes)) : random.below(kind.below);
}

export const primitiveMethods: MethodSet = {
  feature: "primitives",
  schema,
  offeredBy: () => true,
  methods: {
    decodePoint: {
      run: ({ group, bytes }: wire.DecodePointParams, { curve }) => ({
        doubled: group === "G1" ? doubled(curve.G1, bytes) : doubled(curve.G2, bytes),
      }),
    },
    decodeScalar: { run: ({ bytes }: wire.DecodeScalarParams) => void decodeScalar(bytes) },
    hashToG1: {
      run: ({ message }: wire.HashToG1Params, { curve }) => ({
        point: curve.G1.encode(curve.hashToG1(fromHex(message))),
      }),
    },
    frame: {
      run: ({ suite, purpose, fields }: wire.FrameParams) => ({
        bytes: toHex(frame(suite, purpose, ...fields.map(toField))),
      }),
    },
    draw: {
      run({ suite, purpose, seed, context, draws }: wire.DrawParams) {
        const random = stream(suite, purpose, fromHex(seed), ...context.map(toField));
        return { values: draws.map((kind) => draw(random, kind)) };
      },
    },
    verifySignature: {
      run({ key, message, signature }: wire.VerifySignatureParams) {
        if (!isSigned(key, fromHex(message), signature))
          throw new Rejection("SIG-2", "the signature is not valid");
        return undefined;
      },
    },
    sectors: {
      run({ block, blockSize }: wire.SectorsParams) {
        checkBlockLength(block.length / 2, blockSize);
        return { sectors: toSectors(block, blockSize).map(encodeScalar) };
      },
    },
    expandChallenge: {
      run({ challenge, blockCount }: wire.ExpandChallengeParams) {
        const { indices, coefficients } = expandChallenge(challenge, blockCount);
        return { indices, coefficients: coefficients.map((coefficient) => intToHex(coefficient, 16)) };
      },
    },
    editTree: {
      run({ suite, leaves, edits }: wire.EditTreeParams) {
        countAfter(leaves.length, edits);
        const rules = balancedRules(suite);
        const tree = buildTree(rules, leaves);
        const proof = proveWalk(tree, (root, opened) => editTree(rules, root, edits, opened));
        return { before: tree.hash, after: editTree(rules, tree, edits).hash, proof };
      },
    },
  },
};
