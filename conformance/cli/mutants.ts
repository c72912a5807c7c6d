import { randomBytes } from "node:crypto";
import type { Command } from "commander";
import type { MutantReport, MutantResult } from "../../reference/messages/generated/quality.js";
import { parseSeed, repeatable } from "./options.js";

interface Flags {
  readonly suite?: string[];
  readonly run?: string[];
  readonly list?: boolean;
  readonly seed?: Uint8Array;
  readonly json?: string;
}

const JOBS = 2;
const SECONDS = 120;

async function mutants({ suite, run, list, seed = randomBytes(32), json }: Flags): Promise<void> {
  const { casesOf, SUITE_IDS } = await import("../cases/index.js");
  const { EXCLUDED, MISTAKES } = await import("../mutants/mistakes.js");
  const { skipMutants } = await import("../mutants/mutant.js");
  const { jsonReport } = await import("../report/json.js");
  const { terminalMutantReport } = await import("../report/quality.js");
  const { adapterConnector } = await import("../runner/adapter.js");
  const { hunt } = await import("../runner/mutants.js");
  const { globMatcher, selectSuites } = await import("../runner/select.js");
  const { prepareOutputs, writeReports } = await import("./outputs.js");
  const { interruption, MAIN } = await import("./process.js");

  const cases = selectSuites(SUITE_IDS, suite).flatMap(casesOf);
  const named = new Set(cases.flatMap(({ requirements }) => requirements));
  const chosen = [...skipMutants(), ...MISTAKES]
    .filter(({ name, breaks }) => !(name in EXCLUDED) && (suite === undefined || named.has(breaks)))
    .filter(({ name }) => run?.some((glob) => globMatcher(glob)(name)) ?? true);
  if (chosen.length === 0) throw new Error("no mutant is chosen: see --list for the names");
  if (list)
    return void process.stdout.write(chosen.map(({ name, summary }) => `${name}  ${summary}\n`).join(""));
  await prepareOutputs({ "--json": json });

  const signal = interruption();
  const results: MutantResult[] = [];
  const queue = chosen.entries();
  async function work(): Promise<void> {
    for (const [at, mutant] of queue) {
      const command = [process.execPath, MAIN, "adapter", "--mutant", mutant.name] as const;
      const connect = adapterConnector({ command, timeout: SECONDS, startupTimeout: SECONDS });
      results[at] = await hunt(mutant, cases, connect, Uint8Array.from(seed), signal);
    }
  }
  await Promise.all(Array.from({ length: JOBS }, work));
  const excluded = Object.entries(EXCLUDED).map(([name, reason]) => ({ name, reason }));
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
