import { expect, test } from "vitest";
import { mcl } from "../../../reference/primitives/mcl.js";
import { delegateLeak } from "../../adversaries/capdp/delegate-leak.js";
import { halfBlocks } from "../../adversaries/capdp/half-blocks.js";
import { diceFrom } from "../../adversaries/scene.js";
import { makeArena } from "../arena.js";
import { kitOf } from "./all.js";

const arenaOf = (suite) => makeArena(kitOf(suite), mcl, diceFrom(new Uint8Array(32)));
const passes = (suite) => Number(/passed (\d+) of 100/.exec(halfBlocks.play(arenaOf(suite)).detail)[1]);

test("half the blocks pass about half the audits of the paper's scheme, and none of v1", () => {
  expect(Math.abs(passes("capdp/paper") - 50)).toBeLessThan(15);
  expect(passes("capdp/v1")).toBe(0);
});

test("a delegate's secret fools that delegate, and not the owner", () => {
  const { checks } = delegateLeak.play(arenaOf("capdp/v1"));
  expect(checks.map(({ accepted }) => accepted)).toEqual([true, false]);
});
