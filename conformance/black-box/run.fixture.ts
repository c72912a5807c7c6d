import { execFile } from "node:child_process";
import type { TestReport } from "../../reference/messages/generated/report.js";

export const MAIN = "dist/conformance/cli/main.js";

/** Runs the built command. */
export function pdp(...words: string[]): Promise<{ status: number; stdout: string; stderr: string }> {
  return new Promise((resolve) => {
    execFile(process.execPath, [MAIN, ...words], { maxBuffer: 2 ** 26 }, (error, stdout, stderr) =>
      resolve({ status: Number(error?.code ?? 0), stdout, stderr }),
    );
  });
}

/** Runs `pdp test --black-box`. `terminal` is what a user would read. */
export async function blackBox(...flags: string[]) {
  const { status, stdout, stderr } = await pdp("test", "--black-box", "--json", "-", ...flags);
  const report: TestReport = JSON.parse(stdout);
  const named = (wanted: string) =>
    report.cases.filter((each) => each.status === wanted).map(({ id }) => id.replace("black-box/", ""));
  return { status, report, terminal: stderr, failed: named("failed"), skipped: named("skipped") };
}
