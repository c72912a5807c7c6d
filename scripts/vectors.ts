// Writes vectors/ anew on noble, with a process for each core. Run from the project's root.
import { execFile } from "node:child_process";
import { rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { promisify } from "node:util";
import { KITS } from "../conformance/cases/kits/all.js";

const waiting = KITS.map(({ suite }) => suite);

async function work(): Promise<void> {
  for (let suite = waiting.shift(); suite !== undefined; suite = waiting.shift()) {
    rmSync(`vectors/${suite}`, { recursive: true, force: true });
    const command = [
      "dist/conformance/cli/main.js",
      "vectors",
      "generate",
      "--out",
      "vectors",
      "--suite",
      suite,
    ];
    process.stdout.write((await promisify(execFile)(process.execPath, command)).stdout);
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, work));
