import { printable } from "../runner/text.js";

/** The report as its schema describes it. */
export function jsonReport(report: { readonly type: string }): string {
  // JSON.stringify leaves C1 controls and direction overrides raw; their escapes are the same JSON.
  return `${JSON.stringify(report, null, 2).replace(/[^\n -~]+/g, printable)}\n`;
}
