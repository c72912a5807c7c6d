import { join } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { OwnFile } from "../generate/own-vectors.js";
import type { Order, SuiteFiles } from "../generate/suite-files.js";
import { threadsOption } from "./client.js";
import { countUpTo, parseSeed, repeatable } from "./options.js";
import { statusLine } from "./progress.js";

interface Flags {
  readonly out: string;
  readonly suite?: string[];
  readonly seed?: Uint8Array;
  readonly backend?: Order["backend"];
  readonly threads?: number;
  readonly data?: string;
  readonly blockSize?: number;
  readonly copies?: number;
  readonly parameter?: OwnFile["parameters"];
}

/** Gathers `NAME=VALUE`. A value is a whole number, or the hex of a key. */
function parameter(text: string, earlier: OwnFile["parameters"] = {}): OwnFile["parameters"] {
  const [, name, value = ""] = /^([A-Za-z]+)=([0-9]{1,15}|[0-9a-f]{64})$/.exec(text) ?? [];
  if (name === undefined)
    throw new InvalidArgumentError("Give NAME=VALUE with a whole number or a key in hex, as in width=4.");
  return { ...earlier, [name]: value.length === 64 ? value : Number(value) };
}

async function ownFileOf({
  data,
  blockSize,
  copies,
  parameter: others,
}: Flags): Promise<OwnFile | undefined> {
  const { MAX_OWN_BYTES } = await import("../generate/own-vectors.js");
  const { readBytes } = await import("./files.js");
  const named = { ...(blockSize && { blockSize }), ...(copies && { copies }) };
  const twice = Object.keys(named).find((name) => others?.[name] !== undefined);
  if (twice) throw new Error(`${twice} is given both by its own flag and by --parameter: keep one`);
  const parameters = { ...others, ...named };
  if (data === undefined) return Object.keys(parameters).length > 0 ? { parameters } : undefined;
  return { parameters, data: await readBytes(data, MAX_OWN_BYTES) };
}

async function generate(flags: Flags): Promise<void> {
  const { DEFAULT_THREADS, startPool } = await import("../../reference/service/threads/pool.js");
  const { keylessPlanOf } = await import("../suites/all.js");
  const { SUITE_IDS } = await import("../suites/catalogue.js");
  const { selectSuites } = await import("../runner/select.js");
  const { isPaperSuite } = await import("../runner/verdict.js");
  const { prepareOutput, writeOutput } = await import("./files.js");
  const own = await ownFileOf(flags);
  if (own && flags.suite === undefined)
    throw new Error("name the suite of your own vectors with --suite, as in --suite wang/v1");
  const { out, seed, backend = "mcl", threads = DEFAULT_THREADS } = flags;
  const suites = selectSuites(SUITE_IDS, flags.suite);
  const [named] = Object.keys(own?.parameters ?? {});
  if (named !== undefined && suites.every(keylessPlanOf))
    throw new Error(`${suites.join(", ")} has no parameters, so ${named} cannot be set: give only --data`);
  for (const suite of suites) await prepareOutput(join(out, suite, "owner.json"));

  const count = Math.min(threads, suites.length);
  const task = import.meta.resolve("../generate/suite-files.js");
  const pool = await startPool(task, {
    name: "suiteFiles",
    minThreads: count,
    maxThreads: count,
    resourceLimits: {},
  });
  let done = 0;
  const status = statusLine(() => `${done}/${suites.length} suites`);
  const running = suites.map((suite): [string, Promise<SuiteFiles>] => {
    const files = pool.run({ suite, backend, seed, own } satisfies Order);
    // A failure is thrown when its suite's turn comes.
    files.then(() => done++).catch(() => undefined);
    return [suite, files];
  });
  try {
    for (const [suite, files] of running) {
      status.show();
      const { texts, vectorCount } = await files;
      for (const [name, text] of texts) await writeOutput(join(out, suite, name), text);
      const caveat = own && isPaperSuite(suite) ? ", all valid: only v1 suites get faults" : "";
      status.show("");
      process.stdout.write(`${suite}: ${vectorCount} vectors${caveat}\n`);
    }
  } finally {
    status.clear();
    await pool.destroy();
  }
}

export function addVectorsCommand(program: Command): void {
  const example = `
Examples:
  pdp vectors generate --out my-vectors --suite wang/v1 --seed 2a
  pdp vectors generate --out my-vectors --suite tb/v1 --data photo.jpg --block-size 8192 --copies 4`;
  program
    .command("vectors")
    .description("work with test vectors")
    .addHelpText("after", example)
    .command("generate")
    .description("write test vectors, a folder for each suite")
    .requiredOption("--out <dir>", "where to write them")
    .option("--suite <glob>", "only these suites; repeatable", repeatable)
    .option("--seed <hex>", "another seed than that of the committed vectors", parseSeed)
    .addOption(
      new Option("--backend <name>", "the curve library; both give the same bytes (default: mcl)").choices([
        "noble",
        "mcl",
      ]),
    )
    .addOption(threadsOption())
    .option("--data <file>", "make vectors of your own, about this file")
    .option("--block-size <bytes>", "make vectors of your own, with blocks of this size", countUpTo(65_536))
    .option("--copies <n>", "the same with this many copies", countUpTo(128))
    .option(
      "--parameter <name=value>",
      "the same with another of the suite's parameters; repeatable",
      parameter,
    )
    .addHelpText("after", example)
    .action(generate);
}
