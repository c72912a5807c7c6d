/** A child process in a process group of its own, so that all that it starts ends with it. */
import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";

/** A line for the shell, or a program and its arguments. */
export type CommandLine = string | readonly [string, ...string[]];

const GRACE_MS = 1000;
const POLL_MS = 10;
const WINDOWS = process.platform === "win32";
const running = new Set<number>();

/** Returns whether the group still had a member. */
function signalGroup(pid: number, signal: NodeJS.Signals | 0): boolean {
  if (WINDOWS) return signal !== 0 && spawnSync("taskkill", ["/pid", `${pid}`, "/t", "/f"]).status === 0;
  try {
    return process.kill(-pid, signal);
  } catch {
    return false;
  }
}

process.on("exit", () => {
  for (const pid of running) signalGroup(pid, "SIGKILL");
});

async function within(milliseconds: number, done: () => boolean): Promise<boolean> {
  for (let waited = 0; !done(); waited += POLL_MS) {
    if (waited >= milliseconds) return false;
    await sleep(POLL_MS);
  }
  return true;
}

/** Starts the command. If this process exits before {@link endGroup}, the group is killed. */
export function startGroup(command: CommandLine, cwd?: string): ChildProcessWithoutNullStreams {
  const options = { cwd, detached: !WINDOWS, windowsHide: true };
  const child =
    typeof command === "string"
      ? spawn(command, { ...options, shell: true })
      : spawn(command[0], command.slice(1), options);
  if (child.pid !== undefined) running.add(child.pid);
  return child;
}

/** Kills what is left of the group, at once. */
export function killGroup({ pid }: ChildProcessWithoutNullStreams): void {
  if (pid !== undefined && running.delete(pid)) signalGroup(pid, "SIGKILL");
}

/** Closes stdin, then ends the group, then kills it: wrappers such as `go run` pass no signal on. */
export async function endGroup(child: ChildProcessWithoutNullStreams): Promise<void> {
  const { pid } = child;
  if (pid !== undefined) {
    const exited = () => child.exitCode !== null || child.signalCode !== null;
    const gone = () => exited() && !signalGroup(pid, 0);
    child.stdin.end();
    await within(GRACE_MS, exited);
    for (const signal of ["SIGTERM", "SIGKILL"] as const) {
      if (gone()) break;
      signalGroup(pid, signal);
      await within(GRACE_MS, gone);
    }
    running.delete(pid);
  }
  // A process that left the group may hold the pipes open, and must not hold us.
  for (const stream of [child.stdin, child.stdout, child.stderr]) stream.destroy();
  child.unref();
}
