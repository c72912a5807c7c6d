/**
 * A file's records. Their bytes lie in a heap file, since pages that are read through LMDB's map stay in the
 * server's memory. LMDB has the extents in the file's order, a page of them to a row, and the free extents.
 */
import { fdatasyncSync } from "node:fs";
import { bytesIn } from "../../primitives/bytes.js";
import { type Indexed, itemAt } from "../../primitives/lists.js";
import type { BlockRecord, Edit } from "../../structures/edits.js";
import { type Reader, readerOf, withFile, writeAt } from "../disk.js";
import { decodeRecord, recordSize, writeRecord } from "../record-bytes.js";
import type { Rows } from "./rows.js";

/** An extent is 6 bytes of offset and 4 of size. */
const EXTENT = 10;
const PAGE_EXTENTS = 400;

/** For a record on its way to the heap. To allocate that takes longer than to write it. */
const scratch = Buffer.allocUnsafe(2 ** 18);

export interface Layout {
  count: number;
  /** The bytes of the heap that are in use or free. */
  end: number;
  pages: [id: number, count: number][];
}

export interface RecordPlaces {
  readonly layout: Layout;
  readonly pages: Rows<Uint8Array>;
  /** By size and offset. */
  readonly free: Rows<true>;
  heap(): number;
  newId(): number;
}

/** The place in `pages` of the page that has an index, and the index within it. The end belongs to the last page. */
function locate({ pages }: Layout, index: number): [number, number] {
  let within = index;
  let at = 0;
  for (; at < pages.length - 1; at++) {
    const count = itemAt(pages, at)[1];
    if (within < count) break;
    within -= count;
  }
  return [at, within];
}

function extentAt(page: Uint8Array, within: number): [size: number, offset: number] {
  const bytes = Buffer.from(page.buffer, page.byteOffset + within * EXTENT, EXTENT);
  return [bytes.readUInt32BE(6), bytes.readUIntBE(0, 6)];
}

function recordAt(read: Reader, extents: Uint8Array, index: number): BlockRecord {
  const [size, offset] = extentAt(extents, index);
  return decodeRecord(read(offset, size));
}

/** Where a file's records lie, for a thread that has no index. It holds until the file is next written. */
export interface RecordMap {
  readonly path: string;
  readonly extents: Uint8Array;
}

export const allExtents = ({ layout, pages }: RecordPlaces): Uint8Array =>
  Buffer.concat(layout.pages.map(([id]) => pages.get(id)));

export function withRecords<T>({ path, extents }: RecordMap, work: (records: Indexed<BlockRecord>) => T): T {
  const length = extents.length / EXTENT;
  return withFile(path, "r", (heap) => {
    const read = readerOf(() => heap);
    return work({
      length,
      at: (index) => (index >= 0 && index < length ? recordAt(read, extents, index) : undefined),
    });
  });
}

/** They hold until the file is next written. */
export function loadRecords({ layout, pages, heap }: RecordPlaces): Indexed<BlockRecord> {
  const read = readerOf(heap);
  let last: { id: number; page: Uint8Array } | undefined;
  return {
    length: layout.count,
    at(index) {
      if (index < 0 || index >= layout.count) return undefined;
      const [at, within] = locate(layout, index);
      const [id] = itemAt(layout.pages, at);
      if (last?.id !== id) last = { id, page: pages.get(id) };
      return recordAt(read, last.page, within);
    },
  };
}

/** Writes a record to the smallest free extent that it fits, or else to the end of the heap. */
function place({ layout, free, heap }: RecordPlaces, record: BlockRecord, hasFree: boolean): Uint8Array {
  const length = recordSize(record);
  const bytes = bytesIn(scratch, length);
  writeRecord(record, bytes, 0);
  const [reused] = hasFree ? free.idsFrom(length, 1) : [];
  const [size = length, offset = layout.end] = reused ?? [];
  if (reused) free.remove(...reused);
  else layout.end += size;
  writeAt(heap(), offset, bytes);
  const extent = Buffer.allocUnsafe(EXTENT);
  extent.writeUIntBE(offset, 0, 6);
  extent.writeUInt32BE(size, 6);
  return extent;
}

/**
 * Applies edits inside a transaction, and changes `layout` to match. It writes only to extents that the last
 * commit does not use, and syncs them before the transaction commits, so a crash leaves the old records or the new.
 */
export function editRecords(places: RecordPlaces, edits: Iterable<Edit>): void {
  const { layout, pages, free, newId } = places;
  const freed: [number, number][] = [];
  const hasFree = free.idsFrom(0, 1).length > 0;
  // An upload changes the same page hundreds of times.
  const changed = new Map<number, Uint8Array>();
  for (const edit of edits) {
    const [at, within] = locate(layout, edit.index);
    const [id] = layout.pages[at] ?? [];
    const before = id === undefined ? new Uint8Array() : (changed.get(id) ?? pages.get(id));
    const removed = edit.op === "insert" ? 0 : 1;
    if (removed) freed.push(extentAt(before, within));
    const after = Buffer.concat([
      before.subarray(0, within * EXTENT),
      ...(edit.op === "delete" ? [] : [place(places, edit.record, hasFree)]),
      before.subarray((within + removed) * EXTENT),
    ]);
    const count = after.length / EXTENT;
    // An append leaves a full page behind it.
    const cut = count <= PAGE_EXTENTS ? count : edit.index === layout.count ? PAGE_EXTENTS : PAGE_EXTENTS / 2;
    const parts = [after.subarray(0, cut * EXTENT), after.subarray(cut * EXTENT)].filter(
      ({ length }) => length,
    );
    const entries = parts.map((part, nth): [number, number] => {
      const partId = nth === 0 && id !== undefined ? id : newId();
      changed.set(partId, part);
      return [partId, part.length / EXTENT];
    });
    if (count === 0 && id !== undefined) {
      changed.delete(id);
      pages.remove(id);
    }
    layout.pages.splice(at, 1, ...entries);
    layout.count += count - before.length / EXTENT;
  }
  for (const [id, page] of changed) pages.put(page, id);
  for (const extent of freed) free.put(true, ...extent);
  fdatasyncSync(places.heap());
}
