/**
 * A program that runs the vectors of the suites in its arguments under V8's coverage, and prints which mutants change code
 * that ran. Coverage has to be on before the reference is loaded, and optimised code is not counted: run it with `--no-opt`.
 */

import { readFileSync } from "node:fs";
import type { Profiler } from "node:inspector";
import { Session } from "node:inspector/promises";
import { allMutants } from "../mutants/all.js";
import { type Mutant, placeOfPatch, REFERENCE } from "../mutants/mutant.js";

/** By suite, the names of the mutants whose code it runs. */
export type Reached = Record<string, string[]>;

type Coverage = readonly Profiler.ScriptCoverage[];

/** The innermost of the ranges around an offset has run. `inBlocks` looks at blocks, and else only at whole functions. */
function hasRun(coverage: Coverage, file: string, offset: number, inBlocks: boolean): boolean {
  const { functions = [] } = coverage.find(({ url }) => url === new URL(file, REFERENCE).href) ?? {};
  const around = functions
    .flatMap(({ ranges }) => (inBlocks ? ranges : ranges.slice(0, 1)))
    .filter(({ startOffset, endOffset }) => startOffset <= offset && offset < endOffset)
    .sort((a, b) => a.endOffset - a.startOffset - (b.endOffset - b.startOffset));
  return (around[0]?.count ?? 0) > 0;
}

/** What runs as the reference loads, such as the line of a constant, counts as run by every suite. */
function runsMutant({ check, patches }: Mutant, onLoad: Coverage, coverage: Coverage): boolean {
  if (check) return hasRun(coverage, ...check, true);
  return patches.some((patch) => {
    const [, end] = placeOfPatch(readFileSync(new URL(patch.file, REFERENCE), "utf8"), patch);
    return [onLoad, coverage].some((each) => hasRun(each, patch.file, end - 1, false));
  });
}

async function reachedCode(suites: readonly string[], mutants: readonly Mutant[]): Promise<Reached> {
  const session = new Session();
  session.connect();
  await session.post("Profiler.enable");
  await session.post("Profiler.startPreciseCoverage", { callCount: true, detailed: true });
  const sinceLast = async (): Promise<Coverage> =>
    (await session.post("Profiler.takePreciseCoverage")).result;
  const { createEndpoint } = await import("../../reference/adapter/endpoint.js");
  const { cachingCurve } = await import("../../reference/primitives/caching-curve.js");
  const { casesFrom, vectorFilesOf } = await import("../cases/replay.js");
  const call = createEndpoint(cachingCurve);
  const peer = {
    call: async (method: string, params: object) => call(method, params),
    restart: async () => {},
  };
  const onLoad = await sinceLast();
  const reached: Reached = {};
  for (const suite of suites) {
    for (const each of vectorFilesOf(suite).flatMap(casesFrom))
      await each.run({ peer, seed: new Uint8Array(32) });
    const coverage = await sinceLast();
    reached[suite] = mutants.filter((mutant) => runsMutant(mutant, onLoad, coverage)).map(({ name }) => name);
  }
  session.disconnect();
  return reached;
}

process.stdout.write(JSON.stringify(await reachedCode(process.argv.slice(2), allMutants())));
