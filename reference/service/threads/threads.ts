/** A pool of worker threads for tagging and verifying. The results are those of one thread, byte for byte. */
import type { Piscina } from "piscina";
import { type Curve, combineEach, type Factors, type G1, hashEach } from "../../primitives/curve.js";
import { itemAt, range } from "../../primitives/lists.js";
import { mcl } from "../../primitives/mcl.js";
import type { BlockRecord } from "../../structures/edits.js";
import { finishList, productsInParts, shareList, type Work } from "./lists.js";
import { packBlocks, wholeRecords } from "./packed-blocks.js";
import { DEFAULT_THREADS, startPool } from "./pool.js";
import { finishProduct, shareProduct } from "./product.js";
import type { Recipe, RecordsTask } from "./worker.js";

const BLOCKS_PER_TASK = 64;
/** To share fewer costs more than it saves. */
const FEWEST_HASHES = 16;
const FEWEST_FACTORS = 64;

export class Threads {
  private starting: Promise<Piscina> | undefined;
  private pool: Piscina | undefined;

  /** mcl. While the pool runs, it shares long lists of operations among the threads. */
  readonly curve: Curve = {
    ...mcl,
    G1: { ...mcl.G1, combine: (points, scalars) => itemAt(this.products(points, [scalars]), 0) },
    hashEach: (messages) =>
      this.pool && messages.length >= FEWEST_HASHES
        ? this.share(this.pool, { messages })
        : hashEach(mcl, messages),
    combineEach: (points, rows) => this.products(points, rows),
    hashAndCombine: (factors) =>
      this.pool && factors.messages.length >= FEWEST_HASHES
        ? this.wholeProduct(this.pool, factors)
        : undefined,
  };

  /** `count` threads compute at a time. None starts before it is needed. */
  constructor(readonly count = DEFAULT_THREADS) {}

  /** Starts the workers that help the calling thread with the curve, and does not wait for them. */
  async startHelpers(): Promise<void> {
    if (this.count > 1) await this.start(this.count - 1);
  }

  /** The records of consecutive blocks. The calling thread is free meanwhile. */
  async makeRecords(recipe: Recipe, blocks: readonly Uint8Array[], start: number): Promise<BlockRecord[]> {
    const pool = await this.start(this.count);
    // Two tasks for each worker, so that the next is there when one ends.
    const lanes = 2 * this.count;
    const parts: Promise<BlockRecord[]>[] = [];
    let next = 0;
    async function lane(): Promise<void> {
      while (next < blocks.length) {
        const from = next;
        // Tasks shrink towards the end, so that the workers end together.
        next += Math.min(BLOCKS_PER_TASK, Math.ceil((blocks.length - from) / (2 * lanes)));
        const task: RecordsTask = {
          ...recipe,
          blocks: packBlocks(blocks.slice(from, next)),
          start: start + from,
        };
        const part = pool.run(task, { name: "makeRecords" }).then((lean) => wholeRecords(task.blocks, lean));
        parts.push(part);
        await part;
      }
    }
    await Promise.all(range(lanes).map(lane));
    return (await Promise.all(parts)).flat();
  }

  /** Stops the workers, and whatever they are doing. */
  async close(): Promise<void> {
    const pool = await this.starting?.catch(() => undefined);
    [this.starting, this.pool] = [undefined, undefined];
    await pool?.destroy();
  }

  private async start(minThreads: number): Promise<Piscina> {
    this.starting ??= startPool(new URL("worker.js", import.meta.url), {
      minThreads,
      maxThreads: this.count,
      idleTimeout: Number.POSITIVE_INFINITY,
      // A verification hears no replies until it ends, so none of its lists may wait in the pool's queue.
      concurrentTasksPerWorker: 1024,
    });
    this.pool = await this.starting;
    return this.pool;
  }

  private products(points: readonly G1[], rows: readonly (readonly bigint[])[]): G1[] {
    return this.pool && points.length >= this.count && points.length * rows.length >= FEWEST_FACTORS
      ? this.share(this.pool, productsInParts(points, rows, this.count))
      : combineEach(mcl, points, rows);
  }

  private wholeProduct(pool: Piscina, factors: Factors): G1 {
    const shared = shareProduct(factors, this.count - 1);
    for (const helper of range(this.count - 1))
      pool.run({ shared, helper }, { name: "helpWithProduct" }).catch(() => undefined);
    return finishProduct(shared);
  }

  private share(pool: Piscina, work: Work): G1[] {
    const list = shareList(work);
    // What a failed helper leaves undone, this thread does.
    for (const _ of range(this.count - 1)) pool.run(list).catch(() => undefined);
    return finishList(list);
  }
}
