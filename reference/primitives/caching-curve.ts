/** The curve of the adapter and the live games, whose cases work on the same few keys and blocks again and again. */
import { toHex } from "./bytes.js";
import type { Curve, Group } from "./curve.js";
import { mcl } from "./mcl.js";
import { memoize } from "./memo.js";

const CAPACITY = 4096;
/** A longer product comes from a real file, and is not asked for again. */
const MAX_CACHED_POINTS = 64;

/** Remembers an operation under a key that spells out all of its inputs. */
function cached<Inputs extends unknown[], Out>(
  operation: (...inputs: Inputs) => Out,
  keyOf: (...inputs: Inputs) => string,
): (...inputs: Inputs) => Out {
  const remembered = memoize(
    (inputs: Inputs) => operation(...inputs),
    CAPACITY,
    (inputs) => keyOf(...inputs),
  );
  return (...inputs) => remembered(inputs);
}

function cachingGroup<Point>(group: Group<Point>): Group<Point> {
  const combine = cached(group.combine, (points, scalars) => `${points.map(group.encode)} ${scalars}`);
  return {
    ...group,
    multiply: cached(group.multiply, (point, scalar) => `${group.encode(point)} ${scalar}`),
    combine: (points, scalars) =>
      (points.length > MAX_CACHED_POINTS ? group.combine : combine)(points, scalars),
    decompress: cached(group.decompress, (hex) => hex),
    inSubgroup: cached(group.inSubgroup, group.encode),
  };
}

/** mcl, with the latest results of its costly operations remembered. Every check above it still runs. */
export const cachingCurve: Curve = {
  G1: cachingGroup(mcl.G1),
  G2: cachingGroup(mcl.G2),
  hashToG1: cached((message: Uint8Array) => mcl.hashToG1(message), toHex),
  pairingsCancel: cached(mcl.pairingsCancel, (pairs) =>
    pairs.map(([a, b]) => mcl.G1.encode(a) + mcl.G2.encode(b)).join(),
  ),
};
