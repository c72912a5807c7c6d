import { createHash, createHmac, hash } from "node:crypto";
import { bytesIn, type Hex, intToBytes, utf8 } from "./bytes.js";
import { writeHex } from "./simd.js";

/** One field of a frame: bytes, an integer (8 bytes, big-endian) or a list of fields. Bytes in hex need no buffer of their own. */
export type Field = Uint8Array | Hex | number | readonly Field[];

/** Of the bytes, or of several parts one after the other. */
export const sha256 = (bytes: Uint8Array | readonly Uint8Array[]): Uint8Array =>
  bytes instanceof Uint8Array
    ? hash("sha256", bytes, "buffer")
    : bytes.reduce((state, part) => state.update(part), createHash("sha256")).digest();

export const hmac = (key: Uint8Array, bytes: Uint8Array): Uint8Array =>
  createHmac("sha256", key).update(bytes).digest();

const HASH_SIZE = 32;
const HASH_BLOCK_SIZE = 64;
const COUNTER_SIZE = 6;

/**
 * {@link hmac} of one frame after another, which differ only in the integer at their end. The key has at most 64 bytes.
 * On inputs this short, RFC 2104's two hashes take a third of the time of Node's own HMAC.
 */
export function countingHmac(key: Uint8Array, first: Uint8Array): (counter: number) => Hex {
  function afterKey(pad: number, room: number): Buffer {
    const input = Buffer.allocUnsafe(HASH_BLOCK_SIZE + room);
    for (let at = 0; at < HASH_BLOCK_SIZE; at++) input[at] = pad ^ (key[at] ?? 0);
    return input;
  }
  const [inner, outer] = [afterKey(0x36, first.length), afterKey(0x5c, HASH_SIZE)];
  inner.set(first, HASH_BLOCK_SIZE);
  return (counter) => {
    inner.writeUIntBE(counter, inner.length - COUNTER_SIZE, COUNTER_SIZE);
    outer.write(hash("sha256", inner, "binary"), HASH_BLOCK_SIZE, "binary");
    return hash("sha256", outer, "hex");
  };
}

const LENGTH_SIZE = 4;
const INTEGER_SIZE = 8;

function bodySize(field: Field): number {
  if (field instanceof Uint8Array) return field.length;
  if (typeof field === "string") return field.length >> 1;
  if (typeof field === "number") return INTEGER_SIZE;
  return field.reduce<number>((size, inner) => size + LENGTH_SIZE + bodySize(inner), 0);
}

/** Writes a field's body from an offset on, and returns where it ends. */
function writeBody(field: Field, out: Buffer, start: number): number {
  if (typeof field === "number") {
    if (field >>> 0 !== field) return writeBody(intToBytes(field, INTEGER_SIZE), out, start);
    return out.writeUInt32BE(field, out.writeUInt32BE(0, start));
  }
  if (typeof field === "string") return writeHex(field, out, start);
  if (field instanceof Uint8Array) {
    out.set(field, start);
    return start + field.length;
  }
  let end = start;
  for (const inner of field) {
    const body = end + LENGTH_SIZE;
    end = writeBody(inner, out, body);
    out.writeUInt32BE(end - body, body - LENGTH_SIZE);
  }
  return end;
}

function encodeFields(fields: readonly Field[], room?: Buffer): Uint8Array {
  const out = bytesIn(room, bodySize(fields));
  writeBody(fields, out, 0);
  return out;
}

const labels = new Map<string, Map<string, Uint8Array>>();
/** More than all suites have. An adapter can be asked for a frame of any purpose. */
const MAX_LABELS = 256;

function labelOf(suite: string, purpose: string): Uint8Array {
  const ofSuite = labels.get(suite) ?? new Map<string, Uint8Array>();
  const known = ofSuite.get(purpose);
  if (known) return known;
  const label = Uint8Array.from(utf8(`pdp-conformance/${suite}/${purpose}`));
  if (labels.size < MAX_LABELS && ofSuite.size < MAX_LABELS) labels.set(suite, ofSuite.set(purpose, label));
  return label;
}

/** The bytes that are hashed or signed: length-prefixed fields under a label (core.md, Frames). */
export const frame = (suite: string, purpose: string, ...fields: Field[]): Uint8Array =>
  encodeFields([labelOf(suite, purpose), ...fields]);

/** A block's frame would take longer to allocate than to hash. */
const scratch = Buffer.allocUnsafe(2 ** 17);

/** SHA-256 of a frame. */
export const digest = (suite: string, purpose: string, ...fields: Field[]): Hex =>
  hash("sha256", encodeFields([labelOf(suite, purpose), ...fields], scratch), "hex");
