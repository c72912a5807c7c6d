/** The contract between the cases, which say what is checked, and the runner, which drives an adapter. */

import type { Reply } from "../../reference/adapter/endpoint.js";
import type { Finding } from "../../reference/messages/generated/report.js";
import type { ROLES } from "../../reference/schemes/methods.js";

export type { Reply };

/** The parts of a suite that an implementation can offer, each on its own. */
export type Role = (typeof ROLES)[number];

/** An implementation under test. */
export interface Peer {
  /** Throws on a crash, an error reply, a malformed reply or a time-out: none of them is a rejection. */
  call(method: string, params: object): Promise<Reply>;
  /** Ends the implementation's process and starts it again. */
  restart(): Promise<void>;
  /** Lets a case go on after a crash or a hang that it has caught, to look for worse. It can no longer pass. */
  resume?(): void;
}

export interface CaseContext {
  readonly peer: Peer;
  /** The run's 32-byte seed. A case derives from it all its randomness, so that the run can be repeated. */
  readonly seed: Uint8Array;
  /** The user's file, if one was given. */
  readonly data?: Uint8Array;
}

/** What a case that did not fail has to add. */
export interface Remark {
  /** An attack that went through because the suite, as published, lets it through. */
  readonly exposure?: string;
  /** What deserves a look, though it shows no fault. */
  readonly warning?: string;
  /** Why nothing could be checked. */
  readonly skipped?: string;
}

export interface Case {
  /** Stable, unique, and starting with the suite, as in `wang/v1/verify/mu-missing`. */
  readonly id: string;
  readonly suite: string;
  readonly comment: string;
  readonly requirements: readonly string[];
  /** What usually lies behind a failure of this case. */
  readonly likelyMistake?: string;
  /** The case is skipped unless the implementation declares this role and this feature for the suite. */
  readonly role?: Role;
  readonly feature?: string;
  /** Throws a {@link CaseFailure} when the implementation is wrong. Depends on no other case. */
  run(context: CaseContext): Promise<Remark | undefined>;
}

/** What a case knows of its failure, beside the message. */
export interface Diagnosis {
  readonly finding?: Finding;
  /** Takes the place of the case's own. */
  readonly likelyMistake?: string;
  /** Names what failed, if other cases need it too. They are then {@link Blocked} by this failure. */
  readonly step?: string;
  /** The crash or hang behind the failure, whose stderr is shown. */
  readonly cause?: unknown;
}

/** The implementation answered, and the answer is wrong. */
export class CaseFailure extends Error {
  override readonly name: string = "CaseFailure";
  constructor(
    message: string,
    readonly expected?: unknown,
    readonly diagnosis: Diagnosis = {},
  ) {
    super(message);
  }
}

/** A step failed before the case reached its check. The case fails only if no earlier one has failed at that step. */
export class Blocked extends CaseFailure {
  override readonly name = "Blocked";
  constructor(
    message: string,
    diagnosis: Diagnosis & { readonly step: string },
    /** Whether the case found a way around the step, and its check then held. */
    readonly checkedOtherwise = false,
  ) {
    super(message, undefined, diagnosis);
  }
}
