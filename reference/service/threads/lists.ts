/**
 * A list of curve operations that threads work through together. Each claims the next item in shared memory, so
 * the caller stays synchronous, and never waits for a thread that is still starting.
 */
import type { G1 } from "../../primitives/curve.js";
import { itemAt, range } from "../../primitives/lists.js";
import { mcl, PACKED_SIZE, packPoint, unpackPoint, withProducts } from "../../primitives/mcl.js";

export type Work =
  | { readonly messages: readonly Uint8Array[] }
  | {
      readonly points: readonly Uint8Array[];
      readonly rows: readonly (readonly bigint[])[];
      readonly threads: number;
    };

export interface SharedList {
  readonly work: Work;
  /** For each item, 1 once its result is written. Then the number of items that have been claimed. */
  readonly marks: Int32Array;
  readonly results: Uint8Array;
}

/** After this long, a thread that has claimed an item is taken for lost, and the caller does the item itself. */
const PATIENCE_MS = 1000;

const lengthOf = (work: Work): number => ("messages" in work ? work.messages : work.rows).length;

export const shareList = (work: Work): SharedList => ({
  work,
  marks: new Int32Array(new SharedArrayBuffer(4 * (lengthOf(work) + 1))),
  results: new Uint8Array(new SharedArrayBuffer(PACKED_SIZE * lengthOf(work))),
});

function withOperation<T>(work: Work, run: (operation: (item: number) => G1) => T): T {
  if ("messages" in work) return run((item) => mcl.hashToG1(itemAt(work.messages, item)));
  const { points, rows, threads } = work;
  return withProducts(points.map(unpackPoint), rows.length / threads, (combine) =>
    run((item) => combine(itemAt(rows, item))),
  );
}

function* claims({ work, marks }: SharedList): Iterable<number> {
  const length = lengthOf(work);
  for (let item = Atomics.add(marks, length, 1); item < length; item = Atomics.add(marks, length, 1)) {
    yield item;
  }
}

/** A worker's part. */
export function helpWith(list: SharedList): void {
  withOperation(list.work, (operation) => {
    for (const item of claims(list)) {
      list.results.set(packPoint(operation(item)), item * PACKED_SIZE);
      Atomics.store(list.marks, item, 1);
      Atomics.notify(list.marks, item);
    }
  });
}

/** The caller's part: every item that no worker claims, and then all the results in order. */
export function finishList(list: SharedList, patience = PATIENCE_MS): G1[] {
  return withOperation(list.work, (operation) => {
    const own = new Map(Array.from(claims(list), (item) => [item, operation(item)]));
    const collect = (item: number): G1 =>
      Atomics.wait(list.marks, item, 0, patience) === "timed-out"
        ? operation(item)
        : unpackPoint(list.results.subarray(item * PACKED_SIZE, (item + 1) * PACKED_SIZE));
    return range(lengthOf(list.work)).map((item) => own.get(item) ?? collect(item));
  });
}
