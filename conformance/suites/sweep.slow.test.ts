import { expect, test } from "vitest";
import { requirementsOf } from "../cases/suite-under-test.js";
import { scenariosOf } from "../cases/sweep/index.js";
import { isFor, partsOf, writeScript } from "../cases/sweep/scenario.js";
import { reasonOf } from "../cases/sweep/script.js";
import { planOf } from "./all.js";

/** Rules about the adapter, and those that the steps show by what they leave unchanged or by their outputs. */
const SHOWN_WITHOUT_A_REJECTION = ["ADAPT-1", "ADAPT-2", "UPD-6", "UPD-9", "STATE-9", "RAND-1"];

// The run itself shows that every suite's verdicts are the reference's. This also checks the reasons.
test("in mb/v1 each known fault is rejected by its own rule, and a case names only rules that its steps test", () => {
  const plan = planOf("mb/v1");
  const unfounded = scenariosOf(plan).flatMap((scenario) => {
    const steps = writeScript(plan.suite, scenario, new Uint8Array(32), true);
    return partsOf(Object.keys(scenario.tests)).flatMap(({ part, methods }) => {
      const own = steps.filter((step) => isFor(part, step));
      const tested = new Set(
        own.flatMap(({ method, reply }) => reasonOf(reply) ?? requirementsOf(plan, method)),
      );
      const claimed = methods.flatMap((method) => scenario.tests[method]);
      return claimed
        .filter((id) => !tested.has(id) && !SHOWN_WITHOUT_A_REJECTION.includes(id))
        .map((id) => `${scenario.name}: ${id}`);
    });
  });
  expect(unfounded).toEqual([]);
});
