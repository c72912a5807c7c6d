import { expect, test } from "vitest";
import { planOf } from "../suites/all.js";
import { caughtAt, expectedCatch } from "./cheat.fixture.js";
import { cheatNamed, cheatsOf } from "./cheat.js";

test.each(cheatsOf(planOf("wang/v1")))("an owner catches $name over HTTP", async (adversary) => {
  expect(await caughtAt("wang/v1", adversary.name)).toMatch(expectedCatch(adversary));
});

test("an unknown name gets the list", () => {
  expect(() => cheatNamed("nobody")).toThrow(/choose from .*delete-data/);
});
