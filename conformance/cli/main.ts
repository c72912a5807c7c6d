#!/usr/bin/env node
// Exit status: 0 all is well, 1 a check failed (a command sets `process.exitCode`), 2 the command could not run (it throws).
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { printable } from "../runner/text.js";

type AddCommand = (program: Command) => void;

/** Each adds one command with `program.command(...)`, and imports what is heavy only inside its action. */
const COMMANDS: Readonly<Record<string, () => Promise<AddCommand>>> = {
  async test() {
    const { addTestCommand } = await import("./test.js");
    return (program) =>
      addTestCommand(program, async () => {
        const { SUITE_IDS, casesOf, writeScriptsOnAThread } = await import("../suites/catalogue.js");
        (await import("./compiler.js")).inlineLess();
        writeScriptsOnAThread();
        return { suiteIds: SUITE_IDS, casesOf };
      });
  },
  attack: async () => (await import("./attack.js")).addAttackCommand,
  inspect: async () => (await import("./inspect.js")).addInspectCommand,
  piece: async () => (await import("./piece.js")).addPieceCommand,
  vectors: async () => (await import("./vectors.js")).addVectorsCommand,
  adapter: async () => (await import("./adapter.js")).addAdapterCommand,
  coverage: async () => (await import("./coverage.js")).addCoverageCommand,
  mutants: async () => (await import("./mutants.js")).addMutantsCommand,
  serve: async () => (await import("./serve.js")).addServeCommand,
  complain: async () => (await import("./complain.js")).addComplainCommand,
  defend: async () => (await import("./defend.js")).addDefendCommand,
  judge: async () => (await import("./judge.js")).addJudgeCommand,
  put: async () => (await import("#built/frequent")).addPutCommand,
  get: async () => (await import("#built/frequent")).addGetCommand,
  extract: async () => (await import("./extract.js")).addExtractCommand,
  audit: async () => (await import("#built/frequent")).addAuditCommand,
  update: async () => (await import("#built/frequent")).addUpdateCommand,
  grant: async () => (await import("./grant.js")).addGrantCommand,
  repair: async () => (await import("./repair.js")).addRepairCommand,
  list: async () => (await import("./list.js")).addListCommand,
  move: async () => (await import("./move.js")).addMoveCommand,
  rm: async () => (await import("./rm.js")).addRmCommand,
};

function stop(error: unknown): never {
  if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? 0 : 2);
  const cause = error instanceof Error ? error.message : String(error);
  process.stderr.write(`pdp: ${printable(cause.trim().replaceAll("\n", " "))}\n`);
  process.exit(2);
}

process.on("uncaughtException", stop);
for (const stream of [process.stdout, process.stderr]) {
  // A reader that left, such as `head`, changes neither the files written nor the exit status.
  stream.on(
    "error",
    (error: NodeJS.ErrnoException) =>
      error.code === "EPIPE" ||
      stop(`cannot write standard ${stream === process.stdout ? "output" : "error"}: ${error.message}`),
  );
}

const manifest = JSON.parse(readFileSync(new URL("../../../package.json", import.meta.url), "utf8"));
const program = new Command("pdp")
  .description(manifest.description)
  .version(manifest.version)
  .exitOverride()
  .configureOutput({ outputError: (text) => stop(text.replace(/^error: /, "")) })
  .addHelpText(
    "after",
    `
Example:
  pdp test --adapter "./my-adapter" --suite wang/v1

Exit status: 0 all is well, 1 a check failed, 2 the command could not run.`,
  );
// Only help and a mistyped name need all the commands.
const typed = Object.entries(COMMANDS).filter(([name]) => name === process.argv[2]);
const wanted = typed.length > 0 ? typed : Object.entries(COMMANDS);
for (const add of await Promise.all(wanted.map(([, load]) => load()))) add(program);
await program.parseAsync().catch(stop);
