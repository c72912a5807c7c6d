/** Says why a program did not start. The system's own code often points the wrong way. */
import { closeSync, existsSync, openSync, readSync, statSync } from "node:fs";
import { basename, isAbsolute } from "node:path";

/** Linux reads no more of a "#!" line. */
const FIRST_LINE_BYTES = 256;

function interpreterOf(program: string): string | undefined {
  const start = Buffer.alloc(FIRST_LINE_BYTES);
  try {
    const file = openSync(program, "r");
    const length = readSync(file, start);
    closeSync(file);
    return /^#![ \t]*([^ \t\n]+)/.exec(start.toString("utf8", 0, length))?.[1];
  } catch {
    // A program may be executable and yet not readable.
    return undefined;
  }
}

/** A missing interpreter has the same code as a missing program. */
function interpreterFault(program: string): string {
  const interpreter = interpreterOf(program);
  if (interpreter === undefined)
    return `${program} is there, but its loader was not found: was it built for another system?`;
  return interpreter.endsWith("\r")
    ? `${program} has Windows line endings: save it with LF`
    : `${program} names the interpreter ${interpreter}, which was not found`;
}

export function startFault(program: string, { code, message }: NodeJS.ErrnoException): string {
  const isThere = isAbsolute(program) && existsSync(program);
  if (isThere && statSync(program).isDirectory()) return `${program} is a folder, not a program`;
  if (code === "EACCES")
    return `${program} is not executable: run chmod +x on it, or name its interpreter first`;
  if (code !== "ENOENT" && code !== "ENOTDIR") return `${program} could not be started: ${message}`;
  if (isThere) return interpreterFault(program);
  if (basename(program).includes("\\")) return `${program} was not found: write "/" between folders`;
  if (/\s/.test(basename(program)))
    return `${program} was not found: give each argument as a word of its own`;
  return isAbsolute(program)
    ? `${program} was not found`
    : `${program} was not found on the PATH: a program beside the config file starts with "./"`;
}
