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
      : `  ${step.held ? "holds" : "FAILS"}  ${step.requirement}`,
  );
  return [`Steps of ${title}:`, ...lines, `  ${outcome}`];
}

export function terminalInspectReport(report: InspectReport): string {
  const { requirement, fault, rule, section } = report;
  const verdict =
    report.verdict === "accepted"
      ? ["ACCEPTED: no requirement is broken."]
      : [`REJECTED by ${requirement}: ${fault}`, ...(rule ? [`  ${rule} (${section})`] : [])];
  return paragraphs([
    ...report.messages.map(messageLines),
    ...report.runs.map(runLines),
    report.warnings.map((warning) => `Warning: ${warning}`),
    [...report.notes, ...verdict],
  ]);
}
