import type { Challenge, Selection } from "../messages/generated/core.js";
import { fromHex, type Hex, intToHex, toHex } from "../primitives/bytes.js";
import { itemAt, range } from "../primitives/lists.js";
import { must } from "../primitives/must.js";
import { SEED_LENGTH, type Stream, stream } from "../primitives/random.js";
import { trace } from "../primitives/trace.js";

/** The most blocks that one challenge covers. */
export const MAX_CHALLENGED = 65536;

/** A challenge spelled out: which blocks, and the coefficient of each. */
export interface Query {
  readonly indices: readonly number[];
  readonly coefficients: readonly bigint[];
}

function checkSize(size: number): void {
  must(size > 0, "CHAL-1", "no block is asked for");
  must(size <= MAX_CHALLENGED, "CHAL-4", `${size} blocks are asked for, and the limit is ${MAX_CHALLENGED}`);
}

/** Checks the indices of a challenge or a read. */
export function checkIndices(indices: readonly number[], blockCount: number): void {
  checkSize(indices.length);
  const ascending = indices.every((index, at) => at === 0 || itemAt(indices, at - 1) < index);
  must(ascending, "CHAL-2", "the indices are not distinct and ascending");
  must(
    indices.every((index) => index < blockCount),
    "CHAL-3",
    `an index is not below the block count, ${blockCount}`,
  );
}

/** Floyd's algorithm: a uniform subset from exactly `count` draws. */
export function sample(random: Stream, count: number, blockCount: number): number[] {
  if (count >= blockCount) return range(blockCount);
  const chosen = new Set<number>();
  for (let last = blockCount - count; last < blockCount; last++) {
    const drawn = random.below(last + 1);
    chosen.add(chosen.has(drawn) ? last : drawn);
  }
  return [...chosen].sort((a, b) => a - b);
}

/** The indices that a selection stands for. */
export function selectIndices(selection: Selection, blockCount: number, random: Stream): number[] {
  if ("indices" in selection) {
    checkIndices(selection.indices, blockCount);
    return selection.indices;
  }
  checkSize(Math.min(selection.count, blockCount));
  return sample(random, selection.count, blockCount);
}

/** A v1 challenge. It carries a value derived from the caller's seed, and never that seed itself. */
export function makeChallenge(suite: string, state: Hex, selection: Selection, seed: Uint8Array): Challenge {
  const challengeSeed = toHex(stream(suite, "challenge", seed).bytes(SEED_LENGTH));
  return { suite, type: "challenge", state, seed: challengeSeed, ...selection };
}

/** A stream that is bound to a challenge's seed and state. */
export const challengeStream = (challenge: Challenge, purpose: string): Stream =>
  stream(challenge.suite, purpose, fromHex(challenge.seed), fromHex(challenge.state));

/** Spells a v1 challenge out (core.md, Challenges). */
export function expandChallenge(challenge: Challenge, blockCount: number): Query {
  const indices = selectIndices(challenge, blockCount, challengeStream(challenge, "indices"));
  const random = challengeStream(challenge, "coefficients");
  const coefficients = indices.map(() => random.coefficient());
  trace("indices", () => indices);
  trace("coefficients", () => coefficients.map((coefficient) => intToHex(coefficient, 16)));
  return { indices, coefficients };
}
