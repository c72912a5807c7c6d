/** Turns a run into the one result that every report shows. */

import type {
  CaseResult,
  SuiteResult,
  Summary,
  TestReport,
  Verdict,
} from "../../reference/messages/generated/report.js";
import type { Role } from "../cases/case.js";
import type { Isolation } from "./isolate.js";
import type { KnownFailures } from "./known.js";
import type { Run } from "./run.js";
import { type Selection, suitesMatching } from "./select.js";
import { counted } from "./text.js";

export const ROLES: readonly Role[] = ["owner", "prover", "verifier"];

const MAX_NOTES = 256;

export const EXIT_STATUS: Readonly<Record<Verdict, number>> = { passed: 0, failed: 1, error: 2 };

/** Whether the suite is a scheme as published, flaws included. */
export const isPaperSuite = (suite: string): boolean => suite.endsWith("/paper");

export interface Circumstances {
  readonly selection: Selection;
  /** Every suite that exists, chosen or not. */
  readonly suiteIds: readonly string[];
  readonly seed: Uint8Array;
  readonly known?: KnownFailures;
  readonly notes?: readonly string[];
  readonly isPartial?: boolean;
  readonly isolations?: ReadonlyMap<string, Isolation>;
  /** The command that runs one case again, after those that it needs. */
  repeat(result: CaseResult, after: Isolation["after"]): string;
}

export function summarise(results: readonly CaseResult[]): Summary {
  const count = (test: (result: CaseResult) => unknown) => results.filter(test).length;
  const blocked = count(({ blockedBy }) => blockedBy);
  return {
    passed: count(({ status }) => status === "passed"),
    failed: count(({ status }) => status === "failed"),
    skipped: count(({ status }) => status === "skipped"),
    known: count(({ known }) => known),
    notRun: count(({ notRun }) => notRun),
    exposures: count(({ exposure }) => exposure !== undefined),
    ...(blocked > 0 && { blocked }),
  };
}

/** A summary in words. */
export function tally({ passed, failed, skipped, known, notRun, blocked = 0 }: Summary): string {
  const among = (count: number, kind: string) => (count > 0 ? ` (${count} ${kind})` : "");
  return `${passed} passed, ${failed} failed${among(known, "known")}, ${skipped} skipped${among(blocked, "blocked")}${among(notRun, "not run")}`;
}

function suiteResult(suite: string, { results, hello }: Run, { whole }: Selection): SuiteResult {
  const own = results.filter((result) => result.suite === suite);
  const roles = ROLES.filter((role) => whole.some((each) => each.suite === suite && each.role === role));
  const checked = (role: Role) => own.some((result) => result.role === role && result.status !== "skipped");
  return {
    suite,
    insecure: isPaperSuite(suite),
    supported: hello?.suites.some((offer) => offer.suite === suite) ?? false,
    rolesChecked: roles.filter(checked),
    rolesUnchecked: roles.filter((role) => !checked(role)),
    summary: summarise(own),
  };
}

function problemsOf(run: Run, summary: Summary, { selection, suiteIds, known }: Circumstances): string[] {
  const problems = [...(run.error ? [run.error.message] : []), ...run.problems, ...(known?.problems ?? [])];
  const declared = run.hello?.suites.map(({ suite }) => suite);
  for (const glob of selection.filters.suite ?? []) {
    if (declared && !suitesMatching(glob, suiteIds).some((suite) => declared.includes(suite))) {
      problems.push(
        `--suite ${glob} is not supported: the implementation declares ${declared.slice(0, 20).join(", ") || "no suite"}`,
      );
    }
  }
  for (const { id, status } of run.results) {
    if (status === "passed" && known?.has(id))
      problems.push(`${id} passed, but is on the known-failing list: take it off`);
  }
  if (!run.error && summary.passed + summary.failed === 0) {
    problems.push(
      `nothing was checked: ${summary.skipped > 0 ? "every case was skipped" : "no case was selected"}`,
    );
  }
  return [...new Set(problems)];
}

/** The failures by class, where the cases name one, and the warnings. */
function findings(results: readonly CaseResult[]): string[] {
  const classes = Object.entries({ break: "break", robustness: "robustness finding" }).flatMap(
    ([name, noun]) => {
      const { length } = results.filter(({ failure }) => failure?.finding === name);
      return length > 0 ? [counted(length, noun)] : [];
    },
  );
  const warnings = results.filter(({ warning }) => warning !== undefined).length;
  return [
    ...(classes.length > 0 ? [`Of the failures: ${classes.join(", ")}.`] : []),
    ...(warnings > 0 ? [`${counted(warnings, "warning")}.`] : []),
  ];
}

/** What a reader of the verdict must know was left out. */
function caveats(suites: readonly SuiteResult[], { cases, whole, filters }: Selection): string[] {
  const leftOut = filters.quick ? whole.filter(({ isSweep }) => isSweep).length : 0;
  const partial = new Map<string, string[]>();
  for (const { suite, rolesChecked, rolesUnchecked, summary } of suites) {
    if (rolesUnchecked.length === 0 || summary.passed + summary.failed === 0) continue;
    const roles =
      rolesChecked.length > 0
        ? `only the ${rolesChecked.join(" and ")} role${rolesChecked.length > 1 ? "s" : ""}`
        : "no role";
    partial.set(roles, [...(partial.get(roles) ?? []), suite]);
  }
  return [
    ...(leftOut > 0
      ? [`Quick: the ${counted(leftOut, "case")} of the sweep that are built at run time were left out.`]
      : []),
    ...(cases.length + leftOut < whole.length
      ? [`A selection: ${cases.length} of ${whole.length} cases.`]
      : []),
    ...[...partial].map(([roles, ids]) => `Partial: covers ${roles} of ${ids.join(", ")}.`),
  ];
}

export function conclude(run: Run, circumstances: Circumstances): TestReport {
  const { selection, suiteIds, seed, repeat } = circumstances;
  const { hello, error, results } = run;
  const { shard } = selection.filters;
  const summary = summarise(results);
  const suites = [...new Set(results.map(({ suite }) => suite))].map((id) => suiteResult(id, run, selection));
  const problems = problemsOf(run, summary, circumstances);
  const verdict = error
    ? "error"
    : summary.failed > summary.known || problems.length > 0
      ? "failed"
      : "passed";
  const lead = `${verdict.toUpperCase()}: ${tally(summary)}${problems.length > 0 ? `, ${counted(problems.length, "problem")} with the run` : ""}.`;
  return {
    type: "test-report",
    version: 1,
    verdict,
    headline: [lead, ...findings(results), ...caveats(suites, selection)].join(" "),
    ...(hello && { implementation: { name: hello.name, ...(hello.version && { version: hello.version }) } }),
    seed: Buffer.from(seed).toString("hex"),
    ...(shard && { shard: `${shard.index}/${shard.count}` }),
    problems,
    ...(error?.stderr && { stderr: error.stderr }),
    notes: [
      ...(circumstances.notes ?? []),
      ...(hello?.suites ?? [])
        .filter(({ suite }) => !suiteIds.includes(suite) && !circumstances.isPartial)
        .map(({ suite }) => `the implementation declares ${suite}, which this runner does not know`),
    ].slice(0, MAX_NOTES),
    summary,
    suites,
    cases: results.map((result) => {
      const { alone, after = [] } = circumstances.isolations?.get(result.id) ?? {};
      return result.failure
        ? {
            ...result,
            failure: { ...result.failure, ...(alone && { alone }), repeat: repeat(result, after) },
          }
        : result;
    }),
  };
}
