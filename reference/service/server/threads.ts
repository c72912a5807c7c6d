/**
 * Takes a server's long work off the thread that answers requests. A task that does not end well gives no result, and
 * the caller then does the work itself: so a refusal is always that of one thread.
 */
import type { Message } from "../../messages/message.js";
import { range } from "../../primitives/lists.js";
import type { Holding } from "../../schemes/suite.js";
import { MIB } from "../protocol.js";
import type { StoredFile } from "../store/store.js";
import { DEFAULT_THREADS, type Pool, startPool } from "../threads/pool.js";
import type { CheckTask, ScanTask } from "./worker.js";

/** Less work than this is done sooner than a thread starts. */
const WORTH_THREADS = { tags: 128, scannedBytes: 32 * MIB };
/** The threads are gone before a large upload is admitted, which is the peak of a server's memory. */
const IDLE_MS = 3000;

export class ServerThreads {
  private pool: Promise<Pool> | undefined;
  private hasWarned = false;

  constructor(
    private readonly warn: (text: string) => void,
    private readonly count = DEFAULT_THREADS,
    private readonly worth = WORTH_THREADS,
  ) {}

  /** Whether the threads have checked the records, and found all of them good. */
  async havePassed({ records, ...rest }: CheckTask): Promise<boolean> {
    // Their shape is not checked yet.
    const tags: unknown = records[0]?.tags;
    if (!Array.isArray(tags) || records.length * tags.length < this.worth.tags) return false;
    // The thread that answers requests needs a core too.
    const lanes = Math.max(1, this.count - 1);
    const share = Math.ceil(records.length / lanes);
    const parts = range(lanes).map((part) => records.slice(part * share, (part + 1) * share));
    const results = await Promise.allSettled(
      parts.map((part) => this.run("check", { ...rest, records: part })),
    );
    return results.every(({ status }) => status === "fulfilled");
  }

  /** The answer to a challenge that covers a whole file. Nothing may write to the file meanwhile. */
  async scan(
    file: StoredFile,
    { records, trees, ...held }: Holding,
    challenge: Message,
    seed: Uint8Array,
  ): Promise<Message | undefined> {
    if (trees.length > 0 || records.length * file.parameters.blockSize < this.worth.scannedBytes)
      return undefined;
    return this.run<Message>("scan", { ...held, map: file.recordMap(), challenge, seed }).catch(
      () => undefined,
    );
  }

  /** Lets the running tasks end. */
  async close(): Promise<void> {
    await (await this.pool)?.close();
  }

  private async run<Result>(name: string, task: CheckTask | ScanTask): Promise<Result> {
    this.pool ??= startPool(
      import.meta.resolve("#built/server-worker"),
      {
        minThreads: 0,
        maxThreads: this.count,
        idleTimeout: IDLE_MS,
        // A batch has to fit, or it is copied to the old generation.
        resourceLimits: { maxYoungGenerationSizeMb: 32 },
      },
      (error) => this.noteFault(error),
    );
    return (await this.pool).run(task, { name });
  }

  /** Only once, as each batch of an upload tries the threads again. */
  private noteFault({ message }: Error): void {
    if (!this.hasWarned)
      this.warn(`a worker thread failed, so tag checks and scans may hold up other requests: ${message}`);
    this.hasWarned = true;
  }
}
