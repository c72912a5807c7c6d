/** What `pdp audit` says at its end. */
import type { AuditReport } from "../../reference/messages/generated/files.js";
import { counted } from "../runner/text.js";
import { atVersion, copiesNamed, FRESHNESS_UNCHECKED } from "./client.js";

export const EXIT_STATUS: Readonly<Record<AuditReport["outcome"], number>> = {
  passed: 0,
  failed: 1,
  overdue: 1,
  inconclusive: 2,
  outdated: 2,
};

export const percent = (share: number): string => `${Number((100 * share).toPrecision(12))}%`;

const when = (time: string): string => time.replace(/\.\d+/, "");

function passLine(
  { suite, stateVersion, blockCount = 0, challenged, loss, confidence }: AuditReport,
  isInsecure: boolean,
): string {
  const lead = `PASSED: ${challenged} of ${counted(blockCount, "block")} checked${atVersion(stateVersion)} (${suite}).`;
  if (isInsecure) return `${lead} That promises nothing: in this suite a server can cheat.`;
  if (challenged === blockCount) return `${lead} Any loss would have been caught.`;
  // The sample alone has a better chance, but the server may have let others go by.
  return `${lead} A loss of ${percent(loss)} would have been caught with ${percent(confidence)} probability.`;
}

function verdictLine(report: AuditReport, isInsecure: boolean): string {
  const { outcome, detail, badCopies = [], waitingSince } = report;
  if (outcome === "passed") return passLine(report, isInsecure);
  if (outcome === "overdue")
    return `FAILED: the server is overdue, with no pass since ${when(waitingSince)}. This time: ${detail}.`;
  if (outcome !== "failed") return `${outcome.toUpperCase()}: nothing was shown about the file.`;
  return `FAILED: ${detail}.${badCopies.length > 0 ? ` Corrupted: ${copiesNamed(badCopies)}.` : ""}`;
}

function lastPassLine({ lastPass, otherPass, server, outcome }: AuditReport): string {
  const which = outcome === "passed" ? "The last pass before this one" : "The last pass";
  if (otherPass === undefined)
    return lastPass ? `${which} was at ${when(lastPass)}.` : "No earlier pass is on record.";
  const how = otherPass.server === server ? "with a weaker aim" : `from ${otherPass.server}`;
  const alike = lastPass ? `The last like this audit was at ${when(lastPass)}.` : "None was like this audit.";
  return `${which} was at ${when(otherPass.time)}, ${how}. ${alike}`;
}

function tallyLine({ tally: { unanswered, outdated, failed }, lastPass, otherPass }: AuditReport): string {
  const parts = [
    `${counted(unanswered, "attempt")} went unanswered`,
    ...(outdated > 0 ? [`${outdated} met a newer state`] : []),
    ...(failed > 0 ? [`${failed} failed`] : []),
  ];
  return `Since the ${(lastPass ?? otherPass) ? "last pass" : "first attempt"}, ${parts.join(", ")}.`;
}

export function verdictLines(report: AuditReport, isInsecure: boolean): string[] {
  const isPass = report.outcome === "passed";
  const hasPast = !isPass || report.history.length > 1 || report.tally.outdated > 0;
  return [
    verdictLine(report, isInsecure),
    ...(isPass && !report.freshnessChecked ? [FRESHNESS_UNCHECKED] : []),
    ...(hasPast ? [`${lastPassLine(report)} ${tallyLine(report)}`] : []),
  ];
}
