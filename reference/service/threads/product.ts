/**
 * One product of hashes and points that threads work out together. Each hashes the messages that it claims, and takes
 * one product of those hashes and a like share of the points. So they meet only once, and a slower core gets less to do.
 */
import { checkScalars, type Factors, type G1 } from "../../primitives/curve.js";
import { itemAt, range } from "../../primitives/lists.js";
import { mcl, PACKED_SIZE, packPoint } from "../../primitives/mcl.js";
import { claimsAt, PATIENCE_MS } from "./lists.js";
import { pack, pointAt, unpack } from "./work.js";

/** Item i is message i, and the points whose places are i modulo the number of messages. */
export interface SharedProduct extends Omit<Factors, "points"> {
  readonly points: Uint8Array;
  readonly counters: Int32Array;
  /** A point for each helper. It is the identity until that helper writes it. */
  readonly results: Uint8Array;
}

interface Share {
  readonly product: G1;
  /** Of the items in it. */
  readonly count: number;
}

/** The counters: of the items that any thread has claimed, and of those that are in the results. */
const [CLAIMED, DELIVERED] = [0, 1];

export function shareProduct(factors: Factors, helpers: number): SharedProduct {
  const { messages, weights, points, scalars } = factors;
  checkScalars(messages, weights);
  checkScalars(points, scalars);
  if (messages.length === 0) throw new RangeError("a shared product needs a message");
  return {
    ...factors,
    points: pack(points),
    counters: new Int32Array(new SharedArrayBuffer(8)),
    results: new Uint8Array(new SharedArrayBuffer(PACKED_SIZE * helpers)),
  };
}

function productOf({ messages, weights, points, scalars }: SharedProduct, items: Iterable<number>): Share {
  const [bases, exponents]: [G1[], bigint[]] = [[], []];
  let count = 0;
  for (const item of items) {
    bases.push(mcl.hashToG1(itemAt(messages, item)));
    exponents.push(itemAt(weights, item));
    for (let at = item; at < scalars.length; at += messages.length) {
      bases.push(pointAt(points, at));
      exponents.push(itemAt(scalars, at));
    }
    count++;
  }
  return { product: mcl.G1.combine(bases, exponents), count };
}

const ownShare = (shared: SharedProduct): Share =>
  productOf(shared, claimsAt(shared.counters, CLAIMED, shared.messages.length));

/** A worker's part. */
export function helpWithProduct({ shared, helper }: { shared: SharedProduct; helper: number }): void {
  const { product, count } = ownShare(shared);
  // The caller does not wait for a helper that came too late, and may be reading the results.
  if (count === 0) return;
  shared.results.set(packPoint(product), helper * PACKED_SIZE);
  Atomics.add(shared.counters, DELIVERED, count);
  Atomics.notify(shared.counters, DELIVERED);
}

/** The caller's part. Unless every item is accounted for, it does all of them again. */
export function finishProduct(shared: SharedProduct, patience = PATIENCE_MS): G1 {
  const { messages, counters, results } = shared;
  const start = performance.now();
  const { product, count } = ownShare(shared);
  // A helper's product is about as long as this one.
  const longestWait = patience + performance.now() - start;
  for (;;) {
    const delivered = Atomics.load(counters, DELIVERED);
    if (count + delivered === messages.length)
      return unpack(results).reduce((a, b) => mcl.G1.add(a, b), product);
    if (Atomics.wait(counters, DELIVERED, delivered, longestWait) === "timed-out")
      return productOf(shared, range(messages.length)).product;
  }
}
