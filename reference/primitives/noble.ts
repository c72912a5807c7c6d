import { pippenger } from "@noble/curves/abstract/curve.js";
import type { IField } from "@noble/curves/abstract/modular.js";
import type { WeierstrassPoint, WeierstrassPointCons } from "@noble/curves/abstract/weierstrass.js";
import { bls12_381 } from "@noble/curves/bls12-381.js";
import { toHex } from "./bytes.js";
import {
  type Curve,
  coordinates,
  FIELD_MODULUS,
  FLAGS,
  type Group,
  HASH_DST,
  hasFlag,
  opaque,
} from "./curve.js";
import { itemAt } from "./lists.js";

const { Fp2, Fp12 } = bls12_381.fields;

/** A field element as integers, the most significant first. */
interface Digits<T> {
  read(digits: bigint[]): T;
  write(element: T): bigint[];
}

function squareRoot<T>(field: IField<T>, square: T): T | undefined {
  try {
    return field.sqrt(square);
  } catch {
    return undefined;
  }
}

function group<T>(
  Point: WeierstrassPointCons<T>,
  size: number,
  digits: Digits<T>,
): Group<WeierstrassPoint<T>> {
  const { Fp } = Point;
  const isLarger = (y: T): boolean =>
    2n * (digits.write(y).find((digit) => digit !== 0n) ?? 0n) > FIELD_MODULUS;
  return {
    size,
    identity: Point.ZERO,
    generator: Point.BASE,
    add: (a, b) => a.add(b),
    negate: (point) => point.negate(),
    multiply: (point, scalar) => (scalar === 0n ? Point.ZERO : point.multiply(scalar)),
    combine: (points, scalars) => pippenger(Point, [...points], [...scalars]),
    isIdentity: (point) => point.is0(),
    encode: (point) => toHex((point.is0() ? Point.ZERO : point).toBytes(true)),
    // noble's own decoder does not tell a point off the curve from one outside the subgroup.
    decompress(hex) {
      const x = digits.read(coordinates(hex));
      const y = squareRoot(Fp, Fp.add(Fp.mul(Fp.sqr(x), x), Point.CURVE().b));
      if (y === undefined) return undefined;
      return Point.fromAffine({ x, y: isLarger(y) === hasFlag(hex, FLAGS.larger) ? y : Fp.neg(y) });
    },
    inSubgroup: (point) => point.isTorsionFree(),
  };
}

/** The audited back end. It defines the vectors. */
export const noble: Curve = opaque({
  G1: group(bls12_381.G1.Point, 48, { read: (digits) => itemAt(digits, 0), write: (element) => [element] }),
  G2: group(bls12_381.G2.Point, 96, {
    read: (digits) => Fp2.fromBigTuple([itemAt(digits, 1), itemAt(digits, 0)]),
    write: ({ c0, c1 }) => [c1, c0],
  }),
  hashToG1: (message) => bls12_381.G1.hashToCurve(message, { DST: HASH_DST }),
  pairingsCancel(pairs) {
    const finite = pairs.filter(([g1, g2]) => !g1.is0() && !g2.is0()).map(([g1, g2]) => ({ g1, g2 }));
    return finite.length === 0 || Fp12.eql(bls12_381.pairingBatch(finite), Fp12.ONE);
  },
});
