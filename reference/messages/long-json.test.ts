import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeJson, decodeJsonPlainly, decodeLongJson, encodeJson } from "./long-json.js";

const LONG = "0123456789abcdef".repeat(40);
const text = fc.constantFrom(LONG, `${LONG}ff`, `${LONG}f`, `${LONG}é0`, "", "a", "7", "__proto__", "😀");
const tricky = fc.constantFrom("\0", "\u00000", "\\u0000", '"', `${LONG}\n`, "\ud800");
const valuesOf = (string) =>
  fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(string, string, fc.integer(), fc.constant(null)),
      fc.array(tie("value"), { maxLength: 4 }),
      fc.dictionary(string, tie("value"), { maxKeys: 4 }),
    ),
  })).value;
const value = fc.oneof(valuesOf(text), valuesOf(fc.oneof(text, tricky)));

function outcomeOf(decode, bytes) {
  try {
    return JSON.stringify(decode(bytes, 0));
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}
const expectSame = (bytes) => expect(outcomeOf(decodeJson, bytes)).toBe(outcomeOf(decodeJsonPlainly, bytes));

test("encoding gives the bytes of JSON.stringify", () => {
  const property = fc.property(value, fc.nat(3), (inner, padding) => {
    const whole = { inner, absent: undefined };
    expect(Buffer.from(encodeJson(whole, padding)).toString()).toBe(
      JSON.stringify(whole) + " ".repeat(padding),
    );
  });
  fc.assert(property, { numRuns: 500 });
});

test("decoding gives the plain value or the plain error, also after any one byte has changed", () => {
  const byte = fc.constantFrom(...Buffer.from('"\\,:[]{} A\n\0'), 0xc3, 0xff);
  const property = fc.property(value, fc.nat(), byte, (inner, at, wrong) => {
    const bytes = Buffer.from(JSON.stringify(inner));
    expectSame(bytes);
    expectSame(bytes.subarray(0, at % bytes.length));
    expectSame(bytes.fill(wrong, at % bytes.length, (at % bytes.length) + 1));
  });
  fc.assert(property, { numRuns: 1000 });
});

test.each([
  `{"${LONG}":1,"${LONG}":2}`,
  `{"a":"${LONG}","a":"${LONG}"}`,
  `{"__proto__":"${LONG}"}`,
  `["\\u00000","${LONG}"]`,
  `["\0","${LONG}"]`,
  `\ufeff["${LONG}"]`,
  `"${LONG}"`,
  `${"[".repeat(33)}"${LONG}"${"]".repeat(33)}`,
])("decoding is not misled by text %#", (given) => expectSame(Buffer.from(given)));

test("a text of mostly short strings is left to the plain decoder", () => {
  const textWith = (count) => Buffer.from(JSON.stringify([LONG, ...Array(count).fill("")]));
  expect(decodeLongJson(textWith(1), 0)).toEqual([LONG, ""]);
  expect(decodeLongJson(textWith(1000), 0)).toBeUndefined();
});
