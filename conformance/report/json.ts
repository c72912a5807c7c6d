import type { AttackReport, TestReport } from "../../reference/messages/generated/report.js";
import { printable } from "../runner/text.js";

/** The report as schemas/report.json describes it. */
export function jsonReport(report: TestReport | AttackReport): string {
  // JSON.stringify leaves C1 controls and direction overrides raw; their escapes are the same JSON.
  return `${JSON.stringify(report, null, 2).replace(/[^\n -~]+/g, printable)}\n`;
}
