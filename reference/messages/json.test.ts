import fc from "fast-check";
import { expect, test } from "vitest";
import { JsonError, parseJson } from "./json.js";

test("reads what JSON.parse reads", () => {
  fc.assert(
    fc.property(fc.json({ maxDepth: 5 }), (text) => void expect(parseJson(text)).toEqual(JSON.parse(text))),
    { numRuns: 300 },
  );
});

test("a mutated text is refused by name exactly when it is not JSON", () => {
  const text = '{"alpha": [1, -0.5e+3, true, null], "b": {"c\\u0041": "x\\n\\"y"}, "delta": []}';
  const outcome = (parse: (text: string) => unknown, error: new () => Error, mutated: string) => {
    try {
      return parse(mutated);
    } catch (thrown) {
      expect(thrown).toBeInstanceOf(error);
      return "refused";
    }
  };
  for (let at = 0; at < text.length; at++) {
    for (const insert of ["", ...'{}[]",:\\0e.-\n\u00a0']) {
      const mutated = text.slice(0, at) + insert + text.slice(at + 1);
      expect(outcome(parseJson, JsonError, mutated)).toEqual(outcome(JSON.parse, SyntaxError, mutated));
    }
  }
});

test.each([
  ['{"a":[{},{"b":1,\n"\\u0062":2}]}', "duplicate key at $.a[1].b (line 2, column 1): keep one"],
  ['{"__proto__":1,"__proto__":2}', "duplicate key at $.__proto__"],
  ['{"a":1,}', "trailing commas"],
  ['{"a":"00', "ends early at $.a"],
  ["{} {}", "text after"],
  [" ", "no JSON value"],
])("names the place and the mend in %j", (text, message) => {
  expect(() => parseJson(text)).toThrow(message);
});

test.each([
  '{"a":1,"a":2}',
  '{"a" :1,"b":":","a"\n:2}',
  '[{"a":{"b":1},"a":null}]',
  '{"a":"\\u003a","a":1}',
  '{"a":1,"a":"\\u003a"}',
])("finds the duplicate key in %j, in a short text and in a long one", (text) => {
  for (const padding of [0, 2 ** 21])
    expect(() => parseJson(text + " ".repeat(padding))).toThrow("duplicate key");
});

test("the depth limit is 32", () => {
  const nested = (depth: number) => "[".repeat(depth) + "]".repeat(depth);
  expect(JSON.stringify(parseJson(nested(32)))).toBe(nested(32));
  for (const depth of [33, 1e5, 1e6]) expect(() => parseJson(nested(depth))).toThrow("deeper than 32");
});

test("long strings do not exhaust the stack", () => {
  const value = "ab".repeat(1e7) + '\\"'.repeat(1e5);
  expect(parseJson(JSON.stringify(value)) === value).toBe(true);
});
