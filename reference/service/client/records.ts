import type { Message } from "../../messages/message.js";
import type { Suite } from "../../schemes/suite.js";
import type { BlockRecord } from "../../structures/edits.js";
import type { FileInfo } from "../../structures/state.js";
import type { Threads } from "../threads/threads.js";

/** Makes the records of consecutive blocks, the first of which has the index `start`. */
export type MakeRecords = (blocks: readonly Uint8Array[], start: number) => Promise<BlockRecord[]>;

/** The copies of blocks from which the threads save more time than they take to start. */
const WORTH_THREADS = 400;

/** Most of the time of a put goes here. */
export function recordsMaker(
  suite: Suite,
  secretKey: Message,
  file: FileInfo,
  seed: Uint8Array,
  blockCount: number,
  threads?: Threads,
): MakeRecords {
  if (threads && threads.count > 1 && blockCount * (file.parameters.copies ?? 1) >= WORTH_THREADS) {
    return (blocks, start) => threads.makeRecords({ suite: suite.id, secretKey, file, seed }, blocks, start);
  }
  const make = suite.owner.recordMaker(secretKey, file, seed);
  return async (blocks, start) => blocks.map((block, at) => make(block, start + at));
}
