/** Runs one step of a program, without a shell. */
import { PeerLost } from "../runner/connection.js";
import { killGroup, startGroup } from "../runner/group.js";
import { countDown } from "../runner/session.js";
import type { Command } from "./config.js";
import { MAX_BYTES } from "./scratch.js";
import { startFault } from "./start-fault.js";

const LOG_TAIL = 4096;

export interface Exit {
  readonly status: number;
  /** Empty unless the command sends it to a file. */
  readonly stdout: Buffer;
  /** The end of all else that it printed. */
  readonly log: string;
}

export interface Surroundings {
  readonly folder: string;
  readonly input?: Buffer;
  readonly seconds: number;
  readonly signal: AbortSignal;
}

/** Node throws some faults of a start at once, and sends the others as events. */
function start({ words }: Command, folder: string): ReturnType<typeof startGroup> {
  try {
    return startGroup(words, folder);
  } catch (error) {
    throw new PeerLost(startFault(words[0], error as NodeJS.ErrnoException), "");
  }
}

/** Throws {@link PeerLost} unless the program exits by itself and in time. All that it started ends with it. */
export function runProgram(step: string, command: Command, around: Surroundings): Promise<Exit> {
  const { folder, input, seconds, signal } = around;
  const child = start(command, folder);
  const output: Buffer[] = [];
  let [log, size] = [Buffer.alloc(0), 0];
  let fault: string | undefined;
  const stop = (why: string) => {
    fault ??= why;
    killGroup(child);
    // A process that left the group may hold the pipes open.
    for (const stream of [child.stdout, child.stderr]) stream.destroy();
  };
  const keepTail = (chunk: Buffer) => {
    log = Buffer.concat([log, chunk]).subarray(-LOG_TAIL);
  };
  child.stderr.on("data", keepTail);
  child.stdout.on("data", (chunk: Buffer) => {
    if (command.stdout === undefined) return keepTail(chunk);
    size += chunk.length;
    if (size > MAX_BYTES) stop(`the ${step} command wrote more than ${MAX_BYTES / 2 ** 20} MiB to stdout`);
    else output.push(chunk);
  });
  // A program need not read its input.
  child.stdin.on("error", () => {}).end(input);
  child.on("error", (error) => stop(startFault(command.words[0], error)));
  child.on("exit", () => killGroup(child));
  const cancel = countDown(seconds, () =>
    stop(
      `the ${step} command timed out after ${seconds} s. If it is only slow, raise --timeout or lower maxBlocks`,
    ),
  );
  const abort = () => stop("the run was stopped");
  signal.addEventListener("abort", abort);
  return new Promise((resolve, reject) => {
    child.on("close", (status, killedBy) => {
      cancel();
      signal.removeEventListener("abort", abort);
      const text = log.toString().trimEnd();
      if (fault === undefined && status !== null)
        resolve({ status, stdout: Buffer.concat(output), log: text });
      else
        reject(
          new PeerLost(
            fault ?? `the ${step} command crashed (signal ${killedBy}); a crash is not a rejection`,
            text,
          ),
        );
    });
  });
}
