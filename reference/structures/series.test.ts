import fc from "fast-check";
import { expect, test } from "vitest";
import schema from "../../schemas/series.json" with { type: "json" };
import { schemaFault } from "../messages/schema.js";
import { detectionChance } from "./detection.js";
import { covers, EVERY_BLOCK, lostBlocks, planAttempt, sampleSize, USUAL_AIM } from "./series.js";

test("the sizes in series.md are the least that reach their shares", () => {
  const [n, lost] = [2 ** 32, lostBlocks(2 ** 32, 0.01)];
  const numbers = [1, 2, 3, 25, 1000];
  const sizes = numbers.map((j) => sampleSize(n, USUAL_AIM, j));
  expect(sizes).toEqual([528, 637, 706, 1103, 1833]);
  for (const [at, j] of numbers.entries()) {
    expect(1 - detectionChance(n, lost, sizes[at])).toBeLessThanOrEqual(0.01 / (j * (j + 1)));
    expect(1 - detectionChance(n, lost, sizes[at] - 1)).toBeGreaterThan(0.01 / (j * (j + 1)));
  }
});

test("a share too small for a double's 1 − x gives a sample that cannot miss, and never a smaller one", () => {
  expect(sampleSize(1e6, { loss: 0.01, confidence: 1 - 1e-15 }, 1e6)).toBe(990_001);
  expect(sampleSize(7, EVERY_BLOCK, 1)).toBe(7);
});

const claims = fc.record({
  loss: fc.constantFrom(0.01, 0.05, 0.5),
  confidence: fc.constantFrom(0.5, 0.9, 0.99),
  server: fc.constantFrom("a", "a", "b", "c", "d"),
});
const attempts = fc.record({
  claim: claims,
  blockCount: fc.constantFrom(1, 30, 1000, 1e6),
  passes: fc.integer({ min: 0, max: 9 }).map((n) => n === 0),
});

test("whatever is asked and passed in between, the miss chances of each aim's series add up to its allowance at most", () => {
  const property = fc.property(
    fc.array(attempts, { minLength: 100, maxLength: 300 }),
    claims,
    (all, watched) => {
      let [open, spent] = [[], 0];
      for (const { claim, blockCount, passes } of all) {
        const plan = planAttempt(open, claim, blockCount, claim.server);
        open = passes ? plan.closed : plan.opened;
        expect(schemaFault(schema, "Open", open)).toBeUndefined();
        if (!covers(plan.shown, watched)) continue;
        spent += 1 - detectionChance(blockCount, lostBlocks(blockCount, watched.loss), plan.count);
        expect(spent).toBeLessThanOrEqual(1 - watched.confidence);
        if (passes) spent = 0;
      }
    },
  );
  fc.assert(property, { numRuns: 60 });
});

test("a list that is full merges its oldest entries, and forgets no sample", () => {
  let open = [];
  for (let at = 0; at < 100; at++) open = planAttempt(open, USUAL_AIM, 1e6, `server ${at}`).opened;
  expect(open).toHaveLength(32);
  expect(planAttempt(open, USUAL_AIM, 1e6, "server 0")).toMatchObject({ number: 101, closed: open });
});
