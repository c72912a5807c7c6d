/** The work of `pdp test`, apart from its flags so that other commands start without loading it. */
import { randomBytes } from "node:crypto";
import { basename, delimiter, dirname, relative } from "node:path";
import type { CaseResult } from "../../reference/messages/generated/report.js";
import { htmlReport } from "../report/html.js";
import { jsonReport } from "../report/json.js";
import { junitReport } from "../report/junit.js";
import { terminalReport } from "../report/terminal.js";
import { adapterConnector } from "../runner/adapter.js";
import type { Connect } from "../runner/connection.js";
import { parseKnownFailures } from "../runner/known.js";
import { runCases } from "../runner/run.js";
import { type Catalogue, type Filters, selectCases } from "../runner/select.js";
import { printable, shellWord } from "../runner/text.js";
import { conclude, EXIT_STATUS } from "../runner/verdict.js";
import { MIB, readBytes, readText } from "./files.js";
import { prepareOutputs, writeReports } from "./outputs.js";
import { interruption, MAIN } from "./process.js";
import { progress } from "./progress.js";

export interface TestFlags extends Filters {
  readonly adapter?: string;
  readonly bridge?: string;
  readonly server?: string;
  readonly blackBox?: boolean;
  readonly list?: boolean;
  readonly seed?: Uint8Array;
  readonly data?: string;
  readonly knownFailing?: string;
  readonly jobs?: number;
  readonly timeout: number;
  readonly startupTimeout: number;
  readonly giveUpAfter?: number;
  readonly failFast?: boolean;
  readonly json?: string;
  readonly junit?: string;
  readonly html?: string;
}

const DATA_LIMIT = 32 * MIB;
const KNOWN_FAILING_LIMIT = 4 * MIB;

/** The flags on which a case's outcome depends, beside the seed. */
const REPEATED_FLAGS = {
  adapter: "--adapter",
  bridge: "--bridge",
  server: "--server",
  data: "--data",
  timeout: "--timeout",
  startupTimeout: "--startup-timeout",
} as const;

/** The words that start this program from the user's shell. */
export function invocation(): string[] {
  const script = process.argv[1] ?? MAIN;
  // npm lengthens the PATH for its children only.
  const onPath = !process.env.npm_command && process.env.PATH?.split(delimiter).includes(dirname(script));
  if (onPath && basename(script) === "pdp") return ["pdp"];
  const near = relative(".", script);
  return ["node", near.startsWith("..") ? script : near];
}

function repeater(flags: TestFlags, isGiven: (name: string) => boolean, seed: Uint8Array) {
  const names = (Object.keys(REPEATED_FLAGS) as (keyof typeof REPEATED_FLAGS)[]).filter(isGiven);
  const start = [
    ...invocation(),
    "test",
    ...(flags.blackBox ? ["--black-box"] : []),
    ...names.flatMap((name) => [REPEATED_FLAGS[name], `${flags[name]}`]),
  ];
  const hex = Buffer.from(seed).toString("hex");
  return ({ suite, id }: CaseResult) =>
    [...start, ...(flags.blackBox ? [] : ["--suite", suite]), "--run", id, "--seed", hex]
      .map(shellWord)
      .join(" ");
}

/**
 * Runs the chosen cases, writes the reports, and returns the exit status. `isGiven` tells a typed flag from a default.
 * `connect` reaches an implementation that is neither an adapter nor a server.
 */
export async function runTest(
  flags: TestFlags,
  isGiven: (name: string) => boolean,
  catalogue: Catalogue,
  connect?: Connect,
): Promise<number> {
  const { adapter, server, json, junit, html, knownFailing, timeout, startupTimeout } = flags;
  if (adapter?.trim() === "")
    throw new Error("--adapter is empty: give the command that starts the implementation");
  const selection = selectCases(catalogue, flags);
  const { cases } = selection;
  if (flags.list) {
    process.stdout.write(cases.map(({ id }) => `${id}\n`).join(""));
    return 0;
  }
  await prepareOutputs(
    { "--json": json, "--junit": junit, "--html": html },
    { "--bridge": flags.bridge, "--data": flags.data, "--known-failing": knownFailing },
  );
  const data = flags.data === undefined ? undefined : await readBytes(flags.data, DATA_LIMIT);
  const list = knownFailing === undefined ? "" : await readText(knownFailing, KNOWN_FAILING_LIMIT);
  const known = parseKnownFailures(list, selection, catalogue);
  const seed = flags.seed ?? Uint8Array.from(randomBytes(32));

  const meter = progress(cases.length);
  const run = await runCases({
    cases,
    connect:
      connect ??
      (server !== undefined
        ? (await import("../runner/server.js")).serverConnector(server, timeout)
        : adapterConnector({
            command: adapter ?? [process.execPath, MAIN, "adapter"],
            timeout,
            startupTimeout,
          })),
    seed,
    data,
    jobs: flags.jobs ?? ((adapter ?? server ?? connect) === undefined ? 2 : 1),
    signal: interruption(),
    stopAtFirstFailure: flags.failFast,
    giveUpAfter: flags.giveUpAfter,
    isKnown: known.has,
    onResult: meter.count,
  });
  meter.clear();

  const repeat = repeater(flags, isGiven, seed);
  const { suiteIds, notes } = catalogue;
  const report = conclude(run, { selection, suiteIds, notes, seed, known, repeat });
  await writeReports(terminalReport(report), [
    [json, () => jsonReport(report)],
    [junit, () => junitReport(report)],
    [html, () => htmlReport(report)],
  ]);
  if (run.error) process.stderr.write(`pdp: ${printable(run.error.message)}\n`);
  return EXIT_STATUS[report.verdict];
}
