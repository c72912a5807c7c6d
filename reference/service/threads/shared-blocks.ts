/**
 * Blocks that workers make records of. Whatever the calling thread does takes a core from them, so the blocks lie in
 * shared memory, each worker claims the next one there, and a copy that is the block itself does not return.
 */
import { type Hex, toHex } from "../../primitives/bytes.js";
import { itemAt } from "../../primitives/lists.js";
import type { BlockRecord } from "../../structures/edits.js";
import { claimsAt } from "./lists.js";

export interface SharedBlocks {
  readonly bytes: Uint8Array;
  /** Where each block ends. */
  readonly ends: readonly number[];
  /** The number of blocks that have been claimed. */
  readonly counter: Int32Array;
}

/** A record and its place among the blocks. `null` stands for the block. */
export type LeanRecord = [
  at: number,
  Omit<BlockRecord, "copies"> & { readonly copies: readonly (Hex | null)[] },
];

/** Writes over `spent` if it has the room: V8 frees shared memory late, as it does not count it. */
export function shareBlocks(blocks: readonly Uint8Array[], spent?: SharedBlocks): SharedBlocks {
  const ends: number[] = [];
  for (const { length } of blocks) ends.push((ends.at(-1) ?? 0) + length);
  const [size, room] = [ends.at(-1) ?? 0, spent?.bytes.buffer];
  const bytes = new Uint8Array(room && size <= room.byteLength ? room : new SharedArrayBuffer(size), 0, size);
  for (const [at, block] of blocks.entries()) bytes.set(block, ends[at - 1] ?? 0);
  return { bytes, ends, counter: new Int32Array(new SharedArrayBuffer(4)) };
}

/** A worker's part. */
export function leanRecords(
  { bytes, ends, counter }: SharedBlocks,
  make: (block: Uint8Array, at: number) => BlockRecord,
): LeanRecord[] {
  return Array.from(claimsAt(counter, 0, ends.length), (at) => {
    const block = bytes.subarray(ends[at - 1] ?? 0, ends[at]);
    const [record, hex] = [make(block, at), toHex(block)];
    return [at, { ...record, copies: record.copies.map((copy) => (copy === hex ? null : copy)) }];
  });
}

/** The caller's part, which it begins while the workers do theirs. */
export async function wholeRecords(
  { bytes, ends }: SharedBlocks,
  parts: readonly Promise<LeanRecord[]>[],
): Promise<BlockRecord[]> {
  // Slices of one long string, which the collector does not move.
  const hex = toHex(bytes);
  const endOf = (at: number): number => 2 * (ends[at] ?? 0);
  const records = (await Promise.all(parts)).flat().sort(([a], [b]) => a - b);
  return ends.map((_, at) => {
    const [, record] = itemAt(records, at);
    return { ...record, copies: record.copies.map((copy) => copy ?? hex.slice(endOf(at - 1), endOf(at))) };
  });
}
