import { setImmediate as breathe } from "node:timers/promises";
import type { Message } from "../../messages/message.js";
import { itemAt } from "../../primitives/lists.js";
import type { Suite } from "../../schemes/suite.js";
import type { BlockRecord } from "../../structures/edits.js";
import type { FileInfo } from "../../structures/state.js";
import { auditsWholeFile } from "../protocol.js";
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
  // Where audits cover the whole file there are no tags, and a record is quicker made than passed between threads.
  const isCostly = !auditsWholeFile(suite) && blockCount * (file.parameters.copies ?? 1) >= WORTH_THREADS;
  if (threads && threads.count > 1 && isCostly) {
    return (blocks, start) => threads.makeRecords({ suite: suite.id, secretKey, file, seed }, blocks, start);
  }
  const make = suite.owner.recordMaker(secretKey, file, seed);
  return async (blocks, start) => {
    const records: BlockRecord[] = [];
    for (const block of blocks) {
      // The batch before this one is still being sent.
      await breathe();
      records.push(make(block, start + records.length));
    }
    return records;
  };
}

interface Made {
  readonly start: number;
  readonly blocks: readonly Uint8Array[];
  readonly records: readonly BlockRecord[];
}

/** Each batch's records. The next batch is under way by then, so that the threads do not wait for the caller. */
export async function* madeAhead(
  batches: Iterable<readonly number[]>,
  blockAt: (index: number) => Uint8Array,
  make: MakeRecords,
): AsyncIterable<Made> {
  let making: Promise<Made> | undefined;
  for (const indices of batches) {
    const [start, blocks] = [itemAt(indices, 0), indices.map(blockAt)];
    const made = await making;
    making = make(blocks, start).then((records) => ({ start, blocks, records }));
    // If the caller or the next read throws, nobody awaits this one.
    making.catch(() => undefined);
    if (made) yield made;
  }
  if (making) yield making;
}
