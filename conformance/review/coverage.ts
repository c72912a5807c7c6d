import type { CoverageReport } from "../../reference/messages/generated/quality.js";
import type { Case } from "../cases/case.js";
import type { Spec } from "./requirements.js";

/** Which cases check each requirement, and what is amiss on either side. */
export function coverageOf(spec: Spec, cases: readonly Pick<Case, "id" | "requirements">[]): CoverageReport {
  const counts = new Map(spec.requirements.map(({ id }) => [id, 0]));
  const problems = [...spec.faults];
  for (const { id, requirements } of cases) {
    if (requirements.length === 0) problems.push(`${id} names no requirement`);
    for (const requirement of new Set(requirements)) {
      const count = counts.get(requirement);
      if (count === undefined) problems.push(`${id} names ${requirement}, which the spec does not define`);
      else counts.set(requirement, count + 1);
    }
  }
  const requirements = spec.requirements
    .filter(({ notObservable }) => notObservable === undefined)
    .map(({ id, section }) => ({ id, section, cases: counts.get(id) ?? 0 }));
  problems.push(...requirements.filter(({ cases }) => cases === 0).map(({ id }) => `${id} has no case`));
  const notObservable = spec.requirements.flatMap(({ id, section, notObservable: reason }) =>
    reason === undefined ? [] : [{ id, section, reason }],
  );
  return { type: "coverage-report", version: 1, requirements, notObservable, problems };
}
