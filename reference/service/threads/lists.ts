/**
 * A list of items that threads work through together. Each claims the next item in shared memory, so the caller stays
 * synchronous, and never waits for a thread that is still starting.
 */
import { concat } from "../../primitives/bytes.js";
import { range } from "../../primitives/lists.js";
import { itemsOf, type Work } from "./work.js";

export interface SharedList {
  readonly work: Work;
  /** For each item, 1 once its result is written. Then the number of items that have been claimed. */
  readonly marks: Int32Array;
  readonly results: Uint8Array;
}

/** After this long, a thread that has claimed an item is taken for lost, and the caller does the item itself. */
export const PATIENCE_MS = 1000;

export function shareList(work: Work): SharedList {
  const { count, size } = itemsOf(work);
  return {
    work,
    marks: new Int32Array(new SharedArrayBuffer(4 * (count + 1))),
    results: new Uint8Array(new SharedArrayBuffer(size * count)),
  };
}

/** The items that this thread gets of `length`, where `counters[at]` is how many have been claimed. */
export function* claimsAt(counters: Int32Array, at: number, length: number): Iterable<number> {
  for (let item = Atomics.add(counters, at, 1); item < length; item = Atomics.add(counters, at, 1))
    yield item;
}

/** A worker's part. */
export function helpWith({ work, marks, results }: SharedList): void {
  const { count, size, resultOf } = itemsOf(work);
  for (const item of claimsAt(marks, count, count)) {
    results.set(resultOf(item), item * size);
    Atomics.store(marks, item, 1);
    Atomics.notify(marks, item);
  }
}

/** The caller's part: every item that no worker claims. It returns all results in order, where no late worker can write. */
export function finishList({ work, marks, results }: SharedList, patience = PATIENCE_MS): Uint8Array {
  const { count, size, resultOf } = itemsOf(work);
  const own = new Map(Array.from(claimsAt(marks, count, count), (item) => [item, resultOf(item)]));
  const collect = (item: number): Uint8Array =>
    Atomics.wait(marks, item, 0, patience) === "timed-out"
      ? resultOf(item)
      : results.subarray(item * size, (item + 1) * size);
  return concat(range(count).map((item) => own.get(item) ?? collect(item)));
}
