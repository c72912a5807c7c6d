import { fromHex, type Hex, hexToInt } from "./bytes.js";
import { must } from "./must.js";

/** The domain separation tag of RFC 9380. */
export const HASH_DST = "PDP-CONFORMANCE-V01-CS01-with-BLS12381G1_XMD:SHA-256_SSWU_RO_";

/** The modulus p of the base field. */
export const FIELD_MODULUS =
  0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaabn;

/** The top three bits of an encoded point. */
export const FLAGS = { compressed: 0x80, infinity: 0x40, larger: 0x20 } as const;

/** A point of one back end, which means nothing to the other. */
export type G1 = { readonly group: "G1" };
export type G2 = { readonly group: "G2" };

export interface Group<Point> {
  /** The length of an encoded point. */
  readonly size: number;
  readonly identity: Point;
  readonly generator: Point;
  add(a: Point, b: Point): Point;
  negate(point: Point): Point;
  /** Takes a scalar in 0 .. r - 1. */
  multiply(point: Point, scalar: bigint): Point;
  /** The product of each point raised to its scalar. */
  combine(points: readonly Point[], scalars: readonly bigint[]): Point;
  isIdentity(point: Point): boolean;
  encode(point: Point): Hex;
  /** The curve point of a canonical, finite encoding, if there is one. Use {@link decodePoint} on input. */
  decompress(hex: Hex): Point | undefined;
  inSubgroup(point: Point): boolean;
  /** Whether a canonical, finite encoding passes both, where that is quicker. Call {@link checkPoint}. */
  encodesMember?(hex: Hex): boolean;
}

/** BLS12-381. Neither back end is constant-time. */
export interface Curve<P1 = G1, P2 = G2> {
  readonly G1: Group<P1>;
  readonly G2: Group<P2>;
  hashToG1(message: Uint8Array): P1;
  /** Whether the product of the pairings is 1. */
  pairingsCancel(pairs: readonly (readonly [P1, P2])[]): boolean;
  /** Present where a back end has a quicker way than one by one. Call {@link hashEach}. */
  hashEach?(messages: readonly Uint8Array[]): P1[];
  /** The same for {@link combineEach}. */
  combineEach?(points: readonly P1[], rows: readonly (readonly bigint[])[]): P1[];
  /** Gives nothing where it knows no quicker way than to hash first. */
  hashAndCombine?(factors: Factors<P1>): P1 | undefined;
}

/** Of the product of each message's hash raised to its weight, and each point raised to its scalar. */
export interface Factors<Point = G1> {
  readonly messages: readonly Uint8Array[];
  readonly weights: readonly bigint[];
  readonly points: readonly Point[];
  readonly scalars: readonly bigint[];
}

export function checkScalars(points: { readonly length: number }, scalars: readonly bigint[]): void {
  if (points.length !== scalars.length) throw new RangeError("each point needs one scalar");
}

export const hashEach = (curve: Curve, messages: readonly Uint8Array[]): G1[] =>
  curve.hashEach?.(messages) ?? messages.map((message) => curve.hashToG1(message));

/** The product of the same points under each row of scalars. */
export const combineEach = (
  curve: Curve,
  points: readonly G1[],
  rows: readonly (readonly bigint[])[],
): G1[] => curve.combineEach?.(points, rows) ?? rows.map((row) => curve.G1.combine(points, row));

/** Hides a back end's own point types. */
export const opaque = <P1, P2>(curve: Curve<P1, P2>): Curve => curve as unknown as Curve;

/** The 48-byte integers of an encoded x, without the flags. In G2 the imaginary part comes first. */
export function coordinates(hex: Hex): bigint[] {
  const parts = (hex.match(/.{96}/g) ?? []).map(hexToInt);
  return parts.map((part, index) => (index === 0 ? part % 2n ** 381n : part));
}

export const hasFlag = (hex: Hex, flag: number): boolean => ((fromHex(hex.slice(0, 2))[0] ?? 0) & flag) !== 0;

function isCanonical(hex: Hex, size: number): boolean {
  if (hex.length !== 2 * size || !hasFlag(hex, FLAGS.compressed)) return false;
  if (hasFlag(hex, FLAGS.infinity)) return /^c0+$/.test(hex);
  return coordinates(hex).every((x) => x < FIELD_MODULUS);
}

/** Decodes a point that {@link decodePoint} has accepted before, without the costly subgroup check. */
export function decodeKnownPoint<Point>(group: Group<Point>, hex: Hex): Point {
  const point = hasFlag(hex, FLAGS.infinity) ? group.identity : group.decompress(hex);
  must(point, "ENC-2", "a point is not on the curve");
  return point;
}

/** Decodes a point strictly, since each library accepts some encodings that the others refuse. */
export function decodePoint<Point>(group: Group<Point>, hex: Hex): Point {
  must(isCanonical(hex, group.size), "ENC-1", "a point is not in canonical compressed form");
  const point = decodeKnownPoint(group, hex);
  must(group.inSubgroup(point), "ENC-3", "a point is outside the subgroup of order r");
  return point;
}

/** Refuses what {@link decodePoint} does, and for the same reason. */
export function checkPoint<Point>(group: Group<Point>, hex: Hex): void {
  const isWellFormed =
    /^[0-9a-f]+$/.test(hex) && isCanonical(hex, group.size) && !hasFlag(hex, FLAGS.infinity);
  if (!(isWellFormed && group.encodesMember?.(hex))) decodePoint(group, hex);
}
