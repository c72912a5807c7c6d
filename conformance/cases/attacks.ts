/** Every adversary against every suite, on the reference's own verifier. */
import type { AttackResult } from "../../reference/messages/generated/report.js";
import { mcl } from "../../reference/primitives/mcl.js";
import type { Adversary } from "../adversaries/adversary.js";
import { GENERAL_ADVERSARIES } from "../adversaries/general/all.js";
import { diceFrom } from "../adversaries/scene.js";
import { adversariesOf, arenaFor, makeArena } from "./arena.js";
import { type Kit, suiteOf } from "./kit.js";
import { KITS } from "./kits/all.js";

export const ADVERSARIES: readonly Adversary[] = [
  ...new Set([...GENERAL_ADVERSARIES, ...KITS.flatMap((kit) => kit.adversaries ?? [])]),
];

/** A cell of the matrix, with the checks that the game reached and the requirement that ended it. */
export interface PlayedAttack extends AttackResult {
  readonly methods: readonly string[];
  readonly stoppedBy?: string;
}

export function attackSuite(kit: Kit, seed: Uint8Array, adversaries = ADVERSARIES): PlayedAttack[] {
  const arena = makeArena(kit, mcl, diceFrom(seed).under(kit.suite));
  const players = adversariesOf(kit, mcl);
  return adversaries.map((adversary) => {
    const cell = { suite: kit.suite, adversary: adversary.name };
    if (!players.includes(adversary)) {
      return {
        ...cell,
        methods: [],
        outcome: "not-applicable",
        detail: "the suite lacks what this attack works on",
      };
    }
    const { won, checks, ...play } = adversary.play(arenaFor(arena, adversary));
    const isPromised = arena.scene.suite.goals.includes(adversary.goal);
    const outcome = won ? (isPromised ? "won" : "out-of-scope") : "caught";
    return { ...cell, ...play, methods: checks.map(({ method }) => method), outcome };
  });
}

/** A win on a repaired suite, or a listed flaw that did not show. */
export function attackProblems(kit: Kit, results: readonly AttackResult[], flaws = kit.flaws): string[] {
  const winners = results.filter(({ outcome }) => outcome === "won").map(({ adversary }) => adversary);
  const breaks = suiteOf(kit, mcl).insecure ? [] : winners.map((name) => `${name} wins on ${kit.suite}`);
  const unshown = flaws.filter((name) => !winners.includes(name));
  return [
    ...breaks,
    ...unshown.map((name) => `${name} is a listed flaw of ${kit.suite}, but it did not win`),
  ];
}
