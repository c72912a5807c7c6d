import type { Command } from "commander";

async function coverage({ json }: { json?: string }): Promise<void> {
  const { allCases } = await import("../runner/all-cases.js");
  const { jsonReport } = await import("../report/json.js");
  const { terminalCoverageReport } = await import("../report/quality.js");
  const { coverageOf } = await import("../review/coverage.js");
  const { readSpec } = await import("../review/requirements.js");
  const { prepareOutputs, writeReports } = await import("./outputs.js");
  await prepareOutputs({ "--json": json });
  const report = coverageOf(readSpec(), allCases());
  await writeReports(terminalCoverageReport(report), [[json, () => jsonReport(report)]]);
  process.exitCode = report.problems.length > 0 ? 1 : 0;
}

export function addCoverageCommand(program: Command): void {
  program
    .command("coverage")
    .description("list each requirement of the spec with its number of cases")
    .option("--json <file>", "write a JSON report; - is stdout")
    .addHelpText("after", "\nExample:\n  pdp coverage --json coverage.json")
    .action(coverage);
}
