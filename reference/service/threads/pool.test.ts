import { expect, onTestFinished, test } from "vitest";
import { startPool } from "./pool.js";

test.each([0, 1])(
  "tasks fail, and do not wait for ever, if no thread can start (%i at first)",
  async (minThreads) => {
    const pool = await startPool(new URL("missing.js", import.meta.url).href, { minThreads, maxThreads: 2 });
    onTestFinished(() => pool.destroy());
    for (const count of [3, 1]) {
      const results = await Promise.allSettled(Array.from({ length: count }, () => pool.run({})));
      expect(results.map(({ status }) => status)).toEqual(Array(count).fill("rejected"));
      // The next round then starts threads anew.
      await pool.destroy();
    }
  },
);
