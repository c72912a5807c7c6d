/** What a second core gives on this machine, to work that shares nothing. */
import { fork } from "node:child_process";
import { once } from "node:events";
import type { Table } from "../../reference/messages/generated/benchmark.js";
import { range } from "../../reference/primitives/lists.js";
import { duration, figure } from "./section.js";

const BLOCKS_AT_A_TIME = 64;

/** Lends `work` a function that has two processes tag this many blocks between them. */
export async function withBareTaggers<T>(
  work: (tag: (count: number) => Promise<unknown>) => Promise<T>,
): Promise<T> {
  const lost = new AbortController();
  const taggers = range(2).map(() =>
    fork(new URL("bare-tagger.js", import.meta.url)).once("exit", () => lost.abort()),
  );
  const tag = (count: number): Promise<unknown> => {
    let left = count;
    const lanes = taggers.map(async (tagger) => {
      while (left > 0) {
        const taken = Math.min(left, BLOCKS_AT_A_TIME);
        left -= taken;
        tagger.send(taken, () => undefined);
        await once(tagger, "message", { signal: lost.signal });
      }
    });
    return Promise.all(lanes).catch((cause) => {
      throw new Error("a process that tags ended early", { cause });
    });
  };
  try {
    // Their start is not measured.
    await tag(8 * BLOCKS_AT_A_TIME);
    return await work(tag);
  } finally {
    for (const tagger of taggers) tagger.kill();
  }
}

/** From each control's milliseconds for a block. */
export const coresTable = (controls: Record<string, [oneCore: number, twoCores: number]>): Table => ({
  name: "cores",
  head: ["control", "measured", "from"],
  rows: Object.entries(controls).map(([name, [one, two]]) => [
    name,
    figure(one / two),
    `${duration(one)} / ${duration(two)}`,
  ]),
});
