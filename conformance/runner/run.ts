/** The run loop. It knows neither where the cases come from nor how the peer is reached. */

import { setMaxListeners } from "node:events";
import { setImmediate as breathe } from "node:timers/promises";
import type { CaseResult, Failure } from "../../reference/messages/generated/report.js";
import type { Hello } from "../../reference/messages/generated/rpc.js";
import { itemAt, range } from "../../reference/primitives/lists.js";
import { Blocked, type Case, CaseFailure, skipReason } from "../cases/case.js";
import { testedBy } from "../review/coverage.js";
import { Lookahead } from "./ahead.js";
import { type Played, withBlocked } from "./blocked.js";
import { BadReply, type Connect, type Connection, PeerLost } from "./connection.js";
import { Lanes } from "./lanes.js";
import { preview, Recorder } from "./recorder.js";
import { requirementText, ruleAtStake } from "./rules.js";
import { clip, counted } from "./text.js";

export interface RunOptions {
  readonly cases: readonly Case[];
  readonly connect: Connect;
  readonly seed: Uint8Array;
  readonly data?: Uint8Array;
  /** How many connections work through the cases. Default 1. */
  readonly jobs?: number;
  /** Ends the run early; the cases left are marked as not run. */
  readonly signal?: AbortSignal;
  readonly stopAtFirstFailure?: boolean;
  /** Ends the run once this many cases in a row lose the peer. Default 5. */
  readonly giveUpAfter?: number;
  /** A known failure stops nothing. */
  readonly isKnown?: (id: string) => boolean;
  readonly onResult?: (result: CaseResult) => void;
}

export interface Run {
  /** Missing if the peer never answered. */
  hello?: Hello;
  /** One for each case, in the order of the cases. */
  results: CaseResult[];
  /** For each connection, the cases that it played, in order. */
  histories: Case[][];
  /** What the peer did wrong outside any case. */
  problems: string[];
  /** Why the run could not be carried out: the peer did not start, or the signal aborted. */
  error?: { message: string; stderr?: string };
}

const messageOf = (error: unknown): string => clip(error instanceof Error ? error.message : String(error));

function resultOf(of: Case, status: CaseResult["status"], more: Partial<CaseResult> = {}): CaseResult {
  const { id, suite, comment, role, feature } = of;
  return {
    id,
    suite,
    status,
    requirements: testedBy(of, requirementText),
    comment: clip(comment),
    ...(role && { role }),
    ...(feature && { feature }),
    ...more,
  };
}

function failureOf(error: unknown, of: Case, { exchanges, calls }: Recorder): Failure {
  const judged = error instanceof CaseFailure || error instanceof BadReply || error instanceof PeerLost;
  const diagnosis = error instanceof CaseFailure ? error.diagnosis : {};
  const { finding, difference, cause = error, rules = testedBy(of, requirementText) } = diagnosis;
  // A crash or an error is no answer, right or wrong, and a blocked case never came to its rule.
  const isWrongAnswer = error instanceof CaseFailure && !(error instanceof Blocked);
  const rule = isWrongAnswer ? ruleAtStake(rules, difference?.path) : undefined;
  const likelyMistake = diagnosis.likelyMistake ?? (error instanceof Blocked ? undefined : of.likelyMistake);
  return {
    cause: `${judged ? "" : "the case could not go on: "}${messageOf(error)}`,
    ...(rule && { rule }),
    ...(difference && { difference }),
    ...(finding && { finding }),
    ...(likelyMistake && { likelyMistake }),
    ...(error instanceof CaseFailure &&
      error.expected !== undefined && { expected: preview(error.expected) }),
    ...(cause instanceof PeerLost && cause.stderr && { stderr: cause.stderr }),
    exchanges,
    omittedExchanges: calls - exchanges.length,
  };
}

async function play(
  next: Case,
  peer: Recorder,
  hello: Hello,
  { seed, data, isKnown }: RunOptions,
): Promise<Played> {
  try {
    const { skipped, exposure, mark, warning, note } =
      (await next.run({ peer, seed: seed.slice(), data, hello })) ?? {};
    if (peer.lost) throw peer.lost;
    if (skipped !== undefined) return { result: resultOf(next, "skipped", { skipReason: clip(skipped) }) };
    const remarks = {
      ...(note !== undefined && { note: clip(note) }),
      ...(exposure !== undefined && { exposure: clip(exposure) }),
      ...(mark && { mark }),
      ...(warning !== undefined && { warning: clip(warning) }),
    };
    return { result: resultOf(next, "passed", remarks) };
  } catch (thrown) {
    const error = peer.down ?? thrown;
    const failure = failureOf(error, next, peer);
    return {
      result: resultOf(next, "failed", { failure, ...(isKnown?.(next.id) && { known: true }) }),
      error,
    };
  }
}

/** Runs the cases and closes every connection. Whatever the peer does, it returns a result for each case. */
export async function runCases(options: RunOptions): Promise<Run> {
  const { cases, connect, jobs = 1, giveUpAfter = 5, signal } = options;
  const run: Run = { results: [], histories: [], problems: [] };
  const results = new Map<number, Played>();
  const lanes = new Lanes(cases.length);
  const stopper = new AbortController();
  const stopping = stopper.signal;
  setMaxListeners(0, stopping);
  const stopped = new Promise<undefined>((resolve) =>
    stopping.addEventListener("abort", () => resolve(undefined)),
  );
  let lostInARow = 0;

  function abandon(message: string, stderr?: string): void {
    if (stopping.aborted) return;
    run.error = { message, ...(stderr && { stderr }) };
    stopper.abort("the run could not go on");
  }

  function record(index: number, played: Played, peer: Recorder): void {
    const { result, error } = played;
    results.set(index, played);
    options.onResult?.(result);
    if (result.known) return;
    // A case that got as far as a finding has had usable replies.
    const gotThrough = error instanceof Blocked ? error.checkedOtherwise : result.failure?.finding;
    if (peer.lost && !gotThrough) lostInARow++;
    else if (peer.calls > 0) lostInARow = 0;
    if (result.status === "failed" && options.stopAtFirstFailure) stopper.abort("an earlier case failed");
    else if (lostInARow >= giveUpAfter && results.size < cases.length) {
      run.problems.push(
        `gave up after ${counted(lostInARow, "case")} in a row got no usable reply; raise --give-up-after to go on`,
      );
      stopper.abort("the runner gave up");
    }
  }

  async function drain(connection: Connection, lane: number): Promise<void> {
    const history: Case[] = [];
    run.histories.push(history);
    const lookahead = options.stopAtFirstFailure
      ? undefined
      : new Lookahead(cases, connection, options.seed, jobs);
    // To stop at the first failure, all take their cases from one lane, in order.
    for (const { next: index, end } of lanes.open(options.stopAtFirstFailure ? 0 : lane)) {
      const next = itemAt(cases, index);
      const peer = new Recorder(connection);
      const reason = skipReason(next, connection.hello);
      connection.forgetLog?.();
      lookahead?.from({ next: index, end });
      const played = reason
        ? { result: resultOf(next, "skipped", { skipReason: reason }) }
        : await Promise.race([play(next, peer, connection.hello, options), stopped]);
      if (played === undefined || stopping.aborted) return;
      if (peer.calls > 0) history.push(next);
      record(index, played, peer);
      // Lets a signal in, even between cases that never wait.
      await breathe();
      if (stopping.aborted) return;
    }
  }

  async function work(lane: number): Promise<void> {
    let connection: Connection;
    try {
      connection = await connect(stopping);
    } catch (error) {
      return abandon(messageOf(error), error instanceof PeerLost ? error.stderr : undefined);
    }
    run.hello ??= connection.hello;
    try {
      if (!stopping.aborted) await drain(connection, lane);
    } finally {
      await connection.close().catch((error) => run.problems.push(messageOf(error)));
    }
  }

  const interrupt = () => abandon("the run was interrupted");
  if (signal?.aborted) interrupt();
  signal?.addEventListener("abort", interrupt);
  await Promise.all(range(Math.max(1, Math.min(jobs, cases.length))).map(work));
  signal?.removeEventListener("abort", interrupt);
  const notRun = { skipReason: `not run: ${stopping.reason}`, notRun: true } as const;
  run.results = withBlocked(
    cases.map((each, index) => results.get(index) ?? { result: resultOf(each, "skipped", notRun) }),
  );
  return run;
}
