import type { CoverageReport } from "../../reference/messages/generated/quality.js";
import type { Case } from "../cases/case.js";
import type { Spec } from "./requirements.js";

type Claim = Pick<Case, "requirements" | "isHonest">;

/** A rule that only says what to refuse. */
const ONLY_REJECTS = /^(?:(?!MUST).)*MUST (?:be rejected|reject)\b(?:(?!MUST).)*$/;

/** The requirements that a case tests. Valid calls alone would pass with every check taken out, and so test no check. */
export const testedBy = (
  { requirements, isHonest }: Claim,
  textOf: (id: string) => string | undefined,
): string[] => [...new Set(requirements)].filter((id) => !(isHonest && ONLY_REJECTS.test(textOf(id) ?? "")));

/** Which cases check each requirement, and what is amiss on either side. */
export function coverageOf(spec: Spec, cases: readonly (Claim & Pick<Case, "id">)[]): CoverageReport {
  const counts = new Map(spec.requirements.map(({ id }) => [id, 0]));
  const problems = [...spec.faults];
  const texts = new Map(spec.requirements.map(({ id, text }) => [id, text]));
  for (const each of cases) {
    const { id, requirements } = each;
    if (requirements.length === 0) problems.push(`${id} names no requirement`);
    for (const requirement of testedBy(each, (rule) => texts.get(rule))) {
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
