import { toHex } from "../../../reference/primitives/bytes.js";
import { cachingCurve } from "../../../reference/primitives/caching-curve.js";
import type { HonestSide } from "../../adversaries/adversary.js";
import { randomnessFrom } from "../../adversaries/test-file.js";
import type { CaseContext } from "../case.js";
import { makeHonestSide } from "../games.js";
import type { TestPlan } from "../plan.js";

const honestSides = new WeakMap<
  TestPlan,
  { seed: string; data: CaseContext["data"]; honestSide: HonestSide }
>();

/** The honest side of a run. Games never change it, so a suite's cases share one set-up. */
export function liveHonestSide(plan: TestPlan, { seed, data }: CaseContext): HonestSide {
  const last = honestSides.get(plan);
  if (last?.seed === toHex(seed) && last.data === data) return last.honestSide;
  const honestSide = makeHonestSide(plan, cachingCurve, randomnessFrom(seed).under(plan.suite), data);
  honestSides.set(plan, { seed: toHex(seed), data, honestSide });
  return honestSide;
}
