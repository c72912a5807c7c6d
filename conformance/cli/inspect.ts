import type { Command } from "commander";

const LIMIT_MIB = 64;

const EXIT_STATUS = { accepted: 0, "well-formed": 0, rejected: 1, inconclusive: 2 } as const;

interface Flags {
  readonly id?: string;
  readonly full?: boolean;
  readonly json?: string;
}

async function inspectFile(file: string, { id, full, json }: Flags): Promise<void> {
  const { JsonError } = await import("../../reference/messages/json.js");
  const { MIB, readJson } = await import("./files.js");
  const { prepareOutputs, writeReports } = await import("./outputs.js");
  await prepareOutputs({ "--json": json }, { FILE: file });
  const value = await readJson(file, LIMIT_MIB * MIB).catch((error: Error) => {
    if (error.cause instanceof JsonError) return error.cause;
    throw error;
  });
  const { inspect, malformedReport } = await import("../review/inspect.js");
  const { terminalInspectReport } = await import("../report/inspect.js");
  const { jsonReport } = await import("../report/json.js");
  const report = value instanceof JsonError ? malformedReport(value.message) : inspect(value, id, full);
  await writeReports(terminalInspectReport(report, full), [[json, () => jsonReport(report)]]);
  process.exitCode = EXIT_STATUS[report.verdict];
}

export function addInspectCommand(program: Command): void {
  program
    .command("inspect")
    .description("check and explain a message, a vector or a transcript")
    .argument("<file>", `JSON of up to ${LIMIT_MIB} MiB; - is stdin`)
    .option("--id <id>", "the one vector to explain, from a file of vectors")
    .option("--full", "print long values and lists whole")
    .option("--json <file>", "write a JSON report; - is stdout")
    .addHelpText(
      "after",
      "\nExamples:\n  pdp inspect audit.json\n  pdp inspect vectors/wang/v1/verifier.json --id wang/v1/verify/attack-index",
    )
    .action(inspectFile);
}
