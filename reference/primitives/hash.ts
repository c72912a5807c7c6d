import { createHmac, hash } from "node:crypto";
import { concat, type Hex, intToBytes, utf8 } from "./bytes.js";

/** One field of a frame: bytes, an integer (8 bytes, big-endian) or a list of fields. */
export type Field = Uint8Array | number | readonly Field[];

export const sha256 = (bytes: Uint8Array): Uint8Array => hash("sha256", bytes, "buffer");

export const hmac = (key: Uint8Array, bytes: Uint8Array): Uint8Array =>
  createHmac("sha256", key).update(bytes).digest();

function encodeFields(fields: readonly Field[]): Uint8Array {
  return concat(
    fields.flatMap((field) => {
      const bytes = encodeField(field);
      return [intToBytes(bytes.length, 4), bytes];
    }),
  );
}

function encodeField(field: Field): Uint8Array {
  if (field instanceof Uint8Array) return field;
  return typeof field === "number" ? intToBytes(field, 8) : encodeFields(field);
}

/** The bytes that are hashed or signed: length-prefixed fields under a label (core.md, Frames). */
export const frame = (suite: string, purpose: string, ...fields: Field[]): Uint8Array =>
  encodeFields([utf8(`pdp-conformance/${suite}/${purpose}`), ...fields]);

/** SHA-256 of a frame. */
export const digest = (suite: string, purpose: string, ...fields: Field[]): Hex =>
  hash("sha256", frame(suite, purpose, ...fields), "hex");
