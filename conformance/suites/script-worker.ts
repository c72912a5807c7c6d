/** Writes the sweep's scripts on a thread of its own, so that the runner's thread is free to play them. */
import { memoize } from "../../reference/primitives/memo.js";
import { scenariosOf } from "../cases/sweep/index.js";
import { keyOf, writeScript } from "../cases/sweep/scenario.js";
import type { Step } from "../cases/sweep/script.js";
import { keylessPlanOf, planOf } from "./all.js";

// Most calls end in a rejection, whose stack nobody reads.
Error.stackTraceLimit = 0;

const scenariosIn = memoize((suite: string) => keylessPlanOf(suite)?.scenarios ?? scenariosOf(planOf(suite)));

export default function write({
  suite,
  key,
  seed,
}: {
  suite: string;
  key: string;
  seed: Uint8Array;
}): Step[] {
  const scenario = scenariosIn(suite).find((each) => keyOf(each) === key);
  if (scenario === undefined) throw new RangeError(`${suite} has no scenario ${key}`);
  return writeScript(suite, scenario, seed);
}
