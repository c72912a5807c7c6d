/** Sends a command's result to the terminal and to the files that its flags name. */
import { realpath } from "node:fs/promises";
import { resolve } from "node:path";
import { prepareOutput, writeOutput } from "./files.js";

type Paths = Readonly<Record<string, string | undefined>>;

/** Before the work: checks that each output can be written, and overwrites no input and no other output. Keys are flags. */
export async function prepareOutputs(outputs: Paths, inputs: Paths = {}): Promise<void> {
  const owners = new Map<string, string>();
  for (const [flag, path] of [...Object.entries(inputs), ...Object.entries(outputs)]) {
    if (path === undefined) continue;
    const isOutput = flag in outputs;
    if (isOutput) await prepareOutput(path);
    const stream = isOutput ? "standard output" : "standard input";
    const place = path === "-" ? stream : await realpath(path).catch(() => resolve(path));
    const owner = owners.get(place);
    if (owner && (isOutput || path === "-"))
      throw new Error(`${owner} and ${flag} both name ${place}: give each its own file`);
    owners.set(place, flag);
  }
}

/** Prints the terminal report, on stderr if a file takes stdout, and writes every file that can be written. */
export async function writeReports(
  terminal: string,
  files: readonly (readonly [path: string | undefined, render: () => string])[],
): Promise<void> {
  (files.some(([path]) => path === "-") ? process.stderr : process.stdout).write(terminal);
  const writes = files.map(async ([path, render]) => path === undefined || writeOutput(path, render()));
  for (const write of await Promise.allSettled(writes)) if (write.status === "rejected") throw write.reason;
}
