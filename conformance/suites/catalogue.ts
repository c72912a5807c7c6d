import { Piscina } from "piscina";
import type { Case } from "../cases/case.js";
import { attackCases } from "../cases/live/attacks.js";
import { freshnessCases } from "../cases/live/freshness.js";
import { grantCases } from "../cases/live/grants.js";
import { lifecycleCases } from "../cases/live/lifecycle.js";
import { casesFrom, vectorFilesOf } from "../cases/replay.js";
import { sweepCases } from "../cases/sweep/index.js";
import { keyOf, scenarioCases, takeScriptsFrom, writeScript } from "../cases/sweep/scenario.js";
import { clientCases } from "../client/index.js";
import { KEYLESS_PLANS, keylessPlanOf, PLANS, planOf } from "./all.js";
import { twoSuiteCases } from "./two-suites.js";

export const SUITE_IDS: readonly string[] = [...PLANS, ...KEYLESS_PLANS].map(({ suite }) => suite);

/** A suite's vectors, then its live games, and then its sweep. */
export function casesOf(suite: string): Case[] {
  const keyless = keylessPlanOf(suite);
  if (keyless) {
    const sweep = keyless.scenarios.flatMap((each) => scenarioCases(keyless, each));
    return [...vectorFilesOf(suite).flatMap(casesFrom), ...keyless.cases, ...sweep];
  }
  const plan = planOf(suite);
  const omitted = Object.keys(plan.omit ?? {}).map((end) => `${suite}/${end}`);
  const vectors = vectorFilesOf(suite).flatMap(casesFrom);
  const live = [
    ...lifecycleCases(plan),
    ...freshnessCases(plan),
    ...grantCases(plan),
    ...attackCases(plan, vectors),
  ];
  return [
    ...vectors,
    ...live.filter(({ id }) => !omitted.includes(id)),
    ...(plan.cases ?? []),
    ...clientCases(plan),
    ...twoSuiteCases(plan),
    ...sweepCases(plan),
  ];
}

/** For the built command. The thread starts with the first script that is needed. */
export function writeScriptsOnAThread(): void {
  const filename = new URL("script-worker.js", import.meta.url).href;
  let pool: Piscina | undefined;
  takeScriptsFrom(async (suite, scenario, seed) => {
    if (scenario.repeatsStrings) return writeScript(suite, scenario, seed);
    pool ??= new Piscina({
      filename,
      minThreads: 1,
      maxThreads: 1,
      resourceLimits: { maxYoungGenerationSizeMb: 192 },
    });
    return pool.run({ suite, key: keyOf(scenario), seed });
  });
}
