/** Reports a failed step once, however many cases stumble on it. */
import type { CaseResult } from "../../reference/messages/generated/report.js";
import { Blocked, CaseFailure } from "../cases/case.js";
import { clip } from "./text.js";

/** A case's result, and what it threw. */
export interface Played {
  readonly result: CaseResult;
  readonly error?: unknown;
}

/** Takes the cases in their order. The first to fail at a step keeps its failure, and blocks those that need the step. */
export function withBlocked(played: readonly Played[]): CaseResult[] {
  const firstToFail = new Map<string, string>();
  return played.map(({ result, error }) => {
    const step = error instanceof CaseFailure ? error.diagnosis.step : undefined;
    if (step === undefined) return result;
    const blockedBy = firstToFail.get(step);
    if (blockedBy === undefined) firstToFail.set(step, result.id);
    if (blockedBy === undefined || !(error instanceof Blocked)) return result;
    const { failure: _failure, known: _known, ...rest } = result;
    return error.checkedOtherwise
      ? { ...rest, status: "passed", warning: clip(error.message) }
      : { ...rest, status: "skipped", skipReason: `blocked by the failure of ${blockedBy}`, blockedBy };
  });
}
