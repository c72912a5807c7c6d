import fc from "fast-check";
import { expect, test } from "vitest";
import { stream } from "../primitives/random.js";
import { sample } from "./challenge.js";

const random = stream("test/v1", "sample", new Uint8Array(32));

test("a sample is ascending, in range and of the right size", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 50 }), fc.integer({ min: 1, max: 50 }), (count, blockCount) => {
      const indices = sample(random, count, blockCount);
      expect(indices).toHaveLength(Math.min(count, blockCount));
      expect(indices.every((index, at) => index < blockCount && index > (indices[at - 1] ?? -1))).toBe(true);
    }),
  );
});

test("each pair of five blocks is drawn about as often", () => {
  const counts = new Map();
  for (let draw = 0; draw < 5000; draw++) {
    const pair = sample(random, 2, 5).join();
    counts.set(pair, (counts.get(pair) ?? 0) + 1);
  }
  const chiSquare = [...counts.values()].reduce((sum, seen) => sum + (seen - 500) ** 2 / 500, 0);
  expect(counts.size).toBe(10);
  // The 99.9% point for nine degrees of freedom.
  expect(chiSquare).toBeLessThan(27.9);
});
