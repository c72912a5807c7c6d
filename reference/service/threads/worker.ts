/** The tasks of a worker thread, which piscina calls by name. */
import type { Message } from "../../messages/message.js";
import { mcl } from "../../primitives/mcl.js";
import type { FileInfo } from "../../structures/state.js";
import { helpWith } from "./lists.js";
import { type LeanRecord, leanRecords, type SharedBlocks } from "./shared-blocks.js";

/** What all the records of one set-up are made from. */
export interface Recipe {
  readonly suite: string;
  readonly secretKey: Message;
  readonly file: FileInfo;
  readonly seed: Uint8Array;
}

export interface RecordsTask extends Recipe {
  readonly blocks: SharedBlocks;
  /** The index of the first block. */
  readonly start: number;
}

export async function makeRecords(task: RecordsTask): Promise<LeanRecord[]> {
  // An audit needs only the curve, and its threads start sooner without the suites.
  const { suiteOn } = await import("../../schemes/registry.js");
  const make = suiteOn(mcl, task.suite).owner.recordMaker(task.secretKey, task.file, task.seed);
  return leanRecords(task.blocks, (block, at) => make(block, task.start + at));
}

export { helpWithProduct } from "./product.js";

export default helpWith;
