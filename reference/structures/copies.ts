/** Distinct copies of a block, any one of which decrypts with the file's read key (copies.md). */
import { createCipheriv, createDecipheriv } from "node:crypto";
import { concat, fromHex, type Hex, toHex } from "../primitives/bytes.js";
import { frame } from "../primitives/hash.js";
import { itemAt, range } from "../primitives/lists.js";
import { must } from "../primitives/must.js";
import { type Stream, stream } from "../primitives/random.js";
import { fromLongHex } from "../primitives/simd.js";
import { trace } from "../primitives/trace.js";
import { checkBlockLength } from "./blocks.js";
import type { BlockRecord } from "./edits.js";
import type { FileInfo, Parameters } from "./state.js";

const CIPHER = "aes-256-gcm";
const KEY_SIZE = 32;
export const NONCE_SIZE = 12;
const MAC_SIZE = 16;

/** How much longer a copy is than its block. */
export const COPY_OVERHEAD = NONCE_SIZE + MAC_SIZE;

/** The most bytes that a copy has. It takes the place of `blockSize` wherever sectors are counted or cut. */
export const copySize = ({ blockSize }: Parameters): number => blockSize + COPY_OVERHEAD;

export const copyCount = ({ copies = 1 }: Parameters): number => copies;

/** One copy's bytes or tags, from each record. */
export const column = (records: readonly BlockRecord[], field: "copies" | "tags", copy: number): Hex[] =>
  records.map((record) => itemAt(record[field], copy));

export const deriveReadKey = (suite: string, secret: Hex, fileId: Hex): Hex =>
  toHex(stream(suite, "read-key", fromHex(secret), fromHex(fileId)).bytes(KEY_SIZE));

/** It holds no copy number, so that a reader need not know which copy it got. */
const associatedData = (suite: string, { fileId }: FileInfo, label: Hex): Uint8Array =>
  frame(suite, "copy", fromHex(fileId), fromHex(label));

/** All copies of a block, each under the next nonce of `random`. */
export function encryptCopies(
  suite: string,
  readKey: Hex,
  file: FileInfo,
  block: Hex,
  random: Stream,
  label: Hex = "",
): Hex[] {
  const associated = associatedData(suite, file, label);
  trace("associated data", () => toHex(associated));
  return range(copyCount(file.parameters)).map(() => {
    const nonce = random.bytes(NONCE_SIZE);
    const cipher = createCipheriv(CIPHER, fromHex(readKey), nonce).setAAD(associated);
    return toHex(concat([nonce, cipher.update(fromLongHex(block)), cipher.final(), cipher.getAuthTag()]));
  });
}

export function checkCopyCount(copies: readonly Hex[], parameters: Parameters): void {
  const expected = copyCount(parameters);
  must(
    copies.length === expected,
    "COPY-3",
    `a record has ${copies.length} copies, and the file has ${expected}`,
  );
}

/** Checks the copies of a record against the file's parameters. */
export function checkCopies(copies: readonly Hex[], parameters: Parameters): void {
  checkCopyCount(copies, parameters);
  const length = (copies[0] ?? "").length / 2;
  must(
    length >= COPY_OVERHEAD && copies.every((copy) => copy.length === 2 * length),
    "COPY-4",
    `a record's copies do not have one length of at least ${COPY_OVERHEAD} bytes`,
  );
  checkBlockLength(length - COPY_OVERHEAD, parameters.blockSize);
}

function decrypt(key: Uint8Array, associated: Uint8Array, copy: Uint8Array): Uint8Array | undefined {
  if (copy.length < COPY_OVERHEAD) return undefined;
  const decipher = createDecipheriv(CIPHER, key, copy.subarray(0, NONCE_SIZE));
  decipher.setAAD(associated).setAuthTag(copy.subarray(-MAC_SIZE));
  const block = decipher.update(copy.subarray(NONCE_SIZE, -MAC_SIZE));
  try {
    decipher.final();
    return block;
  } catch {
    return undefined;
  }
}

export function checkReadKey(readKey: Hex | undefined): asserts readKey is Hex {
  must(readKey?.length === 2 * KEY_SIZE, "COPY-5", "a read needs the file's read key, which has 32 bytes");
}

/** The block in a copy. */
export function decryptCopy(
  suite: string,
  readKey: Hex | undefined,
  file: FileInfo,
  copy: Hex,
  label: Hex = "",
): Uint8Array {
  checkReadKey(readKey);
  const block = decrypt(fromHex(readKey), associatedData(suite, file, label), fromHex(copy));
  must(block, "COPY-6", "a copy does not decrypt: it is not the stored one, or the read key is wrong");
  return block;
}
