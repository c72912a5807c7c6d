/** Compares opaque values: how much they differ, and what they share. */
import { bytesToInt, type Hex } from "../../reference/primitives/bytes.js";
import { itemAt, range } from "../../reference/primitives/lists.js";
import { bytesOf, grouped, leavesOf } from "./fields.js";
import { write } from "./structure.js";

/** The length of a key, and the fewest different bytes that one has. */
const KEY = { length: 16, distinct: 12 };

/** The values that each field takes. */
function columnsOf(values: readonly Hex[]): Buffer[][] {
  const fields = grouped(values.flatMap(leavesOf), ({ path }) => path);
  return [...fields.values()].map((column) => column.map(({ part }) => bytesOf(part) ?? write(part)));
}

/** The bytes of a field from the first that varies to the last. Values of different lengths are aligned at the end. */
function varyingPart(column: readonly Buffer[]): { bytes: number; numbers: bigint[] } {
  const width = Math.max(...column.map(({ length }) => length));
  const padded = column.map((value) => Buffer.concat([Buffer.alloc(width - value.length), value]));
  const varying = range(width).filter((at) => padded.some((value) => value[at] !== padded[0]?.[at]));
  const numbers = padded.map((value) => bytesToInt(Uint8Array.from(varying, (at) => value[at] ?? 0)));
  return { bytes: varying.length, numbers };
}

function bitsIn(column: readonly Buffer[]): number {
  const { bytes, numbers } = varyingPart(column);
  const sorted = numbers.toSorted((a, b) => Number(a - b));
  const spread = itemAt(sorted, sorted.length - 1) - itemAt(sorted, 0);
  // Random values span less of their range than this allows for with a chance below 2^-54.
  return Math.min(8 * bytes, spread.toString(2).length + Math.ceil(60 / (column.length - 1)));
}

/** A bound from above on the random bits in each of these values. */
export function varyingBits(values: readonly Hex[]): number {
  const asBytes = bitsIn(values.map((value) => Buffer.from(value, "hex")));
  const columns = columnsOf(values);
  // Where the fields themselves come and go, their values do not tell all.
  if (columns.length === 0 || columns.some(({ length }) => length !== values.length)) return asBytes;
  return Math.min(
    asBytes,
    columns.reduce((sum, column) => sum + bitsIn(column), 0),
  );
}

/** Whether a field, or a word of one, rises from each value to the next, as a counter or a fine clock does. */
export function hasCounter(values: readonly Hex[]): boolean {
  const rises = (numbers: readonly bigint[]) => numbers.every((each, at) => each > (numbers[at - 1] ?? -1n));
  return columnsOf(values).some((column) => {
    if (column.length < values.length) return false;
    if (rises(varyingPart(column).numbers)) return true;
    const width = Math.min(256, ...column.map(({ length }) => length));
    return range(width).some((start) =>
      [1, 2, 4, 8].some((size) => {
        const words = column.map((value) => value.subarray(start, start + size));
        return rises(words.map(bytesToInt)) || rises(words.map((word) => bytesToInt(word.toReversed())));
      }),
    );
  });
}

/** The pieces of a value that are as long as a key, and look random. */
export function keyLikePieces(value: Hex): Set<Hex> {
  const pieces = leavesOf(value).flatMap(({ part }) => {
    const bytes = (bytesOf(part) ?? Buffer.alloc(0)).subarray(0, 4096);
    return range(Math.max(0, bytes.length - KEY.length + 1)).map((at) => bytes.subarray(at, at + KEY.length));
  });
  const looksRandom = (piece: Buffer) =>
    new Set(piece).size >= KEY.distinct && piece.some((byte) => byte > 0x7f);
  return new Set(pieces.filter(looksRandom).map((piece) => piece.toString("hex")));
}
