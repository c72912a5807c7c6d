/** The ways in which a black-box case fails. */
import { CaseFailure } from "../cases/case.js";

/** A step that has to work for an honest server did not. It says nothing of the check that was to follow. */
export class StepFailure extends Error {
  constructor(
    message: string,
    /** Cases that fail at the same step are reported once. */
    readonly step: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** A call ended in a crash, a hang, an error reply or a result that the protocol does not allow. */
export class NoVerdict extends StepFailure {}

/** A server cheated. */
export class Break extends CaseFailure {
  constructor(message: string, likelyMistake?: string) {
    super(message, undefined, { finding: "break", likelyMistake });
  }
}

/** Steps. Set-up belongs to the first, since no audit does without it. */
export const HONEST_AUDIT = "an honest audit";
export const updateStep = (op: string): string => `an honest update (${op})`;
