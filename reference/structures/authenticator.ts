/** Shacham-Waters tags, (H · Π u_k^m_k)^x, and the equation that checks their sums. */
import type { Hex } from "../primitives/bytes.js";
import {
  type Curve,
  decodeKnownPoint,
  decodePoint,
  type G1,
  type G2,
  hashEach,
} from "../primitives/curve.js";
import { frame } from "../primitives/hash.js";
import { itemAt, range } from "../primitives/lists.js";
import { must } from "../primitives/must.js";
import { decodeScalar, encodeScalar, ORDER } from "../primitives/scalar.js";
import { trace } from "../primitives/trace.js";
import { SECTOR_SIZE, sectorCount, toSectors } from "./blocks.js";
import { fitsLimbs, SectorSum } from "./limbs.js";

/** What a v1 suite hashes to a block's H. `value` is a leaf or a label, and covers one content only. */
export const blockName = (suite: string, { fileId }: { readonly fileId: Hex }, value: Hex): Uint8Array =>
  frame(suite, "tag", fileId, value);

/** The H of each of a file's leaves or labels. */
export const blockPoints = (
  curve: Curve,
  suite: string,
  file: { readonly fileId: Hex },
  values: readonly Hex[],
): G1[] =>
  hashEach(
    curve,
    values.map((value) => blockName(suite, file, value)),
  );

/** A tag from the logarithms of the u_k: a product of two powers, whatever the number of sectors. */
export function makeTag(
  { G1 }: Curve,
  x: bigint,
  logs: readonly bigint[],
  H: G1,
  sectors: readonly bigint[],
): G1 {
  trace("H", () => G1.encode(H));
  trace("sectors", () => sectors.map(encodeScalar));
  const exponent = sectors.reduce((sum, sector, k) => sum + sector * itemAt(logs, k), 0n) % ORDER;
  // (H · g^exponent)^x as one product, in which the two powers share their squarings.
  return G1.combine([H, G1.generator], [x, (x * exponent) % ORDER]);
}

/** σ = Π tag_i^ν_i, over tags that were decoded strictly when they were stored. */
export function aggregateTags({ G1 }: Curve, tags: readonly Hex[], coefficients: readonly bigint[]): G1 {
  return G1.combine(
    tags.map((tag) => decodeKnownPoint(G1, tag)),
    coefficients,
  );
}

/** Σ ν_i · m_ik for each sector k, as integers. */
export function sumSectorsPlainly(
  blocks: readonly Hex[],
  coefficients: readonly bigint[],
  blockSize: number,
  sectorSize?: number,
): bigint[] {
  const sums = range(sectorCount(blockSize, sectorSize)).map(() => 0n);
  blocks.forEach((block, i) => {
    const coefficient = itemAt(coefficients, i);
    toSectors(block, blockSize, sectorSize).forEach((sector, k) => {
      sums[k] = itemAt(sums, k) + coefficient * sector;
    });
  });
  return sums;
}

/** Below this many blocks, it costs more to turn limbs into integers than they save. */
const FEWEST_FOR_LIMBS = 32;
const BYTES_AT_A_TIME = 2 ** 22;

/** The same sums as {@link sumSectorsPlainly}, on limbs where that is quicker. */
export function sumSectors(
  blocks: readonly Hex[],
  coefficients: readonly bigint[],
  blockSize: number,
  sectorSize = SECTOR_SIZE,
): bigint[] {
  if (blocks.length < FEWEST_FOR_LIMBS || sectorSize !== SECTOR_SIZE || !coefficients.every(fitsLimbs)) {
    return sumSectorsPlainly(blocks, coefficients, blockSize, sectorSize);
  }
  let sums = range(sectorCount(blockSize)).map(() => 0n);
  const step = Math.min(blocks.length, Math.ceil(BYTES_AT_A_TIME / (sums.length * SECTOR_SIZE)));
  const sum = new SectorSum(coefficients, sums.length, step);
  for (let first = 0; first < blocks.length; first += step) {
    const some = blocks.slice(first, first + step);
    for (const [at, block] of some.entries()) sum.put(at, block);
    sums = sums.map((before, k) => {
      sum.addColumn(k, first, some.length);
      return before + sum.take();
    });
  }
  return sums;
}

/** μ, as it is sent. */
export const aggregateBlocks = (
  blocks: readonly Hex[],
  coefficients: readonly bigint[],
  blockSize: number,
): Hex[] => sumSectors(blocks, coefficients, blockSize).map((sum) => encodeScalar(sum % ORDER));

export function checkSumCount(mu: readonly Hex[], sectors: number): void {
  must(mu.length === sectors, "TAG-3", `the proof has ${mu.length} sums for ${sectors} sectors`);
}

export function decodeSums(mu: readonly Hex[], sectors: number): bigint[] {
  checkSumCount(mu, sectors);
  return mu.map(decodeScalar);
}

/** Π H_i^ν_i · Π u_k^μ_k: what σ is the x-th power of. */
export function expectedBase(
  { G1 }: Curve,
  hashes: readonly G1[],
  coefficients: readonly bigint[],
  u: readonly G1[],
  mu: readonly bigint[],
): G1 {
  trace("H", () => hashes.map(G1.encode));
  const base = G1.add(G1.combine(hashes, coefficients), G1.combine(u.slice(0, mu.length), mu));
  trace("base", () => G1.encode(base));
  return base;
}

/** The same, from the names that hash to the H_i. */
export const baseOfNames = (
  curve: Curve,
  names: readonly Uint8Array[],
  coefficients: readonly bigint[],
  u: readonly G1[],
  mu: readonly bigint[],
): G1 =>
  curve.hashAndCombine?.({
    messages: names,
    weights: coefficients,
    points: u.slice(0, mu.length),
    scalars: mu,
  }) ?? expectedBase(curve, hashEach(curve, names), coefficients, u, mu);

/** Whether e(σ, g) = Π e(base_i, y_i). */
export function equationHolds(curve: Curve, sigma: G1, terms: readonly (readonly [G1, G2])[]): boolean {
  return curve.pairingsCancel([[curve.G1.negate(sigma), curve.G2.generator], ...terms]);
}

export function checkEquation(curve: Curve, sigma: Hex, terms: readonly (readonly [G1, G2])[]): void {
  must(
    equationHolds(curve, decodePoint(curve.G1, sigma), terms),
    "TAG-4",
    "the proof's equation does not hold",
  );
}
