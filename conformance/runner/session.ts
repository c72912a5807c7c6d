/** One life of an adapter's process: a JSON-RPC client, whose requests are answered in order. */
import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { jsonPieces, LineBuffer, LineWriter } from "../../reference/adapter/lines.js";
import type { Failure, Success } from "../../reference/messages/generated/rpc.js";
import { PeerLost } from "./connection.js";
import { type CommandLine, endGroup, startGroup } from "./group.js";
import { readResponse } from "./protocol.js";
import { clip } from "./text.js";

const LINE_LIMIT = 256 * 2 ** 20;
const STDERR_TAIL = 4096;
const MAX_BLANK_LINES = 1000;
const TICK_MS = 50;
const DRAIN_SECONDS = 0.25;

/** How long a call may take, and the flag that says so. */
export interface Allowance {
  readonly seconds: number;
  readonly flag: string;
}

/**
 * A timer that counts ticks, so that time in which the runner itself was busy is not held against the adapter.
 * It starts again whenever its subject changes.
 */
export function countDown(seconds: number, expire: () => void, subject?: () => unknown): () => void {
  const all = Math.ceil((seconds * 1000) / TICK_MS);
  let [ticks, timed] = [all, subject?.()];
  const timer = setInterval(() => {
    if (timed !== subject?.()) [ticks, timed] = [all, subject?.()];
    if (ticks-- > 0) return;
    clearInterval(timer);
    expire();
  }, TICK_MS);
  return () => clearInterval(timer);
}

interface Pending {
  readonly id: number;
  readonly method: string;
  resolve(response: Success | Failure): void;
  reject(fault: PeerLost): void;
}

export class Session {
  /** What ended the session, if no call was in flight to report it. */
  unreported: PeerLost | undefined;
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly lines = new LineBuffer(LINE_LIMIT);
  private readonly writer: LineWriter;
  private stderr = Buffer.alloc(0);
  private id = 0;
  private blankLines = 0;
  /** The requests that have no response yet, oldest first. */
  private readonly pending: Pending[] = [];
  private ending: Promise<void> | undefined;

  constructor(command: CommandLine) {
    const child = startGroup(command);
    this.child = child;
    this.writer = new LineWriter(child.stdin);
    child.stdout.on("data", (chunk: Buffer) => this.read(chunk));
    child.stderr.on("data", (chunk: Buffer) => {
      this.stderr = Buffer.concat([this.stderr, chunk]).subarray(-STDERR_TAIL);
    });
    // A failed write shows as an exit or a time-out, either of which says more.
    child.stdin.on("error", () => {});
    child.on("error", (error) => this.lose(`the adapter could not be started: ${error.message}`));
    child.on("close", () => this.exited());
    // "close" never comes while a process that the adapter started holds its pipes.
    child.on(
      "exit",
      () =>
        this.ending ??
        child.once(
          "close",
          countDown(DRAIN_SECONDS, () => this.exited()),
        ),
    );
  }

  get over(): boolean {
    return this.ending !== undefined;
  }

  /** Puts a request in line. It is sent once a response is awaited. */
  queue(method: string, params: object): Promise<Success | Failure> {
    const id = ++this.id;
    this.writer.add(jsonPieces({ jsonrpc: "2.0", id, method, params }));
    return new Promise((resolve, reject) => this.pending.push({ id, method, resolve, reject }));
  }

  /** Sends what is in line. Throws {@link PeerLost} unless the response, and each before it, comes in time. */
  async wait(response: Promise<Success | Failure>, allowance: Allowance): Promise<Success | Failure> {
    this.writer.flush();
    const cancel = countDown(
      allowance.seconds,
      () => this.timedOut(allowance),
      () => this.pending[0],
    );
    try {
      return await response;
    } finally {
      cancel();
    }
  }

  forgetLog(): void {
    this.stderr = Buffer.alloc(0);
  }

  /** Ends the process and all that it started. */
  end(): Promise<void> {
    for (const { reject } of this.pending.splice(0)) reject(new PeerLost("the adapter was stopped"));
    this.ending ??= endGroup(this.child);
    return this.ending;
  }

  private read(chunk: Buffer): void {
    if (this.over) return;
    try {
      for (const line of this.lines.push(chunk)) {
        const response = readResponse(line);
        this.blankLines = response === undefined ? this.blankLines + 1 : 0;
        // A flood would keep the runner busy, and so hold up the time-out.
        if (this.blankLines > MAX_BLANK_LINES)
          throw new Error(`over ${MAX_BLANK_LINES} blank lines in a row`);
        if (response === undefined) continue;
        const [oldest] = this.pending;
        if (oldest === undefined) throw new Error("a reply to no request: answer each request once");
        if (response.id !== oldest.id && response.id !== null) {
          throw new Error(`a reply with id ${response.id} to the request with id ${oldest.id}`);
        }
        oldest.resolve(response);
        this.pending.shift();
      }
    } catch (error) {
      this.lose(`${this.moment()}, the adapter wrote ${(error as Error).message}`);
    }
  }

  private moment(): string {
    return this.pending[0] ? `during ${this.pending[0].method}` : "after its last reply";
  }

  private unfinishedLine(): string {
    const start = this.lines.unfinished;
    return start && `; its last output has no line feed: ${clip(start, 200)}`;
  }

  private exited(): void {
    const { exitCode, signalCode } = this.child;
    const how = signalCode ? `signal ${signalCode}` : `exit status ${exitCode}`;
    // These two statuses are the shell's.
    const unstarted = this.id === 1 && { 126: "is not executable", 127: "was not found" }[exitCode ?? 0];
    if (unstarted) this.lose(`the adapter's command ${unstarted} (${how})`);
    else {
      const hint = this.id > 1 ? "; a crash is not a rejection" : "";
      this.lose(
        `the adapter ${exitCode === 0 ? "exited" : "crashed"} ${this.moment()} (${how})${hint}${this.unfinishedLine()}`,
      );
    }
  }

  private timedOut({ seconds, flag }: Allowance): void {
    // An adapter that has answered a call after hello does flush.
    const unflushed = this.id > 2 ? "" : "Unflushed output looks like a hang: flush stdout after each line. ";
    const hint = this.child.stdout.readableEnded
      ? "It has closed its stdout"
      : `${unflushed}If it is only slow, raise ${flag}`;
    this.lose(`the adapter timed out after ${seconds} s ${this.moment()}. ${hint}${this.unfinishedLine()}`);
  }

  private lose(message: string): void {
    if (this.over) return;
    const fault = new PeerLost(message, this.stderr.toString().trimEnd());
    if (this.pending.length === 0) this.unreported = fault;
    for (const { reject } of this.pending.splice(0)) reject(fault);
    void this.end();
  }
}
