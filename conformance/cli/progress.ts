/** Shows that a run is alive. */
import type { CaseResult } from "../../reference/messages/generated/report.js";

const LOG_SECONDS = 10;

type Output = Pick<NodeJS.WriteStream, "isTTY" | "write">;

/** Counts the results: on a terminal in one line that is rewritten, elsewhere in a new line every few seconds. */
export function progress(total: number, output: Output = process.stderr) {
  const show = (text: string) => output.isTTY && output.write(`\r${text}\x1b[K`);
  let done = 0;
  let failed = 0;
  let seconds = 0;
  const counts = () => `${done}/${total} cases, ${failed} failed`;
  const timer = setInterval(() => {
    seconds += LOG_SECONDS;
    if (!output.isTTY) output.write(`After ${seconds} s: ${counts()}\n`);
  }, 1000 * LOG_SECONDS).unref();
  show("Starting");
  return {
    count({ status }: CaseResult): void {
      done++;
      if (status === "failed") failed++;
      show(counts());
    },
    clear(): void {
      clearInterval(timer);
      show("");
    },
  };
}
