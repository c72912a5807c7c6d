/** Records as they lie on disk, at the server and in an owner's spool. */
import type { Hex } from "../primitives/bytes.js";
import { writeHex } from "../primitives/simd.js";
import type { BlockRecord } from "../structures/edits.js";

const HEADER = 3;

const LENGTH_SIZE = 4;

const labelsOf = ({ label }: BlockRecord): Hex[] => (label === undefined ? [] : [label]);
const partsOf = (record: BlockRecord): Hex[] => [...record.copies, ...record.tags, ...labelsOf(record)];

export const recordSize = (record: BlockRecord): number =>
  partsOf(record).reduce((size, part) => size + LENGTH_SIZE + Math.ceil(part.length / 2), HEADER);

/** The numbers of copies, tags and labels, one byte each, and then each of them behind its length. Returns its end. */
export function writeRecord(record: BlockRecord, out: Buffer, start: number): number {
  out.set([record.copies.length, record.tags.length, labelsOf(record).length], start);
  return partsOf(record).reduce(
    (at, part) => writeHex(part, out, out.writeUInt32BE(part.length / 2, at)),
    start + HEADER,
  );
}

/** Ignores whatever follows the record. */
export function decodeRecord(bytes: Buffer): BlockRecord {
  let at = HEADER;
  const take = (kind: number): string[] =>
    Array.from({ length: bytes.readUInt8(kind) }, () => {
      const start = at + LENGTH_SIZE;
      at = start + bytes.readUInt32BE(at);
      return bytes.toString("hex", start, at);
    });
  const [copies, tags, [label]] = [take(0), take(1), take(2)];
  return { copies, tags, ...(label !== undefined && { label }) };
}
