import type { Case } from "../cases/case.js";
import { attackCases } from "../cases/live/attacks.js";
import { freshnessCases } from "../cases/live/freshness.js";
import { grantCases } from "../cases/live/grants.js";
import { lifecycleCases } from "../cases/live/lifecycle.js";
import { casesFrom, vectorFilesOf } from "../cases/replay.js";
import { clientCases } from "../client/index.js";
import { PLANS, planOf } from "./all.js";

export const SUITE_IDS: readonly string[] = PLANS.map(({ suite }) => suite);

/** A suite's vectors, then its live games. */
export function casesOf(suite: string): Case[] {
  const plan = planOf(suite);
  const omitted = Object.keys(plan.omit ?? {}).map((end) => `${suite}/${end}`);
  const live = [...lifecycleCases(plan), ...freshnessCases(plan), ...grantCases(plan), ...attackCases(plan)];
  return [
    ...vectorFilesOf(suite).flatMap(casesFrom),
    ...live.filter(({ id }) => !omitted.includes(id)),
    ...(plan.cases ?? []),
    ...clientCases(plan),
  ];
}
