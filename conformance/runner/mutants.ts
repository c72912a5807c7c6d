/** Runs the ordinary cases against a mutant, until one tells it from the reference. */
import type { MutantResult } from "../../reference/messages/generated/quality.js";
import type { Case } from "../cases/case.js";
import type { Mutant } from "../mutants/mutant.js";
import type { Connect } from "./connection.js";
import { runCases } from "./run.js";

/** The cases of the suites that name the broken requirement: first those that name it, the narrowest first. */
export function huntingOrder({ breaks }: Mutant, cases: readonly Case[]): Case[] {
  const names = ({ requirements }: Case): boolean => requirements.includes(breaks);
  const likely = cases
    .filter(names)
    .sort(
      (a, b) =>
        a.requirements.indexOf(breaks) - b.requirements.indexOf(breaks) ||
        a.requirements.length - b.requirements.length,
    );
  const suites = new Set(likely.map(({ suite }) => suite));
  return [...likely, ...cases.filter((each) => suites.has(each.suite) && !names(each))];
}

/**
 * Only a wrong verdict or output kills. A mutant that throws gives an error reply, which fails a case too,
 * but says nothing of an implementation that would have gone on.
 */
function onWrongAnswersOnly(original: Case): Case {
  return {
    ...original,
    run: (context) =>
      original.run(context).catch((error: Error) => {
        if (error.name === "CaseFailure") throw error;
        return { skipped: error.message };
      }),
  };
}

export async function hunt(
  mutant: Mutant,
  cases: readonly Case[],
  connect: Connect,
  seed: Uint8Array,
  signal: AbortSignal,
): Promise<MutantResult> {
  const { name, summary } = mutant;
  const run = await runCases({
    cases: huntingOrder(mutant, cases).map(onWrongAnswersOnly),
    connect,
    seed,
    signal,
    stopAtFirstFailure: true,
  });
  if (run.error)
    throw new Error(`the mutant ${name} could not be run: ${run.error.message} ${run.error.stderr ?? ""}`);
  const killer = run.results.find(({ status }) => status === "failed");
  return {
    name,
    summary,
    killed: killer !== undefined,
    ...(killer && { by: killer.id, cause: killer.failure?.cause }),
  };
}
