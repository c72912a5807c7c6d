import type { Case } from "./case.js";
import { KITS, kitOf } from "./kits/all.js";
import { attackCases } from "./live/attacks.js";
import { freshnessCases } from "./live/freshness.js";
import { grantCases } from "./live/grants.js";
import { lifecycleCases } from "./live/lifecycle.js";
import { casesFrom, vectorFilesOf } from "./replay.js";

export const SUITE_IDS: readonly string[] = KITS.map(({ suite }) => suite);

/** A suite's vectors, then its live games. */
export function casesOf(suite: string): Case[] {
  const kit = kitOf(suite);
  const omitted = Object.keys(kit.omit ?? {}).map((end) => `${suite}/${end}`);
  const live = [...lifecycleCases(kit), ...freshnessCases(kit), ...grantCases(kit), ...attackCases(kit)];
  return [
    ...vectorFilesOf(suite).flatMap(casesFrom),
    ...live.filter(({ id }) => !omitted.includes(id)),
    ...(kit.cases ?? []),
  ];
}
