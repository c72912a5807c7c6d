/** What a server can do to its storage with no knowledge of the scheme. Each function returns a copy. */

import type { Storage } from "../../reference/adapter/black-box.js";
import { fromHex, type Hex, toHex } from "../../reference/primitives/bytes.js";
import { itemAt } from "../../reference/primitives/lists.js";

export const zeroed = (bytes: Hex): Hex => "0".repeat(bytes.length);

/** Flips bits of one byte. A negative offset counts from the end, and empty bytes gain one. */
export function flipped(hex: Hex, offset: number, mask = 0x01): Hex {
  const bytes = fromHex(hex || "00");
  return toHex(bytes.with(offset, (bytes.at(offset) ?? 0) ^ mask));
}

export function withBlock(storage: Storage, index: number, change: (block: Hex) => Hex): Storage {
  return { ...storage, blocks: storage.blocks.with(index, change(itemAt(storage.blocks, index))) };
}

/** Changes a byte in the middle of a block, away from any header or padding. */
export const corrupted = (storage: Storage, index: number): Storage =>
  withBlock(storage, index, (block) => flipped(block, Math.floor(block.length / 4), 0xff));

/** Puts what `source` has at position `from` at position `to`: the block of every copy, and the tags. */
export function transplanted(
  storage: Storage,
  copies: number,
  to: number,
  source: Storage,
  from: number,
): Storage {
  const positions = storage.blocks.length / copies;
  const sourcePositions = source.blocks.length / copies;
  const move = (list: readonly Hex[], donor: readonly Hex[]) =>
    list.map((item, at) =>
      at % positions === to ? (donor[Math.floor(at / positions) * sourcePositions + from] ?? item) : item,
    );
  return { ...storage, blocks: move(storage.blocks, source.blocks), tags: move(storage.tags, source.tags) };
}

/** Drops the last position: the block of every copy, and the tags. */
export function shortened(storage: Storage, copies: number): Storage {
  const positions = storage.blocks.length / copies;
  const kept = (_: Hex, at: number) => at % positions < positions - 1;
  return { ...storage, blocks: storage.blocks.filter(kept), tags: storage.tags.filter(kept) };
}

/** Rewrites one copy's share of a list that holds copy after copy. */
export function withCopy(
  list: readonly Hex[],
  positions: number,
  copy: number,
  change: (item: Hex, position: number) => Hex,
): Hex[] {
  return list.map((item, at) => (Math.floor(at / positions) === copy ? change(item, at % positions) : item));
}
