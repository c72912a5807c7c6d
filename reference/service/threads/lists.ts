/**
 * A list of curve operations that threads work through together. Each claims the next item in shared memory, so
 * the caller stays synchronous, and never waits for a thread that is still starting.
 */
import { concat } from "../../primitives/bytes.js";
import { checkScalars, combineEach, type G1 } from "../../primitives/curve.js";
import { itemAt, range } from "../../primitives/lists.js";
import { mcl, PACKED_SIZE, packPoint, unpackPoint } from "../../primitives/mcl.js";

type Rows = readonly (readonly bigint[])[];

/** An item is one message's hash, or each row's product over one part of the points. */
export type Work =
  | { readonly messages: readonly Uint8Array[] }
  | { readonly points: Uint8Array; readonly rows: Rows; readonly parts: number };

export interface SharedList {
  readonly work: Work;
  /** For each item, 1 once its result is written. Then the number of items that have been claimed. */
  readonly marks: Int32Array;
  readonly results: Uint8Array;
}

/** After this long, a thread that has claimed an item is taken for lost, and the caller does the item itself. */
export const PATIENCE_MS = 1000;

const lengthOf = (work: Work): number => ("messages" in work ? work.messages.length : work.parts);
/** The points in the result of an item. */
const widthOf = (work: Work): number => ("messages" in work ? 1 : work.rows.length);

export const pack = (points: readonly G1[]): Uint8Array => concat(points.map(packPoint));
export const pointAt = (packed: Uint8Array, at: number): G1 => unpackPoint(packed.subarray(at * PACKED_SIZE));

export function productsInParts(points: readonly G1[], rows: Rows, parts: number): Work {
  for (const row of rows) checkScalars(points, row);
  return { points: pack(points), rows, parts };
}

export const shareList = (work: Work): SharedList => ({
  work,
  marks: new Int32Array(new SharedArrayBuffer(4 * (lengthOf(work) + 1))),
  results: new Uint8Array(new SharedArrayBuffer(PACKED_SIZE * widthOf(work) * lengthOf(work))),
});

function resultOf(work: Work, item: number): G1[] {
  if ("messages" in work) return [mcl.hashToG1(itemAt(work.messages, item))];
  const { points, rows, parts } = work;
  const places = range(points.length / PACKED_SIZE).filter((at) => at % parts === item);
  return combineEach(
    mcl,
    places.map((at) => pointAt(points, at)),
    rows.map((row) => places.map((at) => itemAt(row, at))),
  );
}

/** The items that this thread gets of `length`, where `counters[at]` is how many have been claimed. */
export function* claimsAt(counters: Int32Array, at: number, length: number): Iterable<number> {
  for (let item = Atomics.add(counters, at, 1); item < length; item = Atomics.add(counters, at, 1))
    yield item;
}

const claims = ({ work, marks }: SharedList): Iterable<number> =>
  claimsAt(marks, lengthOf(work), lengthOf(work));

/** A worker's part. */
export function helpWith(list: SharedList): void {
  for (const item of claims(list)) {
    list.results.set(pack(resultOf(list.work, item)), item * widthOf(list.work) * PACKED_SIZE);
    Atomics.store(list.marks, item, 1);
    Atomics.notify(list.marks, item);
  }
}

/** The caller's part: every item that no worker claims. It returns each message's hash, or each row's whole product. */
export function finishList(list: SharedList, patience = PATIENCE_MS): G1[] {
  const { work, marks, results } = list;
  const width = widthOf(work);
  const own = new Map(Array.from(claims(list), (item) => [item, resultOf(work, item)]));
  const collect = (item: number): G1[] =>
    Atomics.wait(marks, item, 0, patience) === "timed-out"
      ? resultOf(work, item)
      : range(width).map((at) => pointAt(results, item * width + at));
  const items = range(lengthOf(work)).map((item) => own.get(item) ?? collect(item));
  if ("messages" in work) return items.flat();
  return range(width).map((row) => items.map((part) => itemAt(part, row)).reduce((a, b) => mcl.G1.add(a, b)));
}
