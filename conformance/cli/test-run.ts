/** The work of `pdp test`, apart from its flags so that other commands start without loading it. */

import { randomBytes } from "node:crypto";
import { htmlReport } from "../report/html.js";
import { jsonReport } from "../report/json.js";
import { junitReport } from "../report/junit.js";
import { terminalReport } from "../report/terminal.js";
import { adapterConnector } from "../runner/adapter.js";
import type { Connect } from "../runner/connection.js";
import { isolateFailures } from "../runner/isolate.js";
import { parseKnownFailures } from "../runner/known.js";
import { runCases } from "../runner/run.js";
import { type Catalogue, selectCases } from "../runner/select.js";
import { printable } from "../runner/text.js";
import { conclude, EXIT_STATUS } from "../runner/verdict.js";
import { MIB, readBytes, readText } from "./files.js";
import { prepareOutputs, writeReports } from "./outputs.js";
import { interruption, MAIN } from "./process.js";
import { progress } from "./progress.js";
import { commandsFor } from "./repeat.js";
import type { TestFlags } from "./test-flags.js";

const DATA_LIMIT = 32 * MIB;
const KNOWN_FAILING_LIMIT = 4 * MIB;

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
    {
      "--bridge": flags.bridge,
      "--data": flags.data,
      "--vectors": flags.vectors,
      "--known-failing": knownFailing,
    },
  );
  const data = flags.data === undefined ? undefined : await readBytes(flags.data, DATA_LIMIT);
  const list = knownFailing === undefined ? "" : await readText(knownFailing, KNOWN_FAILING_LIMIT);
  const known = parseKnownFailures(list, selection, catalogue);
  const seed = flags.seed ?? Uint8Array.from(randomBytes(32));

  const meter = progress(cases.length);
  const playing = {
    connect:
      connect ??
      (server !== undefined
        ? (await import("../runner/server.js")).serverConnector(server, timeout)
        : adapterConnector({
            command: adapter ?? [process.execPath, MAIN, "adapter"],
            timeout,
            startupTimeout,
            readsAhead: adapter === undefined,
          })),
    seed,
    data,
    signal: interruption(),
  };
  const run = await runCases({
    ...playing,
    cases,
    jobs: flags.jobs ?? ((adapter ?? server ?? connect) === undefined ? 2 : 1),
    stopAtFirstFailure: flags.failFast,
    giveUpAfter: flags.giveUpAfter,
    isKnown: known.has,
    onResult: meter.count,
  });
  meter.clear();

  // A black box draws its own randomness, and a server cannot be started anew.
  const isRepeatable = !flags.blackBox && server === undefined && !run.error;
  const isolations = isRepeatable ? await isolateFailures(run, playing) : undefined;
  const { repeat, listExposures } = commandsFor(flags, isGiven, seed);
  const { suiteIds, notes, isPartial } = catalogue;
  const report = conclude(run, { selection, suiteIds, notes, isPartial, seed, known, isolations, repeat });
  await writeReports(terminalReport(report, flags.exposures ? undefined : listExposures), [
    [json, () => jsonReport(report)],
    [junit, () => junitReport(report)],
    [html, () => htmlReport(report)],
  ]);
  if (run.error) process.stderr.write(`pdp: ${printable(run.error.message)}\n`);
  return EXIT_STATUS[report.verdict];
}
