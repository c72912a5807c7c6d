/** The table of capdp/v1: for each position, the slot that holds its block, and the block's digest. */
import { type Hex, intToHex, toHex } from "../../primitives/bytes.js";
import { digest } from "../../primitives/hash.js";
import { itemAt } from "../../primitives/lists.js";
import { itemAfter } from "../../structures/displaced.js";
import { type BlockRecord, type Edit, mapEdits } from "../../structures/edits.js";
import type { FileInfo } from "../../structures/state.js";
import { buildTable, editTable } from "../../structures/table.js";

export const SUITE = "capdp/v1";

const SLOT_SIZE = 4;
export const ENTRY_SIZE = SLOT_SIZE + 32;

export interface Entry {
  readonly slot: number;
  readonly digest: Hex;
}

/** What one edit does to one slot. */
export interface Move {
  readonly slot: number;
  /** The digest of the copy that leaves the slot. */
  readonly removed?: Hex;
  readonly written?: Hex;
}

export const copyOf = (record: BlockRecord): Hex => itemAt(record.copies, 0);

export const copyDigest = ({ fileId }: FileInfo, copy: Hex): Hex => digest(SUITE, "block", fileId, copy);

const encodeEntry = (entry: Entry): Hex => intToHex(entry.slot, SLOT_SIZE) + entry.digest;

export const slotAt = (table: Uint8Array, index: number): number =>
  new DataView(table.buffer, table.byteOffset, table.length).getUint32(index * ENTRY_SIZE);

export const entryAt = (table: Uint8Array, index: number): Entry => ({
  slot: slotAt(table, index),
  digest: toHex(table.subarray(index * ENTRY_SIZE + SLOT_SIZE, (index + 1) * ENTRY_SIZE)),
});

/** One more than the highest slot in use. */
export function slotCount(table: Uint8Array): number {
  let count = 0;
  for (let index = 0; index < table.length / ENTRY_SIZE; index++) {
    count = Math.max(count, slotAt(table, index) + 1);
  }
  return count;
}

/** At set-up, block i has slot i. */
export function firstTable(file: FileInfo, records: Iterable<BlockRecord>): Uint8Array {
  let slot = 0;
  return buildTable(records, (record) =>
    encodeEntry({ slot: slot++, digest: copyDigest(file, copyOf(record)) }),
  );
}

/** The first `count` slots that no entry has, ascending. */
function lowestFreeSlots(table: Uint8Array, count: number): number[] {
  const blockCount = table.length / ENTRY_SIZE;
  // They all lie in this range. A higher slot can be in use, and is not marked.
  const used = new Uint8Array(blockCount + count);
  for (let index = 0; index < blockCount; index++) used[slotAt(table, index)] = 1;
  const free: number[] = [];
  for (let slot = 0; free.length < count; slot++) if (used[slot] === 0) free.push(slot);
  return free;
}

/** Applies checked edits. A modification keeps its slot, and an insertion takes the lowest free one. */
export function editSlots(
  file: FileInfo,
  table: Uint8Array,
  edits: readonly Edit[],
): { table: Uint8Array; moves: Move[] } {
  const free = lowestFreeSlots(table, edits.length);
  const entries: Edit<Entry>[] = [];
  const moves = edits.map((edit, at): Move => {
    const old =
      edit.op === "insert" ? undefined : itemAfter(entries, at, edit.index, (index) => entryAt(table, index));
    const slot = old?.slot ?? itemAt(free.splice(0, 1), 0);
    if (edit.op === "delete") free.splice(free.findLastIndex((other) => other < slot) + 1, 0, slot);
    const written = edit.op === "delete" ? undefined : copyOf(edit.record);
    entries.push(...mapEdits([edit], (record) => ({ slot, digest: copyDigest(file, copyOf(record)) })));
    return { slot, removed: old?.digest, written };
  });
  return { table: editTable(table, ENTRY_SIZE, mapEdits(entries, encodeEntry)), moves };
}
