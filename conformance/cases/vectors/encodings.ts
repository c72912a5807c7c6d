/** Encodings that are almost points. Each would pass with a decoder that skips one check. */
import { bls12_381 } from "@noble/curves/bls12-381.js";
import { type Hex, hexToInt, intToHex } from "../../../reference/primitives/bytes.js";
import { coordinates, FIELD_MODULUS, FLAGS, type Group } from "../../../reference/primitives/curve.js";
import { itemAt } from "../../../reference/primitives/lists.js";
import { noble } from "../../../reference/primitives/noble.js";
import { ORDER } from "../../../reference/primitives/scalar.js";

export type Fault = [name: string, comment: string, value: Hex, reason: string];

export const withFirstByte = (hex: Hex, change: (byte: number) => number): Hex =>
  intToHex(change(Number(hexToInt(hex.slice(0, 2)))), 1) + hex.slice(2);

const compressedX = (x: bigint, size: number): Hex =>
  withFirstByte(intToHex(x, size), (byte) => byte | FLAGS.compressed);

/** The encoding with the smallest x above 0 that is on the curve, or that is not. */
function smallestX<Point>(group: Group<Point>, onCurve: boolean): Hex {
  for (let x = 1n; ; x++) {
    const hex = compressedX(x, group.size);
    if ((group.decompress(hex) !== undefined) === onCurve) return hex;
  }
}

/** The point plus one of order 3, which no pairing sees. */
function offSubgroup(hex: Hex): Hex {
  const { Point } = bls12_381.G1;
  const { x, y } = Point.fromHex(hex)
    .add(Point.fromAffine({ x: 0n, y: 2n }))
    .toAffine();
  return withFirstByte(compressedX(x, 48), (byte) => (2n * y > FIELD_MODULUS ? byte | FLAGS.larger : byte));
}

/** The same point with p added to x, where that fits 381 bits: about one point in four. */
export function unreduced(hex: Hex): Hex | undefined {
  const fits = itemAt(coordinates(hex), 0) + FIELD_MODULUS < 2n ** 381n;
  return fits ? intToHex(hexToInt(hex.slice(0, 96)) + FIELD_MODULUS, 48) + hex.slice(96) : undefined;
}

/** Faulty stand-ins for a valid point of either group, all of the right length. */
export function pointFaults(hex: Hex): Fault[] {
  const isG1 = hex.length === 96;
  const search = (onCurve: boolean): Hex =>
    isG1 ? smallestX(noble.G1, onCurve) : smallestX(noble.G2, onCurve);
  return [
    ["off-curve", "has an x that is not on the curve", search(false), "ENC-2"],
    [
      "outside-subgroup",
      "is on the curve, but outside the subgroup",
      isG1 ? offSubgroup(hex) : search(true),
      "ENC-3",
    ],
    [
      "not-flagged-compressed",
      "lacks the compression flag",
      withFirstByte(hex, (byte) => byte ^ FLAGS.compressed),
      "ENC-1",
    ],
    [
      "infinity-flag-set",
      "has the infinity flag beside its x",
      withFirstByte(hex, (byte) => byte | FLAGS.infinity),
      "ENC-1",
    ],
  ];
}

export const infinity = (size: number, flags = 0): Hex => intToHex(0xc0 | flags, 1) + "00".repeat(size - 1);

/** The same residue, written with r added. */
export const unreducedScalar = (hex: Hex): Hex => intToHex(hexToInt(hex) + ORDER, 32);
