import { availableParallelism } from "node:os";
import type { Piscina } from "piscina";

/** Each thread takes some 50 MB. */
export const DEFAULT_THREADS = Math.min(availableParallelism(), 4);

type PoolOptions = NonNullable<ConstructorParameters<typeof Piscina>[0]>;

export type Pool = Pick<Piscina, "run" | "close" | "destroy">;

/**
 * Threads that run the functions which the module at this URL exports. Only a command that needs them loads piscina.
 * `onFault` gets the error of a thread that fails with no task, as when it cannot start.
 */
export async function startPool(
  worker: string,
  options: PoolOptions,
  onFault?: (error: Error) => void,
): Promise<Pool> {
  const { Piscina } = await import("piscina");
  const pool = new Piscina({
    filename: worker,
    // V8 would give each 48 MB. With 8 MB, the collector runs twice as often, on cores that the workers need.
    resourceLimits: { maxYoungGenerationSizeMb: 24 },
    ...options,
  });
  let fault: Error | undefined;
  pool.on("error", (error: Error) => {
    fault = error;
    onFault?.(error);
    // The queue would wait for ever.
    void pool.destroy();
  });
  return {
    run(task, choices) {
      const earlier = fault;
      // A task that ends with its pool is not told why.
      return pool.run(task, choices).catch((error) => Promise.reject(fault === earlier ? error : fault));
    },
    close: () => pool.close(),
    destroy: () => pool.destroy(),
  };
}
