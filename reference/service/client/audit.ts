/** An audit over HTTP: attempts on each state that the server shows, counted in the home's series. */
import type { Selection } from "../../messages/generated/core.js";
import type { AuditLog, AuditReport } from "../../messages/generated/files.js";
import type { Refusal } from "../../messages/generated/transcript.js";
import { range } from "../../primitives/lists.js";
import { attempt, Rejection } from "../../primitives/rejection.js";
import { type Attempt, auditsWholeFile, planOf, stepsOf } from "../../schemes/attempt.js";
import { Outdated } from "../../schemes/v1/verifier.js";
import { type Aim, EVERY_BLOCK, type Plan } from "../../structures/series.js";
import { messageOf } from "../protocol.js";
import { AuditRun } from "./audit-log.js";
import type { Join, Share } from "./batch.js";
import { challengeSize } from "./capacity.js";
import { challengeOnce, type Witness } from "./challenge.js";
import { Failed, LeftBehind, orFailure, Unavailable } from "./outcomes.js";
import { freshSeed } from "./remote.js";
import type { Session, Target, View } from "./session.js";

export interface AuditOptions {
  readonly witness?: Witness | undefined;
  /** The seconds without a pass after which an audit that shows nothing counts against the server. */
  readonly overdue?: number | undefined;
  /** Is offered each sample that fits one challenge, once that sample is saved as open. */
  readonly join?: Join | undefined;
}

/** The challenged blocks from which the threads save more time than they take to start. */
const WORTH_THREADS = 256;
const KEPT_DETAIL = 4000;

/** Asks again for the blocks of a failed challenge, copy by copy. The audit has failed whatever comes of it. */
async function findBadCopies(view: View, selection: Selection, seed: Uint8Array): Promise<number[]> {
  const { suite, anchor, remote } = view;
  const { parameters } = suite.summarize(anchor);
  const { copies = 1 } = parameters;
  if (suite.search?.appliesTo(parameters)) {
    const challenge = suite.verifier.challenge(anchor, selection, seed);
    return suite.search.locate(anchor, challenge, await remote.call("search", challenge));
  }
  const alone = attempt(() => suite.verifier.challenge(anchor, { ...selection, copy: 0 }, seed));
  if (copies === 1 || alone instanceof Rejection) return [];
  const bad: number[] = [];
  for (const copy of range(copies)) {
    const failure = await orFailure(challengeOnce(view, { ...selection, copy }, seed));
    if (failure && failure.status === undefined) bad.push(copy);
  }
  return bad;
}

type Findings = Pick<
  AuditReport,
  "stateVersion" | "blockCount" | "challenged" | "sampleNumber" | "badCopies"
>;

class Auditor {
  /** Of the latest attempt. */
  found: Findings = {};

  constructor(
    private readonly session: Session,
    private readonly target: Target,
    private readonly aim: Aim,
    private readonly run: AuditRun,
    private readonly witness: Witness | undefined,
    private readonly join: Join | undefined,
  ) {}

  private async ask(view: View, selection: Selection, share: Share | undefined): Promise<void> {
    const seed = freshSeed();
    try {
      if (share) share.check();
      else await challengeOnce(view, selection, seed, this.witness);
    } catch (error) {
      if (error instanceof Outdated) this.run.countOutdated();
      // A server that hangs up or turns to a newer state now must not escape the verdict.
      if (error instanceof Failed)
        this.found.badCopies = await findBadCopies(view, selection, seed).catch(() => []);
      throw error;
    }
  }

  /** Returns only on a pass, which the caller has yet to save. */
  async attemptOn(view: View): Promise<Plan> {
    const { session, target, aim, run } = this;
    const { suite, anchor } = view;
    const { fileId, blockCount, version, parameters } = suite.summarize(anchor);
    if (fileId !== target.fileId) throw new Error("the name has gone to another file: run the audit again");
    const limit = challengeSize(suite, parameters, blockCount);
    const next: Attempt = { suite, anchor, aim, server: target.server, open: run.open, limit };
    const plan = planOf(next);
    this.found = { stateVersion: version, blockCount, challenged: plan.count, sampleNumber: plan.number };
    // They start while the server works. Without them, this thread verifies alone.
    if (plan.count >= WORTH_THREADS && !auditsWholeFile(suite))
      session.threads?.startHelpers().catch(() => undefined);
    this.witness?.(anchor);
    let isSaved = false;
    for (const step of stepsOf(next, freshSeed())) {
      if ("ask" in step) {
        session.progress("Auditing", step.done, step.total);
        const isWholeSample = isSaved && step.total === 1;
        const share = isWholeSample ? await this.join?.({ view, count: plan.count, limit }) : undefined;
        if (share) this.found.challenged = share.challenged;
        await this.ask(view, step.ask, share);
      } else if (!step.isPass) {
        run.save(step.save);
        isSaved = true;
      }
    }
    return plan;
  }
}

/** An error of the verifier's own says nothing about the server, and has no outcome. */
function outcomeOf(error: unknown): Refusal["outcome"] | undefined {
  if (error instanceof Failed) return "failed";
  if (error instanceof Unavailable) return "inconclusive";
  return error instanceof LeftBehind ? "outdated" : undefined;
}

async function auditAlone(
  session: Session,
  target: Target,
  { loss, confidence }: Aim,
  { witness, overdue, join }: AuditOptions,
  saveLog: (log: AuditLog) => void,
): Promise<AuditReport> {
  const { suite, fileId, server, isOwn } = target;
  const claim = { server, loss, confidence };
  const run = new AuditRun(suite, claim, session.home.auditLog(target), saveLog);
  const auditor = new Auditor(session, target, claim, run, witness, join);
  const head = {
    type: "audit-report",
    version: 1,
    suite,
    fileId,
    ...claim,
    freshnessChecked: isOwn,
  } as const;
  run.save();
  try {
    const plan = await target.access((view) => auditor.attemptOn(view));
    const { stateVersion, challenged } = auditor.found;
    const standing = run.end({ outcome: "passed", stateVersion, challenged }, plan);
    return { ...head, outcome: "passed", ...auditor.found, ...standing };
  } catch (error) {
    const outcome = outcomeOf(error);
    const detail = messageOf(error).slice(0, KEPT_DETAIL);
    const reply = error instanceof Failed || error instanceof Unavailable ? error.reply : undefined;
    const refusal: Refusal = { suite, type: "refusal", outcome: outcome ?? "inconclusive", detail, ...reply };
    witness?.(refusal);
    if (outcome === undefined) {
      run.withdraw();
      throw error;
    }
    const standing = run.end({ outcome, stateVersion: auditor.found.stateVersion, detail });
    const waited = (Date.now() - Date.parse(standing.waitingSince)) / 1000;
    const isOverdue = outcome !== "failed" && overdue !== undefined && waited >= overdue;
    return { ...head, outcome: isOverdue ? "overdue" : outcome, detail, ...auditor.found, ...standing };
  }
}

/** Whatever the server does is an outcome in the report. Only the verifier's own troubles are thrown. */
export function audit(
  session: Session,
  target: Target,
  aim: Aim,
  options: AuditOptions = {},
): Promise<AuditReport> {
  const { home, notice } = session;
  if (!home.isWritable) {
    notice(`${home.folder} cannot be written, so no sample can be counted there: every block is checked`);
    return auditAlone(session, target, EVERY_BLOCK, options, () => undefined);
  }
  return home.auditing(
    target,
    (saveLog) => auditAlone(session, target, aim, options, saveLog),
    (pid) => notice(`waiting for process ${pid}, which is auditing the same file`),
  );
}
