import type { Message } from "../../messages/message.js";
import type { Suite } from "../../schemes/suite.js";
import type { BlockRecord } from "../../structures/edits.js";
import type { FileInfo } from "../../structures/state.js";

/** Makes the records of consecutive blocks, the first of which has the index `start`. */
export type MakeRecords = (blocks: readonly Uint8Array[], start: number) => Promise<BlockRecord[]>;

/** Most of the time of a put goes here. */
export function recordsMaker(
  suite: Suite,
  secretKey: Message,
  file: FileInfo,
  seed: Uint8Array,
): MakeRecords {
  const make = suite.owner.recordMaker(secretKey, file, seed);
  return async (blocks, start) => blocks.map((block, at) => make(block, start + at));
}
