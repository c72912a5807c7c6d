/**
 * Blocks on their way to a worker, and their records on the way back. Whatever the calling thread and the collector do
 * takes a core from the workers, so the blocks go as one buffer, and a copy that is the block itself does not return.
 */
import { concat, type Hex, toHex } from "../../primitives/bytes.js";
import type { BlockRecord } from "../../structures/edits.js";

export interface PackedBlocks {
  readonly bytes: Uint8Array;
  /** Where each block ends. */
  readonly ends: readonly number[];
}

/** `null` stands for the block. */
export type LeanRecord = Omit<BlockRecord, "copies"> & { readonly copies: readonly (Hex | null)[] };

export function packBlocks(blocks: readonly Uint8Array[]): PackedBlocks {
  const ends: number[] = [];
  for (const { length } of blocks) ends.push((ends.at(-1) ?? 0) + length);
  return { bytes: concat(blocks), ends };
}

export function leanRecords(
  { bytes, ends }: PackedBlocks,
  make: (block: Uint8Array, at: number) => BlockRecord,
): LeanRecord[] {
  return ends.map((end, at) => {
    const block = bytes.subarray(ends[at - 1] ?? 0, end);
    const [record, hex] = [make(block, at), toHex(block)];
    return { ...record, copies: record.copies.map((copy) => (copy === hex ? null : copy)) };
  });
}

export function wholeRecords({ bytes, ends }: PackedBlocks, records: readonly LeanRecord[]): BlockRecord[] {
  // Slices of one long string, which the collector does not move.
  const hex = toHex(bytes);
  const endOf = (at: number): number => 2 * (ends[at] ?? 0);
  return records.map((record, at) => ({
    ...record,
    copies: record.copies.map((copy) => copy ?? hex.slice(endOf(at - 1), endOf(at))),
  }));
}
