import { gcm } from "@noble/ciphers/aes.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fromHex, toHex } from "../primitives/bytes.js";
import { frame } from "../primitives/hash.js";
import { stream } from "../primitives/random.js";
import { attempt } from "../primitives/rejection.js";
import { checkCopies, decryptCopy, deriveReadKey, encryptCopies } from "./copies.js";

const suite = "test/v1";
const file = { fileId: "11".repeat(32), parameters: { blockSize: 40, copies: 3 } };
const label = "22".repeat(16);
const key = deriveReadKey(suite, "33".repeat(32), file.fileId);
const random = stream(suite, "nonces", new Uint8Array(32));
const encrypt = (block) => encryptCopies(suite, key, file, block, random, label);

test("copies are distinct, and each decrypts here and with another library", () => {
  const associated = frame(suite, "copy", fromHex(file.fileId), fromHex(label));
  const property = fc.property(fc.uint8Array({ maxLength: 40 }).map(toHex), (block) => {
    const copies = encrypt(block);
    checkCopies(copies, file.parameters);
    expect(new Set(copies).size).toBe(3);
    for (const copy of copies) {
      expect(toHex(decryptCopy(suite, key, file, copy, label))).toBe(block);
      const other = gcm(fromHex(key), fromHex(copy.slice(0, 24)), associated);
      expect(toHex(other.decrypt(fromHex(copy.slice(24))))).toBe(block);
    }
  });
  fc.assert(property);
});

const [copy] = encrypt("abcd");
const otherId = "44".repeat(32);

test.each([
  ["no key", "COPY-5", [undefined, file, copy, label]],
  ["a short key", "COPY-5", [key.slice(32), file, copy, label]],
  ["another file's key", "COPY-6", [deriveReadKey(suite, "33".repeat(32), otherId), file, copy, label]],
  ["another file id", "COPY-6", [key, { ...file, fileId: otherId }, copy, label]],
  ["another label", "COPY-6", [key, file, copy, ""]],
  ["a cut copy", "COPY-6", [key, file, copy.slice(0, -2), label]],
  ["an empty copy", "COPY-6", [key, file, "", label]],
])("decryption with %s is rejected by %s", (_name, requirement, input) => {
  expect(attempt(() => decryptCopy(suite, ...input))).toMatchObject({ requirement });
});

test.each([
  [[], "COPY-3"],
  [[28, 28], "COPY-3"],
  [[28, 28, 29], "COPY-4"],
  [[27, 27, 27], "COPY-4"],
  [[69, 69, 69], "BLOCK-3"],
])("copies of the lengths %j are rejected by %s", (lengths, requirement) => {
  const copies = lengths.map((length) => "00".repeat(length));
  expect(attempt(() => checkCopies(copies, file.parameters))).toMatchObject({ requirement });
});
