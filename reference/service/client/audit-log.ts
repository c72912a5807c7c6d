/** What a home remembers of its audits of one file, as one run of an audit changes it (docs/files.md). */
import type { AuditLog, AuditReport, PastAudit, Tally } from "../../messages/generated/files.js";
import type { OpenSamples } from "../../messages/generated/series.js";
import { type Claim, covers, type Plan } from "../../structures/series.js";

const KEPT_AUDITS = 20;
const KEPT_PASSES = 32;
const KEPT_DETAIL = 300;
const NONE: Tally = { unanswered: 0, outdated: 0, failed: 0 };

type Ending = Pick<PastAudit, "outcome" | "stateVersion" | "challenged" | "detail">;

/** How things stand between a verifier and a server. */
export type Standing = Pick<AuditReport, "tally" | "lastPass" | "otherPass" | "waitingSince" | "history">;

export class AuditRun {
  private readonly time = new Date().toISOString();
  private readonly before: AuditLog;
  private outdated = 0;
  open: OpenSamples[];

  constructor(
    suite: string,
    private readonly claim: Required<Claim>,
    stored: AuditLog | undefined,
    private readonly store: (log: AuditLog) => void,
  ) {
    const empty = { open: [], firstAttempt: this.time, passes: [], tally: NONE, history: [] };
    const log: AuditLog = stored ?? { suite, type: "audit-log", version: 1, ...empty };
    // A date from a clock that ran ahead would hold --overdue off until then.
    this.before = log.firstAttempt > this.time ? { ...log, firstAttempt: this.time } : log;
    this.open = this.before.open;
  }

  private endedAs({ detail, ...ending }: Ending): AuditLog {
    const { outcome } = ending;
    const { tally, history } = this.before;
    const own = { time: this.time, ...this.claim, ...ending, detail: detail?.slice(0, KEPT_DETAIL) };
    return {
      ...this.before,
      open: this.open,
      tally: {
        unanswered: tally.unanswered + Number(outcome === "inconclusive" || outcome === "interrupted"),
        outdated: tally.outdated + this.outdated,
        failed: tally.failed + Number(outcome === "failed"),
      },
      history: [...history, own].slice(-KEPT_AUDITS),
    };
  }

  /** Saves the run as interrupted, which is what it was if nothing more is saved. */
  save(open = this.open): void {
    this.open = open;
    this.store(this.endedAs({ outcome: "interrupted" }));
  }

  countOutdated(): void {
    this.outdated++;
  }

  /** Takes back a run that ended in an error of the verifier's own. Its samples stay open. */
  withdraw(): void {
    this.store({ ...this.before, open: this.open });
  }

  /** A pass and the closing of its samples are one write, or a crash could renew the allowance unseen. */
  end(ending: Ending, passed?: Plan): Standing {
    const log = this.endedAs(ending);
    const { passes, firstAttempt, tally, history } = log;
    if (passed) {
      const { shown, closed } = passed;
      const all = [...passes.filter((pass) => !covers(shown, pass)), { time: this.time, ...shown }];
      this.store({ ...log, open: closed, tally: NONE, passes: all.slice(-KEPT_PASSES) });
    } else this.store(log);

    // Like the first attempt, a pass can have been dated ahead.
    const past = passes.filter(({ time }) => time <= this.time);
    const last = past.findLast((each) => covers(each, this.claim));
    return {
      tally,
      ...(last && { lastPass: last.time }),
      ...(past.at(-1) !== last && { otherPass: past.at(-1) }),
      waitingSince: last?.time ?? firstAttempt,
      history,
    };
  }
}
