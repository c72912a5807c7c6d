/** Failures that share a rule most likely share a cause. */
import type { CaseResult, Rule } from "../../reference/messages/generated/report.js";

export interface FailureGroup {
  readonly rule?: Rule;
  /** The one to look at first, and then the others. */
  readonly results: readonly [CaseResult, ...CaseResult[]];
}

const isPrimitive = ({ feature }: CaseResult): boolean => feature === "primitives";

/** The failures that are not known. Those of primitives come first, as all else is built on them. */
export function failureGroups(results: readonly CaseResult[]): FailureGroup[] {
  const failed = results.filter(({ failure, known }) => failure && !known);
  const groups = new Map<string, [CaseResult, ...CaseResult[]]>();
  for (const result of [...failed.filter(isPrimitive), ...failed.filter((each) => !isPrimitive(each))]) {
    const { rule, finding, cause } = result.failure ?? {};
    // Each finding of a black box says something of its own, whatever its rule.
    const key = finding ? result.id : (rule?.id ?? `${cause}`);
    groups.get(key)?.push(result) ?? groups.set(key, [result]);
  }
  return [...groups.values()].map((members) => ({ rule: members[0].failure?.rule, results: members }));
}
