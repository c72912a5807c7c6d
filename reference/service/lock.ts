/**
 * A lock between the processes of one machine, which a killed holder does not keep.
 * A process files a claim and then looks for other live claims. Nobody takes a lock over, so there is no race to do so.
 */
import { randomBytes } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { makeFolder } from "./disk.js";

const HAS_PROC = existsSync("/proc/self/stat");
const CLAIM = /^(\d+)-(\d+)-[0-9a-f]+$/;

/** When a live process began, which tells it from a later one with its id. "0" where the system does not say. */
function birthOf(pid: number): string | undefined {
  try {
    if (!HAS_PROC) return process.kill(pid, 0) && "0";
    const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
    const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return fields[0] === "Z" ? undefined : fields[19];
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT" || code === "ESRCH") return undefined;
    throw error;
  }
}

export type Release = () => void;

/** Takes the lock that a folder stands for, or returns the id of a process that holds or wants it. */
export function tryLock(folder: string): Release | number {
  makeFolder(folder);
  const own = `${process.pid}-${birthOf(process.pid)}-${randomBytes(8).toString("hex")}`;
  const release = (): void => rmSync(join(folder, own), { force: true });
  writeFileSync(join(folder, own), "", { flag: "wx" });
  for (const claim of readdirSync(folder)) {
    const [, pid, birth] = CLAIM.exec(claim) ?? [];
    if (claim === own || pid === undefined) continue;
    if (birthOf(Number(pid)) === birth) {
      release();
      return Number(pid);
    }
    rmSync(join(folder, claim), { force: true });
  }
  return release;
}

const PATIENCE = 20;

/** Waits for the lock, and holds it while `work` runs. `onWait` is called once if the wait is long. */
export async function withLock<T>(
  folder: string,
  work: () => T | Promise<T>,
  onWait?: (pid: number) => void,
): Promise<T> {
  for (let tries = 1; ; tries++) {
    const release = tryLock(folder);
    if (typeof release === "number") {
      if (tries === PATIENCE) onWait?.(release);
      await sleep(10 + 90 * Math.random());
      continue;
    }
    try {
      return await work();
    } finally {
      release();
    }
  }
}
