// A process that shares nothing with the benchmark. It does each task that it is sent, and replies with the milliseconds.
import type { Message } from "../../reference/messages/message.js";
import { beginFile, makerOf, randomBlocks } from "./files.js";
import { BLOCK_SIZE, timed } from "./section.js";

export type Audit = readonly [anchor: Message, challenge: Message, proof: Message];
/** To tag this many blocks of its own, or to verify a proof. */
export type BareTask = { readonly blocks: number } | { readonly audit: Audit };

const owned = beginFile("wang/v1", { blockSize: BLOCK_SIZE });
const make = makerOf(owned);

process.on("message", async (task: BareTask) => {
  const [time] = await timed(() =>
    "audit" in task
      ? owned.suite.verifier.verify(...task.audit)
      : randomBlocks(task.blocks, BLOCK_SIZE).forEach(make),
  );
  process.send?.(time);
});
