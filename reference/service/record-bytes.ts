/** Records as they lie on disk, at the server and in an owner's spool. */
import { concat, fromHex, intToBytes, toHex } from "../primitives/bytes.js";
import type { BlockRecord } from "../structures/edits.js";

const HEADER = 3;

/** The numbers of copies, tags and labels, one byte each, and then each of them behind its length. */
export function encodeRecord({ copies, tags, label }: BlockRecord): Uint8Array {
  const labels = label === undefined ? [] : [label];
  const parts = [...copies, ...tags, ...labels].map(fromHex);
  return concat([
    Uint8Array.of(copies.length, tags.length, labels.length),
    ...parts.flatMap((part) => [intToBytes(part.length, 4), part]),
  ]);
}

/** Ignores whatever follows the record. */
export function decodeRecord(bytes: Buffer): BlockRecord {
  let at = HEADER;
  const take = (kind: number): string[] =>
    Array.from({ length: bytes.readUInt8(kind) }, () => {
      const start = at + 4;
      at = start + bytes.readUInt32BE(at);
      return toHex(bytes.subarray(start, at));
    });
  const [copies, tags, [label]] = [take(0), take(1), take(2)];
  return { copies, tags, ...(label !== undefined && { label }) };
}
