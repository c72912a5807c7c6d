/**
 * A file's records. Their bytes lie in a heap file, since pages that are read through LMDB's map stay in the
 * server's memory. LMDB has the extents in the file's order, a page of them to a row, and the free extents.
 */
import { fdatasyncSync } from "node:fs";
import { type Indexed, itemAt } from "../../primitives/lists.js";
import type { BlockRecord, Edit } from "../../structures/edits.js";
import { readAt, writeAt } from "../disk.js";
import { decodeRecord, encodeRecord } from "../record-bytes.js";
import type { Rows } from "./rows.js";

/** An extent is 6 bytes of offset and 4 of size. */
const EXTENT = 10;
const PAGE_EXTENTS = 400;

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

export function loadRecords({ layout, pages, heap }: RecordPlaces): Indexed<BlockRecord> {
  let last: { id: number; page: Uint8Array } | undefined;
  return {
    length: layout.count,
    at(index) {
      if (index < 0 || index >= layout.count) return undefined;
      const [at, within] = locate(layout, index);
      const [id] = itemAt(layout.pages, at);
      if (last?.id !== id) last = { id, page: pages.get(id) };
      const [size, offset] = extentAt(last.page, within);
      return decodeRecord(readAt(heap(), offset, size));
    },
  };
}

/** Writes a record to the smallest free extent that it fits, or else to the end of the heap. */
function place({ layout, free, heap }: RecordPlaces, record: BlockRecord): Uint8Array {
  const bytes = encodeRecord(record);
  const [reused] = free.idsFrom(bytes.length, 1);
  const [size = bytes.length, offset = layout.end] = reused ?? [];
  if (reused) free.remove(...reused);
  else layout.end += size;
  writeAt(heap(), offset, bytes);
  const extent = Buffer.alloc(EXTENT);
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
  for (const edit of edits) {
    const [at, within] = locate(layout, edit.index);
    const [id] = layout.pages[at] ?? [];
    const before = id === undefined ? new Uint8Array() : pages.get(id);
    const removed = edit.op === "insert" ? 0 : 1;
    if (removed) freed.push(extentAt(before, within));
    const after = Buffer.concat([
      before.subarray(0, within * EXTENT),
      ...(edit.op === "delete" ? [] : [place(places, edit.record)]),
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
      pages.put(part, partId);
      return [partId, part.length / EXTENT];
    });
    if (count === 0 && id !== undefined) pages.remove(id);
    layout.pages.splice(at, 1, ...entries);
    layout.count += count - before.length / EXTENT;
  }
  for (const extent of freed) free.put(true, ...extent);
  fdatasyncSync(places.heap());
}
