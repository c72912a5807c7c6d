import fc from "fast-check";
import { expect, test } from "vitest";
import { fromHex, toHex } from "./bytes.js";
import { range } from "./lists.js";
import { decodeTo, FREE_FROM, fromLongHex, isHex, memoryOf, SHORT_HEX, writeHex } from "./simd.js";

const PATTERN = /^(?:[0-9a-f]{2})*$/;
const around = (length) => [-17, -16, -15, -2, -1, 0, 1, 2, 15, 16].map((step) => length + step);

test("of all UTF-16 code units, isHex takes those that the pattern takes", () => {
  const texts = range(2 ** 16).flatMap((unit) => [
    `0${String.fromCharCode(unit)}`,
    `${String.fromCharCode(unit)}f`,
  ]);
  expect(texts.filter(isHex)).toEqual(texts.filter((text) => PATTERN.test(text)));
});

test("isHex finds one wrong character at each edge of a vector and of a piece", () => {
  for (const length of [...range(50), ...around(2 ** 14), ...around(2 ** 15)]) {
    const text = "a".repeat(length);
    expect(isHex(text)).toBe(length % 2 === 0);
    const places = [...range(50), ...around(2 ** 14), length - 1].filter((at) => at >= 0 && at < length);
    expect(places.filter((at) => isHex(`${text.slice(0, at)}A${text.slice(at + 1)}`))).toEqual([]);
  }
});

test("decoding gives the bytes, and refuses what is not hex", () => {
  const property = fc.property(fc.uint8Array({ maxLength: 20_000, size: "max" }), (bytes) => {
    const memory = memoryOf(FREE_FROM + bytes.length + 8);
    decodeTo(FREE_FROM, toHex(bytes));
    expect(memory.toString("hex", FREE_FROM, FREE_FROM + bytes.length)).toBe(toHex(bytes));
  });
  fc.assert(property);
  expect(() => decodeTo(FREE_FROM, "0g")).toThrow(TypeError);
});

test("writeHex gives the bytes or the error of fromHex, and writes nothing beside them", () => {
  for (const length of [...range(20), ...around(SHORT_HEX / 2), ...around(2 ** 13), ...around(2 ** 14)]) {
    const lower = toHex(Uint8Array.from(range(length), (at) => at % 251));
    for (const hex of [lower, `${lower}AB`]) {
      expect(toHex(fromLongHex(hex))).toBe(toHex(fromHex(hex)));
      const out = Buffer.alloc(hex.length / 2 + 2, 7);
      expect(writeHex(hex, out, 1)).toBe(out.length - 1);
      expect(toHex(out)).toBe(`07${hex.toLowerCase()}07`);
    }
    for (const end of ["a", "0g"]) expect(() => fromLongHex(lower + end)).toThrow(TypeError);
    expect(() => writeHex(`${lower}00`, Buffer.alloc(length + 1), 1)).toThrow(RangeError);
  }
});
