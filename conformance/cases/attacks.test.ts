import { expect, test } from "vitest";
import { mcl } from "../../reference/primitives/mcl.js";
import { cheatingServer } from "../adversaries/game.js";
import { diceFrom } from "../adversaries/scene.js";
import { makeArena } from "./arena.js";
import { attackProblems, attackSuite } from "./attacks.js";
import { KITS, kitOf } from "./kits/all.js";

const seed = new Uint8Array(32);

test.each(KITS)("exactly the listed flaws win on $suite", (kit) => {
  const winners = attackSuite(kit, seed).filter(({ outcome }) => outcome === "won");
  expect(winners.map(({ adversary }) => adversary).sort()).toEqual([...kit.flaws].sort());
});

test("a win on a repaired suite is a problem, and so is a flaw that does not show", () => {
  expect(attackProblems(kitOf("wang/v1"), [{ adversary: "index", outcome: "won" }])).toEqual([
    "index wins on wang/v1",
  ]);
  expect(attackProblems(kitOf("wang/paper"), [])).toContain(
    "index is a listed flaw of wang/paper, but it did not win",
  );
});

test("a server that keeps the file cannot count as a winning attack", () => {
  const honest = cheatingServer({ name: "honest", summary: "Does nothing wrong.", corrupt: () => ({}) });
  expect(() => honest.play(makeArena(kitOf("wang/v1"), mcl, diceFrom(seed)))).toThrow("still holds the file");
});
