/** Finds the stored blocks in a new version of a file, wherever they have moved, in the manner of rsync. */
import { equalBytes, toHex } from "../../primitives/bytes.js";
import { sha256 } from "../../primitives/hash.js";
import { itemAt } from "../../primitives/lists.js";
import type { Operation } from "../../structures/edits.js";
import { type Manifest, rollingSum, SUM_BASE } from "./manifest.js";
import type { Bytes } from "./source.js";

/** The stored block `index` lies at `offset` of the new version. */
interface Match {
  readonly index: number;
  readonly offset: number;
}

const WINDOW = 2 ** 18;
const FILTER_BITS = 24;

/** The first place in an ascending list from which on `reached` holds. */
function firstWhere<T>(list: readonly T[], reached: (item: T) => boolean): number {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (reached(itemAt(list, middle))) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** A search for the first full stored block from an offset on. Of equal blocks it prefers the first from `expected` on. */
function searcher(stored: Manifest, source: Bytes, blockSize: number) {
  const filter = new Uint8Array(2 ** FILTER_BITS);
  const slotOf = (sum: number): number => Math.imul(sum, 0x9e3779b1) >>> (32 - FILTER_BITS);
  const bySum = new Map<number, number[]>();
  for (let index = 0; index < stored.count; index++) {
    if (stored.lengthAt(index) !== blockSize) continue;
    const sum = stored.sumAt(index);
    filter[slotOf(sum)] = 1;
    if (bySum.get(sum)?.push(index) === undefined) bySum.set(sum, [index]);
  }
  let leaving = 1;
  for (let power = 0; power < blockSize; power++) leaving = Math.imul(leaving, SUM_BASE);

  function identify(sum: number, block: Uint8Array, expected: number): number | undefined {
    const candidates = bySum.get(sum);
    if (candidates === undefined) return undefined;
    const index = candidates[firstWhere(candidates, (each) => each >= expected)] ?? itemAt(candidates, 0);
    return equalBytes(sha256(block), stored.digestAt(index)) ? index : undefined;
  }

  return (from: number, expected: number): Match | undefined => {
    // Most searches end within a block or two, so the reads start small.
    for (let start = from, span = 2 * blockSize; start + blockSize <= source.size; start += span) {
      span = Math.min(2 * span, WINDOW);
      const bytes = source.read(start, span + blockSize - 1);
      let sum = rollingSum(bytes.subarray(0, blockSize));
      // A sum that has just misled is not tried again, or a run of equal bytes would cost a hash for each.
      let misleading: number | undefined;
      for (let at = 0; at + blockSize <= bytes.length; at++) {
        if (filter[slotOf(sum)] && sum !== misleading) {
          const index = identify(sum, bytes.subarray(at, at + blockSize), expected);
          if (index !== undefined) return { index, offset: start + at };
          misleading = sum;
        }
        sum =
          (Math.imul(sum, SUM_BASE) + (bytes[at + blockSize] ?? 0) - Math.imul(bytes[at] ?? 0, leaving)) | 0;
      }
    }
    return undefined;
  };
}

/** Matches that do not overlap, by offset. Their indices can be in any order. */
function findMatches(stored: Manifest, source: Bytes, blockSize: number): Match[] {
  const matches: Match[] = [];
  const liesAt = (index: number, offset: number): boolean =>
    index < stored.count &&
    stored.lengthAt(index) > 0 &&
    stored.describes(index, source.read(offset, stored.lengthAt(index)));
  let search: ReturnType<typeof searcher> | undefined;
  let [index, offset] = [0, 0];

  /** The search sees full blocks only. Short ones are found beside them, or at the end of the file. */
  function extendBack(from: Match): void {
    const found: Match[] = [];
    for (let [before, end] = [from.index - 1, from.offset]; before >= 0; before--) {
      end -= stored.lengthAt(before);
      if (end < offset || !liesAt(before, end)) break;
      found.push({ index: before, offset: end });
    }
    for (const match of found.reverse()) matches.push(match);
  }

  function nextMatch(): Match | undefined {
    if (liesAt(index, offset)) return { index, offset };
    if (index < stored.count) {
      const behind = { index: index + 1, offset: offset + stored.lengthAt(index) };
      if (liesAt(behind.index, behind.offset)) return behind;
    }
    search ??= searcher(stored, source, blockSize);
    const found = search(offset, index);
    extendBack(found ?? { index: stored.count, offset: source.size });
    return found;
  }

  while (offset < source.size) {
    const match = nextMatch();
    if (match === undefined) break;
    matches.push(match);
    [index, offset] = [match.index + 1, match.offset + stored.lengthAt(match.index)];
  }
  return matches;
}

/** No operation moves a block, so only a longest run of matches with ascending indices can stay. */
function inOrder(matches: readonly Match[]): Match[] {
  interface Link {
    readonly match: Match;
    readonly before: Link | undefined;
  }
  const ends: Link[] = [];
  for (const match of matches) {
    const length = firstWhere(ends, (end) => end.match.index >= match.index);
    ends[length] = { match, before: ends[length - 1] };
  }
  const run: Match[] = [];
  for (let link = ends.at(-1); link !== undefined; link = link.before) run.push(link.match);
  return run.reverse();
}

/** The operations that turn the stored blocks into the source, front to back, each with the offset that it reaches. */
export function* differences(
  stored: Manifest,
  source: Bytes,
  blockSize: number,
): Iterable<[Operation, number]> {
  const end = { index: stored.count, offset: source.size };
  let [old, offset, index] = [0, 0, 0];
  for (const kept of [...inOrder(findMatches(stored, source, blockSize)), end]) {
    // An empty file is one empty block.
    while (offset < kept.offset || (source.size === 0 && index === 0)) {
      const block = source.read(offset, Math.min(blockSize, kept.offset - offset));
      const op = old < kept.index ? "modify" : "insert";
      offset += block.length;
      if (op === "insert" || !stored.describes(old, block))
        yield [{ op, index, block: toHex(block) }, offset];
      if (op === "modify") old++;
      index++;
    }
    for (; old < kept.index; old++) yield [{ op: "delete", index }, offset];
    if (kept !== end) [old, offset, index] = [old + 1, offset + stored.lengthAt(old), index + 1];
  }
}
