/** The contract between the cases, which say what is checked, and the runner, which drives an adapter. */

import type { Reply } from "../../reference/adapter/endpoint.js";
import type { Difference, Finding, Mark } from "../../reference/messages/generated/report.js";
import type { Hello } from "../../reference/messages/generated/rpc.js";
import type { ROLES } from "../../reference/schemes/methods.js";

export type { Reply };

/** The parts of a suite that an implementation can offer, each on its own. */
export type Role = (typeof ROLES)[number];

export interface ComingCall {
  readonly method: string;
  readonly params: object;
}

/** An implementation under test. */
export interface Peer {
  /**
   * Throws on a crash, an error reply, a malformed reply or a time-out: none of them is a rejection.
   * A large call asks for `time` times the usual time-out.
   */
  call(method: string, params: object, time?: number): Promise<Reply>;
  /** Names the next calls, each with an object of its own as parameters. The peer may start on them at once. */
  announce?(calls: readonly ComingCall[]): void;
  /** Two further processes, which were started together and get the same calls. Nothing, if they cannot be had. */
  pair?(): Promise<readonly [Peer, Peer] | undefined>;
  /** Ends the implementation's process and starts it again. */
  restart(): Promise<void>;
  /** Lets a case go on after a crash or a hang that it has caught, to look for worse. It can no longer pass. */
  resume?(): void;
}

export interface CaseContext {
  readonly peer: Peer;
  /** The run's 32-byte seed. A case derives from it all its randomness, so that the run can be repeated. */
  readonly seed: Uint8Array;
  /** What the implementation has declared. */
  readonly hello?: Hello;
  /** The user's file, if one was given. */
  readonly data?: Uint8Array;
}

/** What a case that did not fail has to add. */
export interface Remark {
  /** An attack that went through because a paper suite lets it through, and what that says about the paper. */
  readonly exposure?: string;
  readonly mark?: Mark;
  /** What deserves a look, though it shows no fault. */
  readonly warning?: string;
  /** What the case did, where that differs from run to run. */
  readonly note?: string;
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
  /** Built from the seed at run time, and left out by `--quick`. */
  readonly isSweep?: boolean;
  /** It goes on until its time is up. */
  readonly isTimed?: boolean;
  /** It makes valid calls only, and so tests no rule by which something has to be rejected. */
  readonly isHonest?: boolean;
  /** All the calls of the next `run`, where they depend on nothing. */
  calls?(): readonly ComingCall[];
  /** Starts work that `run` will need, while earlier cases are still being played. */
  prepare?(seed: Uint8Array): void;
  /** Throws a {@link CaseFailure} when the implementation is wrong. Depends on no other case. */
  run(context: CaseContext): Promise<Remark | undefined>;
}

/** What a case knows of its failure, beside the message. */
export interface Diagnosis {
  /** The requirements that the failed call tests, if not all those of the case. */
  readonly rules?: readonly string[];
  readonly difference?: Difference;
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

/** Why an implementation is not asked for a part of a suite, if it is not. */
export function skipReason(
  { suite, role, feature }: Pick<Case, "suite" | "role" | "feature">,
  hello: Hello,
): string | undefined {
  const offers = hello.suites.filter((offer) => offer.suite === suite);
  if (offers.length === 0) return "the suite is not declared";
  if (role && !offers.some((offer) => offer.roles.includes(role))) return `the ${role} role is not declared`;
  if (feature && !offers.some((offer) => offer.features?.includes(feature)))
    return `the ${feature} feature is not declared`;
  return undefined;
}
