/** The terminal report of `pdp inspect`. The verdict comes last, where it stays in view. */
import type {
  InspectedMessage,
  InspectedRun,
  InspectReport,
} from "../../reference/messages/generated/inspect.js";
import { counted } from "../runner/text.js";
import { paragraphs } from "./terminal.js";

function messageLines({
  path,
  suite,
  type,
  meaning,
  section,
  fields,
  omittedFields,
}: InspectedMessage): string[] {
  const explained = new Set<string>();
  const lines = fields.flatMap((field) => {
    const name = field.path.replace(/\[\d+\]/g, "");
    const isNew = !explained.has(name) && explained.add(name);
    return [
      `  ${field.path} = ${field.value}`,
      ...(isNew ? [`      ${field.meaning} (${field.section})`] : []),
    ];
  });
  const rest =
    omittedFields > 0
      ? [`  ${counted(omittedFields, "further value")} in lists: checked, and not shown`]
      : [];
  return [`${path && `${path}: `}${type} of ${suite}. ${meaning} (${section})`, ...lines, ...rest];
}

function runLines({ title, steps, outcome }: InspectedRun): string[] {
  const lines = steps.map((step) =>
    "name" in step
      ? `         ${step.name} = ${step.value}`
      : `  ${step.held ? "holds" : "FAILS"}  ${step.requirement.padEnd(9)} ${step.meaning ?? ""}`.trimEnd(),
  );
  return [`Steps of ${title}:`, ...lines, `  ${outcome}`];
}

/** Hex of more than 16 bytes, with the end that the report may already have given it. */
const LONG_HEX = /([0-9a-f]{16})[0-9a-f]{17,}(\.\.\.(?: \(\d+ bytes\))?)?/g;

const cutValues = (line: string): string =>
  line.replace(
    LONG_HEX,
    (hex, start: string, end?: string) => start + (end ?? `... (${Math.ceil(hex.length / 2)} bytes)`),
  );

/** With `full`, values are printed as the report has them. */
export function terminalInspectReport(report: InspectReport, full = false): string {
  const { verdict, summary, requirement, fault, rule, section } = report;
  const whole = [...report.messages.map(messageLines), ...report.runs.map(runLines)];
  const shown = full ? whole : whole.map((lines) => lines.map(cutValues));
  const ending =
    verdict === "rejected"
      ? [`REJECTED by ${requirement}: ${fault}`, ...(rule ? [`  ${rule} (${section})`] : [])]
      : [`${verdict.toUpperCase()}: ${summary}.`];
  return paragraphs([
    ...shown,
    full || shown.length === 0 ? [] : ["Long values and lists are cut: add --full to see all of them."],
    report.warnings.map((warning) => `Warning: ${warning}`),
    [...report.notes, ...ending],
  ]);
}
