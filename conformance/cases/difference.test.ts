import { expect, test } from "vitest";
import { firstDifference } from "./difference.js";

test.each([
  [
    { a: [1, { b: "00" }], c: 1 },
    { c: 2, a: [1, { b: "01" }] },
    { path: "/a/1/b", expected: '"00"', actual: '"01"' },
  ],
  [{ a: [1, 2] }, { a: [1] }, { path: "/a/1", expected: "2", actual: "(absent)" }],
  [{}, { outdated: true }, { path: "/outdated", expected: "(absent)", actual: "true" }],
  [[], {}, { path: "/", expected: "[]", actual: "{}" }],
  [{ a: [0] }, { a: [0] }, undefined],
])("%j against %j", (expected, actual, difference) => {
  expect(firstDifference(expected, actual)).toEqual(difference);
});

test("a long value is shown from just before the place that differs", () => {
  const { path, expected, actual } = firstDifference(
    { a: `${"00".repeat(500)}ab` },
    { a: `${"00".repeat(500)}ac` },
  );
  expect([path, expected, actual]).toEqual([
    "/a, from character 984",
    `"...${"00".repeat(8)}ab"`,
    `"...${"00".repeat(8)}ac"`,
  ]);
});
