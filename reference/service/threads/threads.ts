/** A pool of worker threads for tagging and verifying. The results are those of one thread, byte for byte. */
import { type Curve, combineEach, type Factors, type G1, hashEach } from "../../primitives/curve.js";
import { itemAt, range } from "../../primitives/lists.js";
import { mcl } from "../../primitives/mcl.js";
import type { BlockRecord } from "../../structures/edits.js";
import { finishList, shareList } from "./lists.js";
import { DEFAULT_THREADS, type Pool, startPool } from "./pool.js";
import { finishProduct, shareProduct } from "./product.js";
import { type SharedBlocks, shareBlocks, wholeRecords } from "./shared-blocks.js";
import { hashesBy, productsBy, type Run } from "./work.js";
import type { Recipe, RecordsTask } from "./worker.js";

/** The most bytes of blocks that lie in shared memory at a time. */
const SHARED_BYTES = 2 ** 23;
/** To share fewer costs more than it saves. */
const FEWEST_HASHES = 16;
const FEWEST_FACTORS = 64;

export class Threads {
  private starting: Promise<Pool> | undefined;
  private pool: Pool | undefined;
  /** Shared memory that no worker reads any more. */
  private readonly spent: SharedBlocks[] = [];

  /** mcl. While the pool runs, it shares long lists of operations among the threads. */
  readonly curve: Curve = {
    ...mcl,
    G1: { ...mcl.G1, combine: (points, scalars) => itemAt(this.products(points, [scalars]), 0) },
    hashEach: (messages) =>
      this.pool && messages.length >= FEWEST_HASHES
        ? hashesBy(this.sharing(this.pool), messages)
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
    const step = Math.ceil(SHARED_BYTES / recipe.file.parameters.blockSize);
    const records: BlockRecord[][] = [];
    for (let from = 0; from < blocks.length; from += step) {
      const shared = shareBlocks(blocks.slice(from, from + step), this.spent.pop());
      const task: RecordsTask = { ...recipe, blocks: shared, start: start + from };
      const parts = range(this.count).map(() => pool.run(task, { name: "makeRecords" }));
      records.push(await wholeRecords(shared, parts));
      // Not after a failure, when another worker may still be at work.
      this.spent.push(shared);
    }
    return records.flat();
  }

  /** Stops the workers, and whatever they are doing. */
  async close(): Promise<void> {
    const pool = await this.starting?.catch(() => undefined);
    [this.starting, this.pool] = [undefined, undefined];
    this.spent.length = 0;
    await pool?.destroy();
  }

  private async start(minThreads: number): Promise<Pool> {
    this.starting ??= startPool(import.meta.resolve("#built/client-worker"), {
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
      ? productsBy(this.sharing(this.pool), points, rows, this.count)
      : combineEach(mcl, points, rows);
  }

  private wholeProduct(pool: Pool, factors: Factors): G1 {
    const shared = shareProduct(factors, this.count - 1);
    for (const helper of range(this.count - 1))
      pool.run({ shared, helper }, { name: "helpWithProduct" }).catch(() => undefined);
    return finishProduct(shared);
  }

  private sharing(pool: Pool): Run {
    return (work) => {
      const list = shareList(work);
      // What a failed helper leaves undone, this thread does.
      for (const _ of range(this.count - 1)) pool.run(list).catch(() => undefined);
      return finishList(list);
    };
  }
}
