import { expect, test } from "vitest";
import { mcl } from "../../reference/primitives/mcl.js";
import { cheatingServer } from "../adversaries/game.js";
import { randomnessFrom } from "../adversaries/test-file.js";
import { makeHonestSide } from "../cases/games.js";
import { PLANS, planOf } from "./all.js";
import { attackProblems, attackSuite } from "./attack-matrix.js";

const seed = new Uint8Array(32);

test.each(PLANS)("exactly the listed flaws win on $suite", (plan) => {
  const winners = attackSuite(plan, seed).filter(({ outcome }) => outcome === "won");
  expect(winners.map(({ adversary }) => adversary).sort()).toEqual([...plan.flaws].sort());
});

test("a win on a repaired suite is a problem, and so is a flaw that does not show", () => {
  expect(attackProblems(planOf("wang/v1"), [{ adversary: "index", outcome: "won" }])).toEqual([
    "index wins on wang/v1",
  ]);
  expect(attackProblems(planOf("wang/paper"), [])).toContain(
    "index is a listed flaw of wang/paper, but it did not win",
  );
});

test("a server that keeps the file cannot count as a winning attack", () => {
  const honest = cheatingServer({ name: "honest", summary: "Does nothing wrong.", corrupt: () => ({}) });
  expect(() => honest.play(makeHonestSide(planOf("wang/v1"), mcl, randomnessFrom(seed)))).toThrow(
    "still holds the file",
  );
});
