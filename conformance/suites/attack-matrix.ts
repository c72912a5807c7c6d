/** Every adversary against every suite, on the reference's own verifier. */
import type { AttackResult } from "../../reference/messages/generated/report.js";
import { mcl } from "../../reference/primitives/mcl.js";
import type { Adversary } from "../adversaries/adversary.js";
import { GENERAL_ADVERSARIES } from "../adversaries/general/all.js";
import { randomnessFrom } from "../adversaries/test-file.js";
import { adversariesOf, honestSideAgainst, makeHonestSide } from "../cases/games.js";
import type { TestPlan } from "../cases/plan.js";
import { suiteOf } from "../cases/suite-under-test.js";
import { PLANS } from "./all.js";

export const ADVERSARIES: readonly Adversary[] = [
  ...new Set([...GENERAL_ADVERSARIES, ...PLANS.flatMap((plan) => plan.adversaries ?? [])]),
];

/** A cell of the matrix, with the checks that the game reached and the requirement that ended it. */
export interface PlayedAttack extends AttackResult {
  readonly methods: readonly string[];
  readonly stoppedBy?: string;
}

export function attackSuite(plan: TestPlan, seed: Uint8Array, adversaries = ADVERSARIES): PlayedAttack[] {
  const honestSide = makeHonestSide(plan, mcl, randomnessFrom(seed).under(plan.suite));
  const players = adversariesOf(plan, mcl);
  return adversaries.map((adversary) => {
    const cell = { suite: plan.suite, adversary: adversary.name };
    if (!players.includes(adversary)) {
      return {
        ...cell,
        methods: [],
        outcome: "not-applicable",
        detail: "the suite lacks what this attack works on",
      };
    }
    const { won, checks, ...play } = adversary.play(honestSideAgainst(honestSide, adversary));
    const isPromised = honestSide.testFile.suite.goals.includes(adversary.goal);
    const outcome = won ? (isPromised ? "won" : "out-of-scope") : "caught";
    return { ...cell, ...play, methods: checks.map(({ method }) => method), outcome };
  });
}

/** A win on a repaired suite, or a listed flaw that did not show. */
export function attackProblems(
  plan: TestPlan,
  results: readonly AttackResult[],
  flaws = plan.flaws,
): string[] {
  const winners = results.filter(({ outcome }) => outcome === "won").map(({ adversary }) => adversary);
  const breaks = suiteOf(plan, mcl).insecure ? [] : winners.map((name) => `${name} wins on ${plan.suite}`);
  const unshown = flaws.filter((name) => !winners.includes(name));
  return [
    ...breaks,
    ...unshown.map((name) => `${name} is a listed flaw of ${plan.suite}, but it did not win`),
  ];
}
