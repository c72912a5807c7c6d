/** The terminal reports on the conformance suite itself. */
import type {
  CoverageReport,
  MutantReport,
  MutantResult,
} from "../../reference/messages/generated/quality.js";
import { counted } from "../runner/text.js";
import { paragraphs } from "./terminal.js";

const titled = (title: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? [title, ...lines] : [];

export function terminalCoverageReport({ requirements, notObservable, problems }: CoverageReport): string {
  const covered = requirements.filter(({ cases }) => cases > 0).length;
  return paragraphs([
    requirements.map(
      ({ id, cases, section }) => `${id.padEnd(10)} ${counted(cases, "case").padStart(11)}  ${section}`,
    ),
    titled(
      "Not observable from outside:",
      notObservable.map(({ id, reason }) => `  ${id}: ${reason}`),
    ),
    problems.map((problem) => `Problem: ${problem}`),
    [
      `${problems.length > 0 ? "FAILED" : "PASSED"}: ${covered} of ${counted(requirements.length, "requirement")} have cases, and ${notObservable.length} more cannot be observed.`,
    ],
  ]);
}

function fateOf({ killed, by, killers = [], survivesIn }: MutantResult): string {
  if (!killed) return `SURVIVED${survivesIn ? ` in ${survivesIn.join(", ")}` : ""}`;
  return `killed by ${by}${killers.length > 1 ? `, and in ${counted(killers.length - 1, "more suite")}` : ""}`;
}

export function terminalMutantReport({ mutants, excluded, seed }: MutantReport): string {
  const width = Math.max(...mutants.map(({ name }) => name.length));
  const survivors = mutants.filter(({ killed }) => !killed);
  return paragraphs([
    mutants.map((mutant) => `${mutant.name.padEnd(width)}  ${fateOf(mutant)}`),
    titled(
      "Not hunted:",
      excluded.map(({ name, reason }) => `  ${name}: ${reason}`),
    ),
    survivors.map(
      ({ name, summary }) =>
        `Survivor: ${name}. ${summary} Repeat with: pdp mutants --run ${name} --seed ${seed}`,
    ),
    [
      `${survivors.length > 0 ? "FAILED" : "PASSED"}: ${mutants.length - survivors.length} of ${counted(mutants.length, "mutant")} killed, in ${counted(mutants.flatMap(({ killers = [] }) => killers).length, "hunt")}.`,
    ],
  ]);
}
