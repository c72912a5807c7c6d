import { hexToInt } from "../../reference/primitives/bytes.js";
import { type Curve, decodePoint } from "../../reference/primitives/curve.js";
import { encodeScalar, reduce } from "../../reference/primitives/scalar.js";
import type { Algebra, ServerSide } from "./adversary.js";

/** The algebra of a suite whose tags are in G1. */
export function curveAlgebra({ G1 }: Curve, tagFields = ["sigma"], scalarFields = ["mu"]): Algebra {
  return {
    tagFields,
    scalarFields,
    identity: () => G1.encode(G1.identity),
    random: (_key, random) => G1.encode(G1.multiply(G1.generator, random.scalar())),
    power: (_key, tag, exponent) => G1.encode(G1.multiply(decodePoint(G1, tag), reduce(exponent))),
    multiple: (scalar, factor) => encodeScalar(reduce(hexToInt(scalar) * factor)),
  };
}

export const hasAlgebra = (_suite: unknown, algebra: Algebra | undefined): boolean => algebra !== undefined;

export function algebraOf({ algebra, suite }: ServerSide): Algebra {
  if (algebra === undefined) throw new TypeError(`${suite.id} has no homomorphic tags`);
  return algebra;
}
