import { bytesToInt, concat } from "./bytes.js";
import { type Field, frame, hmac } from "./hash.js";
import { ORDER } from "./scalar.js";

export const SEED_LENGTH = 32;

/** Values drawn one after another from a seed (core.md, Randomness). */
export interface Stream {
  bytes(length: number): Uint8Array;
  /** Uniform in 0 .. bound - 1. */
  below(bound: number): number;
  /** In 1 .. r - 1. */
  scalar(): bigint;
  /** In 1 .. 2^128 - 1. */
  coefficient(): bigint;
}

/** Expands a seed. Streams that differ in suite, purpose or context are independent. */
export function stream(suite: string, purpose: string, seed: Uint8Array, ...context: Field[]): Stream {
  if (seed.length !== SEED_LENGTH) throw new RangeError(`a seed has 32 bytes, not ${seed.length}`);
  let counter = 0;
  let unread: Uint8Array = new Uint8Array(0);

  function bytes(length: number): Uint8Array {
    const parts = [unread];
    for (let have = unread.length; have < length; have += 32) {
      parts.push(hmac(seed, frame(suite, purpose, ...context, counter++)));
    }
    const all = concat(parts);
    unread = all.subarray(length);
    return all.subarray(0, length);
  }

  function drawUntil(length: number, usable: (value: bigint) => boolean): bigint {
    for (;;) {
      const value = bytesToInt(bytes(length));
      if (usable(value)) return value;
    }
  }

  return {
    bytes,
    below(bound) {
      const n = BigInt(bound);
      const unbiased = 2n ** 64n - (2n ** 64n % n);
      return Number(drawUntil(8, (value) => value < unbiased) % n);
    },
    scalar: () => (bytesToInt(bytes(48)) % (ORDER - 1n)) + 1n,
    coefficient: () => drawUntil(16, (value) => value !== 0n),
  };
}
