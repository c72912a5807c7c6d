/** The tags of a block's copies (multicopy.md, Records). */
import type { Parameters } from "../../messages/generated/multicopy.js";
import type { Hex } from "../../primitives/bytes.js";
import { type Curve, checkPoint, type G1 } from "../../primitives/curve.js";
import { itemAt } from "../../primitives/lists.js";
import { must } from "../../primitives/must.js";
import { encodeScalar, ORDER } from "../../primitives/scalar.js";
import { trace } from "../../primitives/trace.js";
import { toSectors } from "../../structures/blocks.js";
import { checkCopies, copySize } from "../../structures/copies.js";
import type { BlockRecord } from "../../structures/edits.js";
import type { ExponentOf, Secret } from "./keys.js";

/** A list with an item for each copy, as tb has for H, or with one item for them all, as mb has. */
export type PerCopy<T> = readonly T[];

export const ofCopy = <T>(list: PerCopy<T>, copy: number): T => itemAt(list, list.length === 1 ? 0 : copy);

export const hasSeparateTags = ({ separateTags }: Parameters): boolean => separateTags === 1;

export const sum = (scalars: readonly bigint[]): bigint => scalars.reduce((a, b) => a + b, 0n) % ORDER;

/** A tag for each copy, or their product, which takes one multiplication for each H and one more. */
export function tagCopies(
  { G1 }: Curve,
  exponentOf: ExponentOf,
  { x, logs }: Secret,
  parameters: Parameters,
  copies: readonly Hex[],
  hashes: PerCopy<G1>,
): Hex[] {
  const sectors = copies.map((copy) => toSectors(copy, copySize(parameters)));
  trace("H", () => hashes.map(G1.encode));
  trace("sectors", () => sectors.map((row) => row.map(encodeScalar)));
  // Copy i's tag is H_i^x_i · g1^e_i.
  const xs = copies.map((_, copy) => itemAt(x, exponentOf(copy)));
  const es = sectors.map((row, copy) => sum(row.map((m, k) => m * itemAt(logs, k))) * itemAt(xs, copy));
  const tag = (points: readonly G1[], powers: readonly bigint[], e: bigint): Hex =>
    G1.encode(G1.combine([...points, G1.generator], [...powers, e % ORDER]));
  if (hasSeparateTags(parameters)) {
    return es.map((e, copy) => tag([ofCopy(hashes, copy)], [itemAt(xs, copy)], e));
  }
  return [tag(hashes, hashes.length === 1 ? [sum(xs)] : xs, sum(es))];
}

export function checkRecord({ G1 }: Curve, parameters: Parameters, { copies, tags }: BlockRecord): void {
  checkCopies(copies, parameters);
  const expected = hasSeparateTags(parameters) ? parameters.copies : 1;
  must(tags.length === expected, "MC-4", `a record has ${tags.length} tags, and the file has ${expected}`);
  for (const tag of tags) checkPoint(G1, tag);
}
