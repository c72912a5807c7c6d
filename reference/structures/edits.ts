import { fromHex, type Hex, utf8 } from "../primitives/bytes.js";
import type { Field } from "../primitives/hash.js";
import { must } from "../primitives/must.js";

/** What the server keeps for one block of the file. */
export interface BlockRecord {
  /** The block as stored: once, or once for each copy. */
  readonly copies: readonly Hex[];
  readonly tags: readonly Hex[];
  readonly label?: Hex;
}

/** Where a change applies. An index refers to the file as the changes before it left it. */
export interface Place {
  readonly op: "modify" | "insert" | "delete";
  readonly index: number;
}

/** A change that the owner wants. To append is to insert at the block count. */
export type Operation =
  | { readonly op: "modify" | "insert"; readonly index: number; readonly block: Hex }
  | { readonly op: "delete"; readonly index: number };

/** A change to a list of records, or of what stands for them. */
export type Edit<R = BlockRecord> =
  | { readonly op: "modify" | "insert"; readonly index: number; readonly record: R }
  | { readonly op: "delete"; readonly index: number };

const MAX_BLOCKS = 2 ** 32 - 1;
const GROWTH = { modify: 0, insert: 1, delete: -1 } as const;

/** Checks each change's place, and returns the number of blocks after them all. */
export function countAfter(blockCount: number, places: readonly Place[]): number {
  let count = blockCount;
  for (const { op, index } of places) {
    const inRange = op === "insert" ? index <= count && count < MAX_BLOCKS : index < count;
    must(inRange, "UPD-1", `cannot ${op} at index ${index} of ${count} blocks`);
    count += GROWTH[op];
    must(count > 0, "UPD-2", "the only remaining block cannot be deleted");
  }
  return count;
}

/** Turns the owner's operations into edits. `make` also gets the operation's position in the batch. */
export function toEdits<R>(
  operations: readonly Operation[],
  make: (block: Uint8Array, position: number) => R,
): Edit<R>[] {
  return operations.map((operation, position) =>
    operation.op === "delete"
      ? { op: "delete", index: operation.index }
      : { op: operation.op, index: operation.index, record: make(fromHex(operation.block), position) },
  );
}

/** The edit that writes a record at a place. A deletion has no use for it. */
export const editAt = <R>({ op, index }: Place, record: R): Edit<R> =>
  op === "delete" ? { op, index } : { op, index, record };

export const mapEdits = <A, B>(edits: readonly Edit<A>[], map: (record: A) => B): Edit<B>[] =>
  edits.map((edit) => (edit.op === "delete" ? edit : { ...edit, record: map(edit.record) }));

/** The records that the edits bring. */
export const writtenRecords = <R>(edits: readonly Edit<R>[]): R[] =>
  edits.flatMap((edit) => (edit.op === "delete" ? [] : [edit.record]));

export function applyEdits<R>(list: readonly R[], edits: readonly Edit<R>[]): R[] {
  const result = [...list];
  for (const edit of edits) {
    if (edit.op === "delete") result.splice(edit.index, 1);
    else result.splice(edit.index, edit.op === "modify" ? 1 : 0, edit.record);
  }
  return result;
}

/** An edit as it is signed. */
export function editField(edit: Edit): Field {
  if (edit.op === "delete") return [utf8(edit.op), edit.index];
  const { copies, tags, label = "" } = edit.record;
  return [utf8(edit.op), edit.index, copies.map(fromHex), tags.map(fromHex), fromHex(label)];
}
