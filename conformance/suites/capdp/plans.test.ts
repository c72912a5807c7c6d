import { expect, test } from "vitest";
import { mcl } from "../../../reference/primitives/mcl.js";
import { randomnessFrom } from "../../adversaries/test-file.js";
import { makeHonestSide } from "../../cases/games.js";
import { planOf } from "../all.js";
import { delegateLeak } from "./attacks/delegate-leak.js";
import { halfBlocks } from "./attacks/half-blocks.js";

const honestSideOf = (suite) => makeHonestSide(planOf(suite), mcl, randomnessFrom(new Uint8Array(32)));
const passes = (suite) => Number(/passed (\d+) of 100/.exec(halfBlocks.play(honestSideOf(suite)).detail)[1]);

test("half the blocks pass about half the audits of the paper's scheme, and none of v1", () => {
  expect(Math.abs(passes("capdp/paper") - 50)).toBeLessThan(15);
  expect(passes("capdp/v1")).toBe(0);
});

test("a delegate's secret fools that delegate, and not the owner", () => {
  const { checks } = delegateLeak.play(honestSideOf("capdp/v1"));
  expect(checks.map(({ accepted }) => accepted)).toEqual([true, false]);
});
