/** Runs the ordinary cases against a mutant, until one tells it from the reference. */
import type { MutantResult } from "../../reference/messages/generated/quality.js";
import type { CaseResult } from "../../reference/messages/generated/report.js";
import type { Case } from "../cases/case.js";
import { livesIn, type Mutant } from "../mutants/mutant.js";
import type { Connect } from "./connection.js";
import { type RunOptions, runCases } from "./run.js";

/** The cases of the suites that name the broken requirement: first those that name it, the narrowest first. */
export function huntingOrder(mutant: Mutant, every: readonly Case[]): Case[] {
  const { breaks, lookAt } = mutant;
  const cases = every.filter(({ suite }) => livesIn(mutant, suite));
  const names = ({ requirements }: Case): boolean => requirements.includes(breaks);
  const likely = cases
    .filter(names)
    .sort(
      (a, b) =>
        a.requirements.indexOf(breaks) - b.requirements.indexOf(breaks) ||
        a.requirements.length - b.requirements.length,
    );
  const suites = new Set(likely.map(({ suite }) => suite));
  const all = [...likely, ...cases.filter((each) => suites.has(each.suite) && !names(each))];
  return [...new Set([...all.filter(({ id }) => lookAt !== undefined && id.includes(lookAt)), ...all])];
}

/**
 * Only a wrong verdict or output kills. A mutant that throws gives an error reply, which fails a case too,
 * but says nothing of an implementation that would have gone on.
 */
function onWrongAnswersOnly(original: Case, wrong: Set<string>): Case {
  return {
    ...original,
    run: (context) =>
      original.run(context).catch((error: Error) => {
        if (error.name !== "CaseFailure") return { skipped: error.message };
        wrong.add(original.id);
        throw error;
      }),
  };
}

/** Where the hunt for a mutant takes place: through an adapter, or against a server. */
export interface Ground {
  readonly cases: readonly Case[];
  /** Reaches the named mutant, or the reference itself. */
  connect(mutant?: string): Connect;
}

export type HuntOptions = Pick<RunOptions, "seed" | "signal">;

async function firstFailure(
  subject: string,
  cases: readonly Case[],
  connect: Connect,
  options: HuntOptions,
): Promise<CaseResult | undefined> {
  const { error, results } = await runCases({ ...options, cases, connect, stopAtFirstFailure: true });
  if (error) throw new Error(`${subject} could not be run: ${error.message} ${error.stderr ?? ""}`);
  return results.find(({ status }) => status === "failed");
}

export async function hunt(mutant: Mutant, ground: Ground, options: HuntOptions): Promise<MutantResult> {
  const { name, summary } = mutant;
  const wrong = new Set<string>();
  const cases = huntingOrder(mutant, ground.cases).map((each) => onWrongAnswersOnly(each, wrong));
  const killer = await firstFailure(`the mutant ${name}`, cases, ground.connect(name), options);
  // The run loop fails a case in which the peer crashed or hung, whatever the case says.
  if (killer && !wrong.has(killer.id))
    throw new Error(`the mutant ${name} gave no answer in ${killer.id}: ${killer.failure?.cause}`);
  return {
    name,
    summary,
    killed: killer !== undefined,
    ...(killer && { by: killer.id, cause: killer.failure?.cause }),
  };
}

/** Throws if the reference fails a case that killed a mutant: such a kill shows nothing. */
export async function confirmKills(
  results: readonly MutantResult[],
  ground: Ground,
  options: HuntOptions,
): Promise<void> {
  const killers = new Set(results.map(({ by }) => by));
  const cases = ground.cases.filter(({ id }) => killers.has(id));
  if (cases.length === 0) return;
  const failed = await firstFailure("the reference", cases, ground.connect(), options);
  if (failed) throw new Error(`the reference itself fails ${failed.id}: ${failed.failure?.cause}`);
}
