import fc from "fast-check";
import { expect, test } from "vitest";
import { range } from "../primitives/lists.js";
import { stream } from "../primitives/random.js";
import { expandChallenge, makeChallenge } from "./challenge.js";
import { countForConfidence, defaultCount, detectionChance } from "./detection.js";

const falling = (from, length) => range(length).reduce((product, i) => product * BigInt(from - i), 1n);

function exactChance(n, d, c) {
  if (c > n - d) return d > 0 ? 1 : 0;
  const all = falling(n, c);
  return Number(((all - falling(n - d, c)) << 200n) / all) / 2 ** 200;
}

const files = (max) =>
  fc.integer({ min: 1, max }).chain((n) => fc.tuple(fc.constant(n), fc.integer({ min: 1, max: n })));

test.each([50, 100_000, 2 ** 32])("the chance is the exact fraction, for up to %i blocks", (max) => {
  fc.assert(
    fc.property(files(max), fc.integer({ min: 1, max: 500 }), ([n, d], c) => {
      expect(detectionChance(n, d, c) / exactChance(n, d, c)).toBeCloseTo(1, 11);
    }),
  );
});

test("the chance at the edges", () => {
  expect(detectionChance(10, 0, 20)).toBe(0);
  expect(detectionChance(10, 3, 0)).toBe(0);
  expect(detectionChance(10, 1, 20)).toBe(1);
  expect(detectionChance(2 ** 32, 2 ** 31, 2 ** 31)).toBe(1);
  expect(detectionChance(2 ** 32, 1, 1) * 2 ** 32).toBeCloseTo(1, 12);
});

test("the count is the least that reaches the confidence", () => {
  fc.assert(
    fc.property(files(2 ** 32), fc.constantFrom(0.5, 0.95, 0.99, 0.999999), ([n, d], confidence) => {
      const count = countForConfidence(n, d, confidence);
      expect(detectionChance(n, d, count)).toBeGreaterThan(confidence - 1e-12);
      expect(detectionChance(n, d, count - 1)).toBeLessThan(confidence);
    }),
  );
  expect(countForConfidence(100, 1, 0.99)).toBe(99);
  expect(countForConfidence(1000, 10, 1)).toBe(991);
});

test("the default count approaches the papers' 460 from below", () => {
  expect([1, 100, 1000, 10_000, 2 ** 32].map(defaultCount)).toEqual([1, 99, 368, 448, 459]);
});

test("bad input is refused by name", () => {
  expect(() => detectionChance(0, 0, 1)).toThrow("the block count");
  expect(() => detectionChance(5, 6, 1)).toThrow("lost blocks");
  expect(() => detectionChance(5, 1, 1.5)).toThrow("samples");
  expect(() => countForConfidence(5, 0, 0.5)).toThrow("lost blocks");
  for (const bad of [0, 99, Number.NaN]) expect(() => countForConfidence(5, 1, bad)).toThrow("confidence");
});

test("real challenges touch a loss at the formula's rate, and not at that of sampling with repeats", () => {
  const [n, d, c, audits] = [20, 2, 10, 2000];
  const random = stream("test/v1", "detection", new Uint8Array(32));
  const touches = () => {
    const challenge = makeChallenge("test/v1", "00".repeat(32), { count: c }, random.bytes(32));
    return expandChallenge(challenge, n).indices.some((index) => index >= n - d);
  };
  const measured = range(audits).filter(touches).length / audits;
  const margin = 2.576 * Math.sqrt((measured * (1 - measured)) / audits); // The 99% interval.
  expect(Math.abs(measured - detectionChance(n, d, c))).toBeLessThan(margin);
  expect(Math.abs(measured - (1 - (1 - d / n) ** c))).toBeGreaterThan(margin);
});
