/** An adapter that has several suites keeps them apart: a file for each, and nothing remembered across them. */

import { concat, toHex } from "../../reference/primitives/bytes.js";
import { cachingCurve } from "../../reference/primitives/caching-curve.js";
import { memoize } from "../../reference/primitives/memo.js";
import { randomnessFrom, setUpTestFile } from "../adversaries/test-file.js";
import { type Case, skipReason } from "../cases/case.js";
import type { TestPlan } from "../cases/plan.js";
import { suiteOf } from "../cases/suite-under-test.js";
import { smallRun } from "../cases/sweep/honest-run.js";
import { evidenceOf } from "../cases/sweep/role-calls.js";
import { isFor, playSteps } from "../cases/sweep/scenario.js";
import { Script } from "../cases/sweep/script.js";
import { setupCall, storeCall } from "../cases/vectors/calls.js";
import { PLANS } from "./all.js";

const isV1 = (plan: TestPlan): boolean => !suiteOf(plan, cachingCurve).insecure;

const stepsOf = memoize(
  ([plan, seed]: [TestPlan, Uint8Array]) => makeSteps(plan, seed),
  16,
  ([{ suite }, seed]) => suite + toHex(seed),
);

/** One secret and one seed serve every suite. The first list of steps makes and stores a file, and the second looks at it. */
function makeSteps(plan: TestPlan, seed: Uint8Array) {
  const run = smallRun(plan, cachingCurve, randomnessFrom(seed).under("two suites"));
  const { suite, parameters, blocks } = run.first;
  const secretKey = { ...run.first.secretKey, secret: toHex(run.seed("secret")) };
  const file = setUpTestFile(
    suite,
    { secretKey, publicKey: suite.owner.publicKeyOf(secretKey) },
    parameters,
    concat(blocks),
    run.first.seed,
  );
  const script = new Script(plan.suite, cachingCurve);
  for (const call of [setupCall(file), storeCall(file), ...evidenceOf(run, file)])
    script.valid("beside other suites", call);
  return [script.steps.slice(0, 2), script.steps.slice(2)] as const;
}

export function twoSuiteCases(plan: TestPlan): Case[] {
  if (!isV1(plan)) return [];
  return (["owner", "prover"] as const).map((role) => ({
    id: `${plan.suite}/sweep/${role}/beside-other-suites`,
    suite: plan.suite,
    role,
    comment:
      "One secret and one file in each suite that is declared, with this one's before and after the others'.",
    requirements: ["ADAPT-1"],
    isSweep: true,
    async run({ peer, seed, hello }) {
      const others = PLANS.filter(
        (other) => other !== plan && isV1(other) && hello && !skipReason({ suite: other.suite, role }, hello),
      );
      const play = (of: TestPlan, part: 0 | 1): Promise<void> =>
        playSteps(
          of,
          stepsOf([of, seed])[part].filter((step) => isFor({ role }, step)),
          peer,
        );
      for (const each of [plan, ...others]) await play(each, 0);
      await play(plan, role === "owner" ? 0 : 1);
      return undefined;
    },
  }));
}
