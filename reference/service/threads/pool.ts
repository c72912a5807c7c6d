import { availableParallelism } from "node:os";
import type { Piscina } from "piscina";

/** Each thread takes some 50 MB. */
export const DEFAULT_THREADS = Math.min(availableParallelism(), 4);

type PoolOptions = NonNullable<ConstructorParameters<typeof Piscina>[0]>;

/** Threads that run the functions which a module exports. Only a command that needs them loads piscina. */
export async function startPool(worker: URL, options: PoolOptions): Promise<Piscina> {
  const { Piscina } = await import("piscina");
  return (
    new Piscina({
      filename: worker.href,
      // V8 would give each 48 MB. With 8 MB, the collector runs twice as often, on cores that the workers need.
      resourceLimits: { maxYoungGenerationSizeMb: 24 },
      ...options,
    })
      // A thread that fails also fails its task.
      .on("error", () => undefined)
  );
}
