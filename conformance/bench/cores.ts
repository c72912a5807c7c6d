/** What a second core gives on this machine, to work that shares nothing. */
import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import type { Table } from "../../reference/messages/generated/benchmark.js";
import { range } from "../../reference/primitives/lists.js";
import type { Audit, BareTask } from "./bare-process.js";
import { duration, figure } from "./section.js";

const BLOCKS_AT_A_TIME = 64;

export interface BareProcesses {
  /** They tag this many blocks between them. */
  tag(count: number): Promise<unknown>;
  /** Each verifies the whole proof. From their own times, gives that of a perfect split between them. */
  perfectSplit(audit: Audit): Promise<number>;
}

export async function withBareProcesses<T>(work: (bare: BareProcesses) => Promise<T>): Promise<T> {
  const lost = new AbortController();
  const children = range(2).map(() =>
    fork(new URL("bare-process.js", import.meta.url)).once("exit", () => lost.abort()),
  );
  async function timeOf(child: ChildProcess, task: BareTask): Promise<number> {
    child.send(task, () => undefined);
    const [time] = await once(child, "message", { signal: lost.signal }).catch((cause) => {
      throw new Error("a process of a control ended early", { cause });
    });
    return time;
  }
  function tag(count: number): Promise<unknown> {
    let left = count;
    const lanes = children.map(async (child) => {
      while (left > 0) {
        const blocks = Math.min(left, BLOCKS_AT_A_TIME);
        left -= blocks;
        await timeOf(child, { blocks });
      }
    });
    return Promise.all(lanes);
  }
  async function perfectSplit(audit: Audit): Promise<number> {
    const times = await Promise.all(children.map((child) => timeOf(child, { audit })));
    return 1 / times.reduce((speed, time) => speed + 1 / time, 0);
  }
  try {
    // Their start is not measured.
    await tag(8 * BLOCKS_AT_A_TIME);
    return await work({ tag, perfectSplit });
  } finally {
    for (const child of children) child.kill();
  }
}

/** By name, the milliseconds of the same work. */
export type Controls = Record<string, [oneCore: number, twoCores: number]>;

export const coresTable = (controls: Controls): Table => ({
  name: "cores",
  head: ["control", "measured", "from"],
  rows: Object.entries(controls).map(([name, [one, two]]) => [
    name,
    figure(one / two),
    `${duration(one)} / ${duration(two)}`,
  ]),
});
