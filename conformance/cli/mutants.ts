import { execFile } from "node:child_process";
import { randomBytes } from "node:crypto";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import type { Command } from "commander";
import type { MutantReport, MutantResult } from "../../reference/messages/generated/quality.js";
import type { Mutant } from "../mutants/mutant.js";
import type { Ground } from "../runner/mutants.js";
import type { Reached } from "../runner/reached-code.js";
import { parseSeed, repeatable } from "./options.js";
import { interruption, MAIN } from "./process.js";

interface Flags {
  readonly suite?: string[];
  readonly run?: string[];
  readonly list?: boolean;
  readonly seed?: Uint8Array;
  readonly json?: string;
}

const JOBS = availableParallelism();
const SECONDS = 120;

async function groundsFor(globs: string[] | undefined): Promise<Record<"adapter" | "server", Ground>> {
  const { HTTP_CATALOGUE } = await import("../http/index.js");
  const { casesOf, SUITE_IDS, writeScriptsOnAThread } = await import("../suites/catalogue.js");
  const { adapterConnector } = await import("../runner/adapter.js");
  const { ownServerConnector } = await import("../runner/mutant-server.js");
  const { selectSuites } = await import("../runner/select.js");
  writeScriptsOnAThread();
  const suites = selectSuites(SUITE_IDS, globs);
  return {
    adapter: {
      cases: suites.flatMap(casesOf),
      connect: (mutant) =>
        adapterConnector({
          command: [process.execPath, MAIN, "adapter", ...(mutant ? ["--mutant", mutant] : [])],
          timeout: SECONDS,
          startupTimeout: SECONDS,
        }),
    },
    server: {
      cases: suites.filter((id) => HTTP_CATALOGUE.suiteIds.includes(id)).flatMap(HTTP_CATALOGUE.casesOf),
      connect: (mutant) => ownServerConnector(MAIN, mutant, SECONDS),
    },
  };
}

/** For each mutant, the v1 suites that have to kill it alone: those that run its code. */
async function huntersOf({ cases }: Ground): Promise<(mutant: Mutant) => string[]> {
  const { isEquivalent } = await import("../mutants/equivalent.js");
  const { isOfClientOrServer, livesIn } = await import("../mutants/mutant.js");
  const { isPaperSuite } = await import("../runner/verdict.js");
  const suites = [...new Set(cases.map(({ suite }) => suite))].filter((suite) => !isPaperSuite(suite));
  const program = fileURLToPath(new URL("../runner/reached-code.js", import.meta.url));
  const reached: Reached = JSON.parse(
    (await promisify(execFile)(process.execPath, ["--no-opt", program, ...suites])).stdout,
  );
  const named = new Set(
    cases.flatMap(({ suite, requirements }) => requirements.map((id) => `${suite} ${id}`)),
  );
  // A mistake in a constant, or in one branch of shared code, concerns only the suites that have its rule.
  const concerns = (mutant: Mutant, suite: string): boolean =>
    !isOfClientOrServer(mutant) &&
    (mutant.check !== undefined || (livesIn(mutant, suite) && named.has(`${suite} ${mutant.breaks}`)));
  return (mutant) =>
    suites.filter(
      (suite) =>
        reached[suite]?.includes(mutant.name) && concerns(mutant, suite) && !isEquivalent(mutant.name, suite),
    );
}

async function mutants({ suite, run, list, seed = randomBytes(32), json }: Flags): Promise<void> {
  const { allMutants } = await import("../mutants/all.js");
  const { EXCLUDED } = await import("../mutants/checks.js");
  const { isPaperSuite } = await import("../runner/verdict.js");
  const { EQUIVALENT } = await import("../mutants/equivalent.js");
  const { isOfClientOrServer, isOfService } = await import("../mutants/mutant.js");
  const { jsonReport } = await import("../report/json.js");
  const { terminalMutantReport } = await import("../report/quality.js");
  const { confirmKills, hunt, huntingOrder } = await import("../runner/mutants.js");
  const { globMatcher } = await import("../runner/select.js");
  const { prepareOutputs, writeReports } = await import("./outputs.js");

  const grounds = await groundsFor(suite);
  const groundOf = (mutant: Mutant): Ground => (isOfService(mutant) ? grounds.server : grounds.adapter);
  const matching = allMutants().filter(({ name }) => run?.some((glob) => globMatcher(glob)(name)) ?? true);
  const hunters = list && suite === undefined ? () => [] : await huntersOf(grounds.adapter);
  function isConcerned(mutant: Mutant): boolean {
    const others = groundOf(mutant).cases.filter(
      (each) => isPaperSuite(each.suite) || isOfClientOrServer(mutant),
    );
    return hunters(mutant).length > 0 || huntingOrder(mutant, others).length > 0;
  }
  const chosen = matching.filter((mutant) => suite === undefined || isConcerned(mutant));
  if (chosen.length === 0) throw new Error("no mutant is chosen: see --list for the names");
  if (list)
    return void process.stdout.write(chosen.map(({ name, summary }) => `${name}  ${summary}\n`).join(""));
  await prepareOutputs({ "--json": json });

  const options = { seed: Uint8Array.from(seed), signal: interruption() };
  const results: MutantResult[] = [];
  const queue = chosen.entries();
  async function work(): Promise<void> {
    for (const [at, mutant] of queue)
      results[at] = await hunt(mutant, groundOf(mutant), options, hunters(mutant));
  }
  await Promise.all(Array.from({ length: JOBS }, work));
  await Promise.all(Object.values(grounds).map((ground) => confirmKills(results, ground, options)));
  const excluded = [
    ...Object.entries(EXCLUDED).map(([name, reason]) => ({ name, reason })),
    ...EQUIVALENT.map(({ mutant, suites, reason }) => ({
      name: `${mutant} in ${suites.join(", ")}`,
      reason,
    })),
  ];
  const report: MutantReport = {
    type: "mutant-report",
    version: 1,
    seed: Buffer.from(seed).toString("hex"),
    mutants: results,
    excluded,
  };
  await writeReports(terminalMutantReport(report), [[json, () => jsonReport(report)]]);
  process.exitCode = results.every(({ killed }) => killed) ? 0 : 1;
}

export function addMutantsCommand(program: Command): void {
  program
    .command("mutants")
    .description("check that the cases catch the reference with any one rule broken")
    .option(
      "--suite <glob>",
      "only these suites' cases, and the mutants that concern them; repeatable",
      repeatable,
    )
    .option("--run <glob>", "only the mutants whose name matches; repeatable", repeatable)
    .option("--list", "print the chosen mutants, and run nothing")
    .option("--seed <hex>", "seed of the live games (default: random)", parseSeed)
    .option("--json <file>", "write a JSON report; - is stdout")
    .addHelpText("after", "\nExample:\n  pdp mutants --suite wang/v1 --run 'TREE-*'")
    .action(mutants);
}
