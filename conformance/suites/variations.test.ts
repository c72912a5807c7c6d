/** Variations that only `--explore` reaches. */
import { expect, test } from "vitest";
import { cachingCurve } from "../../reference/primitives/caching-curve.js";
import { randomnessFrom } from "../adversaries/test-file.js";
import { smallRun } from "../cases/sweep/honest-run.js";
import { callMakersOf } from "../cases/sweep/index.js";
import { Variations } from "../cases/sweep/variations.js";
import { planOf } from "./all.js";

function callsWith(suite, makerName, parameter, value) {
  const plan = planOf(suite);
  const run = smallRun(plan, cachingCurve, randomnessFrom(new Uint8Array(32)));
  const variations = new Variations(
    run.honestCall(callMakersOf(plan).find(({ name }) => name === makerName)),
  );
  const changes = variations
    .changes(({ path }) => path.join(".") === `anchor.state.parameters.${parameter}`)
    .filter(({ fault, field }) => fault.value === value(field.value));
  expect(changes).not.toEqual([]);
  return changes.flatMap((change) => variations.of(change));
}

test("a block size of 2^32 more gives calls, and no proof is made for it", () => {
  expect(callsWith("gritti/v1", "sign-update", "blockSize", (size) => size + 2 ** 32)).not.toEqual([]);
});

test("a notice is not sent with a file that cannot be searched, as either rejection is right", () => {
  expect(callsWith("mb/v1", "locate-notice", "separateTags", () => 0)).toEqual([]);
});
