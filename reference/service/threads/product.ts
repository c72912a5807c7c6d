/**
 * One product of hashes and points that threads work out together. Each takes the product of the hashes that it has
 * made, so they meet only once, and a slower core gets less to do.
 */
import type { Factors, G1 } from "../../primitives/curve.js";
import { itemAt, range } from "../../primitives/lists.js";
import { mcl, PACKED_SIZE, packPoint } from "../../primitives/mcl.js";
import { claimsAt, lengthOf, PATIENCE_MS, pointAt, productsInParts, resultOf, type Work } from "./lists.js";

/** Its items are the parts of the points, and then the messages. */
export interface SharedProduct extends Pick<Factors, "messages" | "weights"> {
  readonly powers: Work;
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
/** A shorter product loses more by being cut than the threads gain. */
const LONGEST_UNCUT = 256;

const itemsOf = ({ powers, messages }: SharedProduct): number => lengthOf(powers) + messages.length;

export function shareProduct(factors: Factors, helpers: number): SharedProduct {
  const { messages, weights, points, scalars } = factors;
  if (messages.length !== weights.length) throw new RangeError("each point needs one scalar");
  return {
    messages,
    weights,
    powers: productsInParts(points, [scalars], points.length > LONGEST_UNCUT ? helpers + 1 : 1),
    counters: new Int32Array(new SharedArrayBuffer(8)),
    results: new Uint8Array(new SharedArrayBuffer(PACKED_SIZE * helpers)),
  };
}

function productOf(shared: SharedProduct, items: Iterable<number>): Share {
  const { messages, weights, powers } = shared;
  const parts = lengthOf(powers);
  const [products, hashes, ownWeights]: [G1[], G1[], bigint[]] = [[], [], []];
  for (const item of items) {
    if (item < parts) products.push(...resultOf(powers, item));
    else {
      hashes.push(mcl.hashToG1(itemAt(messages, item - parts)));
      ownWeights.push(itemAt(weights, item - parts));
    }
  }
  const product = products.reduce((a, b) => mcl.G1.add(a, b), mcl.G1.combine(hashes, ownWeights));
  return { product, count: products.length + hashes.length };
}

const ownShare = (shared: SharedProduct): Share =>
  productOf(shared, claimsAt(shared.counters, CLAIMED, itemsOf(shared)));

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
  const { counters, results } = shared;
  const start = performance.now();
  const { product, count } = ownShare(shared);
  // A helper's product is about as long as this one.
  const longestWait = patience + performance.now() - start;
  for (;;) {
    const delivered = Atomics.load(counters, DELIVERED);
    if (count + delivered === itemsOf(shared))
      return range(results.length / PACKED_SIZE).reduce(
        (sum, at) => mcl.G1.add(sum, pointAt(results, at)),
        product,
      );
    if (Atomics.wait(counters, DELIVERED, delivered, longestWait) === "timed-out")
      return productOf(shared, range(itemsOf(shared))).product;
  }
}
