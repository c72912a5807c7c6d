import { createHash } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fieldCuts, fieldFills, fieldLoans, listEdits } from "./edits.js";
import { fieldsOf } from "./fields.js";
import { rawCuts, rawFills, rawLists, rawLoans, shortConstants } from "./raw-edits.js";
import { reduced } from "./residues.js";
import { read, write } from "./structure.js";
import { hasCounter, varyingBits } from "./variety.js";

const noise = (length, label) => createHash("shake256", { outputLength: length }).update(`${label}`).digest();
const json = (value) => Buffer.from(JSON.stringify(value));
const rolesIn = (bytes) => [...new Set(fieldsOf(read(bytes)).map(({ role }) => role))];
const editsOf = (editor, proof, seen = {}) => editor(proof, seen).map((edit) => `${edit.make()}`);

test.each([
  '{"mu": [123456789012345678901234567890123456789, -1.5e3], "ok": true, "s": "a\\"b"}',
  '["0xABCDEF0123456789ABCD","0xabc","3q2+796tvu/erb7v3q2+7w==","3q2-796tvu_erb7v3q2-7w==","3q2-796tvu_erb7v3q2-7w"]',
  "sigma=00ff00ff00ff00ff\r\nmu=12,34\r\n",
])("%s is written back as it was", (text) => {
  expect(`${write(read(Buffer.from(text)))}`).toBe(text);
});

test("any JSON keeps its value, and any bytes can be edited", () => {
  const editors = [fieldCuts, fieldFills, fieldLoans, listEdits, rawCuts, rawFills, rawLists, rawLoans];
  fc.assert(
    fc.property(fc.jsonValue(), fc.uint8Array(), (value, bytes) => {
      expect(JSON.parse(`${write(read(json([value])))}`)).toEqual(JSON.parse(`${json([value])}`));
      for (const proof of [json(value), Buffer.from(bytes)])
        for (const editor of editors) editsOf(editor, proof, { x: proof.toString("hex") });
    }),
  );
});

test("JSON is found within strings, hex and base64", () => {
  const inner = json({ path: [1, 2, 3, 4] });
  const proof = json({ a: `${inner}`, b: inner.toString("hex"), c: inner.toString("base64") });
  expect(rolesIn(Buffer.from(proof.toString("base64")))).toEqual(
    expect.arrayContaining(["proof.a.path[*]", "proof.b.path[*]", "proof.c.path[*]"]),
  );
  expect(editsOf(listEdits, proof).map(JSON.parse)).toContainEqual(
    expect.objectContaining({ c: json({ path: [] }).toString("base64") }),
  );
});

test("lists that run side by side are cut together, and a stated count with them", () => {
  const edits = editsOf(listEdits, json({ n: 4, blocks: [5, 6, 7, 8], tags: [1, 2, 3, 4] }));
  expect(edits).toContain('{"n":4,"blocks":[5],"tags":[1]}');
  expect(edits).toContain('{"n":1,"blocks":[5],"tags":[1]}');
});

test("an object whose keys are indices is edited as a list", () => {
  const edits = editsOf(listEdits, json({ 0: "a", 3: "b" }));
  expect(edits).toEqual(expect.arrayContaining(["{}", '{"3":"b"}', '{"0":"a","3":"a"}']));
});

test("all scalars are zeroed while all points are spoilt", () => {
  const proofOf = (scalar, point) =>
    json({ a: scalar, b: [scalar], s: point, t: point, id: "ab".repeat(16) });
  const proof = proofOf(noise(32, 0).toString("hex"), noise(48, 0).toString("hex"));
  expect(editsOf(fieldFills, proof)).toContain(`${proofOf("00".repeat(32), "ff".repeat(48))}`);
});

test("a name, and an id that the challenge holds, stay while the rest is filled", () => {
  const id = noise(32, "id").toString("hex");
  const proofOf = (value) => json({ suite: "some/suite", id, a: value, b: value, c: value });
  const edits = editsOf(fieldFills, proofOf(noise(32, 0).toString("hex")), {
    challenge: json({ id }).toString("hex"),
  });
  expect(edits).toContain(`${proofOf("00".repeat(32))}`);
});

test("a root is borrowed from amid other fields, and from behind a header", () => {
  const [root, ...nodes] = [0, 1, 2, 3, 4, 5, 6].map((n) => noise(32, n).toString("hex"));
  const [a, b, c, d] = nodes;
  const proof = json({ leaf: a, path: [b, c] });
  for (const extra of [
    json({ a, b, tree: [root, ...nodes], c, d }).toString("hex"),
    `00000007${root}${nodes.join("")}`,
  ])
    expect(editsOf(fieldLoans, proof, { extra })).toContain(`${json({ leaf: root, path: [] })}`);
});

test("a binary proof inside JSON gets the edits of raw bytes", () => {
  const proof = json({ blob: noise(200, 0).toString("base64") });
  expect(editsOf(shortConstants, proof)).toContain(`${json({ blob: Buffer.alloc(12).toString("base64") })}`);
});

test("deep and huge values are read within limits", () => {
  expect(rolesIn(Buffer.from("[".repeat(1e5) + "]".repeat(1e5)))).toEqual(["proof"]);
  expect(rolesIn(json(Array(2e5).fill(7)))).toEqual(["proof", "proof[*]"]);
});

test.each([
  ["4 bytes", 32, (n) => noise(4, n)],
  ["8 bytes", 64, (n) => noise(8, n)],
  ["4 bytes beside an id", 32, (n) => json({ id: "ab".repeat(32), seed: noise(4, n).toString("hex") })],
  ["a decimal word", 32, (n) => json({ seed: noise(4, n).readUInt32BE(), id: "file" })],
  ["64 bits in decimal", 64, (n) => Buffer.from(`{"seed":${noise(8, n).readBigUInt64BE()}}`)],
  ["a nonce as a key", 255, (n) => json({ [noise(16, n).toString("hex")]: true })],
])("challenges of %s vary in %i bits", (_, bits, make) => {
  const challenges = Array.from({ length: 64 }, (_, n) => make(n).toString("hex"));
  expect(varyingBits(challenges)).toBe(bits);
  expect(hasCounter(challenges)).toBe(false);
});

test("a counter is found beside random bytes", () => {
  const make = (_, n) => Buffer.concat([noise(4, n), Buffer.of(n, 0)]).toString("hex");
  expect(hasCounter(Array.from({ length: 64 }, make))).toBe(true);
});

test("sectors are reduced in their byte order, after the offset", () => {
  expect(reduced("ff01020201ff", { size: 2, modulus: "0101", offset: 1 })).toBe("ff00010100ff");
  expect(reduced("0201", { size: 2, modulus: "0101", byteOrder: "little" })).toBe("0100");
});
