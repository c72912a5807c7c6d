/** A pool of worker threads for tagging and verifying. The results are those of one thread, byte for byte. */
import { availableParallelism } from "node:os";
import type { Piscina } from "piscina";
import { type Curve, combineEach, type G1, hashEach } from "../../primitives/curve.js";
import { range } from "../../primitives/lists.js";
import { mcl, packPoint } from "../../primitives/mcl.js";
import type { BlockRecord } from "../../structures/edits.js";
import { finishList, shareList, type Work } from "./lists.js";
import type { Recipe, RecordsTask } from "./worker.js";

/** A server checks a record in under half the time that it takes to make, so more threads would wait for it. */
const MAX_DEFAULT_THREADS = 4;
/** Small, so that a faster core takes more of the tasks. */
const BLOCKS_PER_TASK = 16;
/** To share fewer costs more than it saves. */
const FEWEST_HASHES = 16;
const FEWEST_POINTS = 16;

export class Threads {
  private pool: Piscina | undefined;

  /** mcl. While the pool runs, it shares long lists of operations among the threads. */
  readonly curve: Curve = {
    ...mcl,
    hashEach: (messages) =>
      this.pool && messages.length >= FEWEST_HASHES
        ? this.share(this.pool, { messages })
        : hashEach(mcl, messages),
    combineEach: (points, rows) =>
      this.pool && rows.length > 1 && points.length >= FEWEST_POINTS
        ? this.share(this.pool, { points: points.map(packPoint), rows, threads: this.count })
        : combineEach(mcl, points, rows),
  };

  /** `count` threads compute at a time. None starts before it is needed. */
  constructor(readonly count = Math.min(availableParallelism(), MAX_DEFAULT_THREADS)) {}

  /** Starts the workers that help the calling thread with the curve, and does not wait for them. */
  async startHelpers(): Promise<void> {
    if (this.count > 1) await this.start(this.count - 1);
  }

  /** The records of consecutive blocks. The calling thread is free meanwhile. */
  async makeRecords(recipe: Recipe, blocks: readonly Uint8Array[], start: number): Promise<BlockRecord[]> {
    const pool = await this.start(this.count);
    // Two tasks for each worker, so that the next is there when one ends.
    const lanes = 2 * this.count;
    const share = Math.min(BLOCKS_PER_TASK, Math.ceil(blocks.length / lanes));
    const parts: BlockRecord[][] = [];
    let next = 0;
    async function lane(): Promise<void> {
      for (let part = next++; part * share < blocks.length; part = next++) {
        const from = part * share;
        const task: RecordsTask = {
          ...recipe,
          blocks: blocks.slice(from, from + share),
          start: start + from,
        };
        parts[part] = await pool.run(task, { name: "makeRecords" });
      }
    }
    await Promise.all(range(lanes).map(lane));
    return parts.flat();
  }

  /** Stops the workers, and whatever they are doing. */
  async close(): Promise<void> {
    const { pool } = this;
    this.pool = undefined;
    await pool?.destroy();
  }

  private async start(minThreads: number): Promise<Piscina> {
    const { Piscina } = await import("piscina");
    this.pool ??= new Piscina({
      filename: new URL("worker.js", import.meta.url).href,
      minThreads,
      maxThreads: this.count,
      // A worker's garbage dies young, and V8 would give each 48 MB for it.
      resourceLimits: { maxYoungGenerationSizeMb: 8 },
      idleTimeout: Number.POSITIVE_INFINITY,
      // A verification hears no replies until it ends, so none of its lists may wait in the pool's queue.
      concurrentTasksPerWorker: 1024,
    })
      // A thread that fails also fails its task.
      .on("error", () => undefined);
    return this.pool;
  }

  private share(pool: Piscina, work: Work): G1[] {
    const list = shareList(work);
    // What a failed helper leaves undone, this thread does.
    for (const _ of range(this.count - 1)) pool.run(list).catch(() => undefined);
    return finishList(list);
  }
}
