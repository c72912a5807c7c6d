import { availableParallelism } from "node:os";
import type { Piscina } from "piscina";

/** Each thread takes some 50 MB. */
export const DEFAULT_THREADS = Math.min(availableParallelism(), 4);

type PoolOptions = NonNullable<ConstructorParameters<typeof Piscina>[0]>;

/** Threads that run the functions which the module at this URL exports. Only a command that needs them loads piscina. */
export async function startPool(worker: string, options: PoolOptions): Promise<Piscina> {
  const { Piscina } = await import("piscina");
  const pool = new Piscina({
    filename: worker,
    // V8 would give each 48 MB. With 8 MB, the collector runs twice as often, on cores that the workers need.
    resourceLimits: { maxYoungGenerationSizeMb: 24 },
    ...options,
  });
  // A thread that fails also fails its task. If it has none, as when it cannot start, the queue would wait for ever.
  return pool.on("error", () => void pool.destroy());
}
