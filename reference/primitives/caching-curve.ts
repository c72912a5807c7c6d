/** The curve of the adapter and the live games, whose cases work on the same few keys and blocks again and again. */

import { type Hex, toHex } from "./bytes.js";
import { type Curve, checkScalars, type Group } from "./curve.js";
import { itemAt } from "./lists.js";
import { mcl } from "./mcl.js";
import { memoize, memoizeCalls } from "./memo.js";
import { reduce } from "./scalar.js";

const CAPACITY = 8192;
/** A longer product comes from a real file, and is not asked for again. */
const MAX_CACHED_POINTS = 64;

/** Remembers an operation on a point for as long as that very object lives. */
function byPoint<Point extends object, Out>(operation: (point: Point) => Out): (point: Point) => Out {
  const results = new WeakMap<Point, Out>();
  return (point) => results.get(point) ?? (results.set(point, operation(point)).get(point) as Out);
}

/** The same product with each point once. A cached operation returns one object for equal inputs. */
function merged<Point>(points: readonly Point[], scalars: readonly bigint[]): [Point[], bigint[]] {
  checkScalars(points, scalars);
  const sums = new Map<Point, bigint>();
  for (const [at, point] of points.entries()) sums.set(point, (sums.get(point) ?? 0n) + itemAt(scalars, at));
  return [[...sums.keys()], [...sums.values()].map(reduce)];
}

interface CachingGroup<Point> extends Group<Point> {
  /** Notes that a point lies in the subgroup because of how it was made. */
  member(point: Point): Point;
}

function cachingGroup<Point extends object>(group: Group<Point>): CachingGroup<Point> {
  const members = new WeakSet<Point>([group.generator]);
  function member(point: Point): Point {
    members.add(point);
    return point;
  }
  const madeFrom = (points: readonly Point[], result: Point): Point =>
    points.every((point) => members.has(point)) ? member(result) : result;
  const passesCheck = byPoint(group.inSubgroup);

  // A point that was encoded here needs no square root when it comes back.
  const decoded = memoize(
    ([hex, point]: [Hex, Point?]) => point ?? group.decompress(hex),
    CAPACITY,
    ([hex]) => hex,
  );
  const encode = byPoint((point: Point) => {
    const hex = group.encode(point);
    if (members.has(point)) decoded([hex, point]);
    return hex;
  });
  const multiply = memoizeCalls(
    group.multiply,
    CAPACITY,
    (point, scalar) => `${encode(point)} ${keyOfScalar(scalar)}`,
  );
  const combine = memoizeCalls(
    group.combine,
    CAPACITY,
    (points, scalars) => `${points.map(encode)} ${scalars.map(keyOfScalar)}`,
  );
  return {
    ...group,
    member,
    encode,
    add: (a, b) => madeFrom([a, b], group.add(a, b)),
    negate: byPoint((point) => madeFrom([point], group.negate(point))),
    multiply: (point, scalar) => madeFrom([point], multiply(point, scalar)),
    combine: (points, scalars) =>
      madeFrom(
        points,
        points.length > MAX_CACHED_POINTS
          ? group.combine(...merged(points, scalars))
          : combine(points, scalars),
      ),
    decompress: (hex) => decoded([hex]),
    // Most points that come back here are known members, which cost nothing to decode.
    encodesMember: undefined,
    inSubgroup(point) {
      if (!members.has(point) && passesCheck(point)) member(point);
      return members.has(point);
    },
  };
}

const keyOfScalar = (scalar: bigint): string => scalar.toString(16);

/** A back end with the latest results of its costly operations remembered. Every check above it still runs. */
export function caching(curve: Curve): Curve {
  const [G1, G2] = [cachingGroup(curve.G1), cachingGroup(curve.G2)];
  return {
    G1,
    G2,
    hashToG1: memoizeCalls((message: Uint8Array) => G1.member(curve.hashToG1(message)), CAPACITY, toHex),
    pairingsCancel: memoizeCalls(curve.pairingsCancel, CAPACITY, (pairs) =>
      pairs.map(([a, b]) => G1.encode(a) + G2.encode(b)).join(),
    ),
  };
}

export const cachingCurve: Curve = caching(mcl);
