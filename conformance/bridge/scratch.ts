/** The folder in which a program runs. It holds the files of one step only. */
import { lstatSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { BadReply } from "../runner/connection.js";

/** Contents by the path within the folder. */
export type Files = ReadonlyMap<string, Buffer>;

/** As hex within hex, the files have to fit in one string. */
export const MAX_BYTES = 96 * 2 ** 20;
const MAX_FILES = 10_000;

export class Scratch {
  readonly path = mkdtempSync(join(tmpdir(), "pdp-bridge-"));

  constructor() {
    process.on("exit", this.remove);
  }

  /** Leaves exactly these files. */
  lay(files: Files): void {
    mkdirSync(this.path, { recursive: true, mode: 0o700 });
    for (const name of readdirSync(this.path))
      rmSync(join(this.path, name), { recursive: true, force: true });
    for (const [name, content] of files) {
      if (name.includes("/")) mkdirSync(dirname(join(this.path, name)), { recursive: true });
      writeFileSync(join(this.path, name), content, { mode: 0o600 });
    }
  }

  /** The regular files, by name. Links are not followed. */
  collect(): Map<string, Buffer> {
    const files = new Map<string, Buffer>();
    let bytes = 0;
    const pending = readdirSync(this.path).sort();
    for (const name of pending) {
      const path = join(this.path, name);
      const entry = lstatSync(path);
      bytes += entry.size;
      if (bytes > MAX_BYTES || pending.length > MAX_FILES) {
        throw new BadReply(
          `the program left more than ${MAX_BYTES / 2 ** 20} MiB or ${MAX_FILES} files: lower maxBlocks`,
        );
      }
      if (entry.isFile()) files.set(name, readFileSync(path));
      if (entry.isDirectory()) for (const inner of readdirSync(path).sort()) pending.push(`${name}/${inner}`);
    }
    return files;
  }

  readonly remove = (): void => {
    process.off("exit", this.remove);
    rmSync(this.path, { recursive: true, force: true });
  };
}
