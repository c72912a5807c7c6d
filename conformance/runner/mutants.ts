/** Runs the ordinary cases against a mutant, until one tells it from the reference. */
import type { MutantResult } from "../../reference/messages/generated/quality.js";
import type { CaseResult } from "../../reference/messages/generated/report.js";
import type { Case } from "../cases/case.js";
import { livesIn, type Mutant } from "../mutants/mutant.js";
import type { Connect, Connection } from "./connection.js";
import { type RunOptions, runCases } from "./run.js";

/**
 * The cases of the suites that name the broken requirement, or of the one that is asked for: first those that name it,
 * the narrowest first. What the sweep builds at run time is costly, and comes last.
 */
export function huntingOrder(mutant: Mutant, every: readonly Case[], only?: string): Case[] {
  const { breaks, lookAt } = mutant;
  const cases = every.filter(({ suite }) => (only === undefined ? livesIn(mutant, suite) : suite === only));
  const names = ({ requirements }: Case): boolean => requirements.includes(breaks);
  const likely = cases
    .filter(names)
    .sort(
      (a, b) =>
        a.requirements.indexOf(breaks) - b.requirements.indexOf(breaks) ||
        a.requirements.length - b.requirements.length,
    );
  const suites = new Set(only === undefined ? likely.map(({ suite }) => suite) : [only]);
  const all = [...likely, ...cases.filter((each) => suites.has(each.suite) && !names(each))].sort(
    (a, b) => Number(a.isSweep ?? false) - Number(b.isSweep ?? false),
  );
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

/** One process serves several runs in a row, which saves a start for each suite. */
function lending(connect: Connect): { connect: Connect; close(): Promise<void> } {
  let lent: Promise<Connection> | undefined;
  return {
    async connect(signal) {
      lent ??= connect(signal);
      return { ...(await lent), close: async () => {} };
    },
    close: async () => (await lent?.catch(() => undefined))?.close(),
  };
}

/** Each of `suites` has to kill it with its own cases. If there is none, any suite may. */
export async function hunt(
  mutant: Mutant,
  ground: Ground,
  options: HuntOptions,
  suites: readonly string[] = [],
): Promise<MutantResult> {
  const { name, summary } = mutant;
  const { connect, close } = lending(ground.connect(name));
  const killers: CaseResult[] = [];
  const survivesIn: string[] = [];
  try {
    for (const suite of suites.length > 0 ? suites : [undefined]) {
      const wrong = new Set<string>();
      const cases = huntingOrder(mutant, ground.cases, suite).map((each) => onWrongAnswersOnly(each, wrong));
      const killer = await firstFailure(`the mutant ${name}`, cases, connect, options);
      // The run loop fails a case in which the peer crashed or hung, whatever the case says.
      if (killer && !wrong.has(killer.id))
        throw new Error(`the mutant ${name} gave no answer in ${killer.id}: ${killer.failure?.cause}`);
      if (killer) killers.push(killer);
      else if (suite !== undefined) survivesIn.push(suite);
    }
  } finally {
    await close();
  }
  const [first] = killers;
  return {
    name,
    summary,
    killed: first !== undefined && survivesIn.length === 0,
    ...(first && { by: first.id, cause: first.failure?.cause, killers: killers.map(({ id }) => id) }),
    ...(survivesIn.length > 0 && { survivesIn }),
  };
}

/** Throws if the reference fails a case that killed a mutant: such a kill shows nothing. */
export async function confirmKills(
  results: readonly MutantResult[],
  ground: Ground,
  options: HuntOptions,
): Promise<void> {
  const killers = new Set(results.flatMap((result) => result.killers ?? []));
  const cases = ground.cases.filter(({ id }) => killers.has(id));
  if (cases.length === 0) return;
  const failed = await firstFailure("the reference", cases, ground.connect(), options);
  if (failed) throw new Error(`the reference itself fails ${failed.id}: ${failed.failure?.cause}`);
}
