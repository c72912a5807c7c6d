import { expect, onTestFinished, test } from "vitest";
import { startPool } from "./pool.js";

test.each([0, 1])(
  "if no thread can start, tasks fail with that cause, and do not wait for ever (%i at first)",
  async (minThreads) => {
    const pool = await startPool(new URL("missing.js", import.meta.url).href, { minThreads, maxThreads: 2 });
    onTestFinished(() => pool.destroy());
    for (const count of [3, 1]) {
      const results = await Promise.allSettled(Array.from({ length: count }, () => pool.run({})));
      expect(results.map(({ reason }) => reason?.message)).toEqual(
        Array(count).fill(expect.stringContaining("missing.js")),
      );
      // The next round then starts threads anew.
      await pool.destroy();
    }
  },
);
