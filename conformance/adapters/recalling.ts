/** The curve of the adapter and the live games, whose cases work on the same few keys and blocks again and again. */
import { toHex } from "../../reference/primitives/bytes.js";
import type { Curve, Group } from "../../reference/primitives/curve.js";
import { mcl } from "../../reference/primitives/mcl.js";
import { memoize } from "../../reference/primitives/memo.js";

const CAPACITY = 4096;
/** A longer product comes from a real file, and is not asked for again. */
const MAX_RECALLED_POINTS = 64;

/** Remembers an operation under a key that spells out all of its inputs. */
function recall<Inputs extends unknown[], Out>(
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

function recallingGroup<Point>(group: Group<Point>): Group<Point> {
  const combine = recall(group.combine, (points, scalars) => `${points.map(group.encode)} ${scalars}`);
  return {
    ...group,
    multiply: recall(group.multiply, (point, scalar) => `${group.encode(point)} ${scalar}`),
    combine: (points, scalars) =>
      (points.length > MAX_RECALLED_POINTS ? group.combine : combine)(points, scalars),
    decompress: recall(group.decompress, (hex) => hex),
    inSubgroup: recall(group.inSubgroup, group.encode),
  };
}

/** mcl, with the latest results of its costly operations remembered. Every check above it still runs. */
export const recalling: Curve = {
  G1: recallingGroup(mcl.G1),
  G2: recallingGroup(mcl.G2),
  hashToG1: recall((message: Uint8Array) => mcl.hashToG1(message), toHex),
  pairingsCancel: recall(mcl.pairingsCancel, (pairs) =>
    pairs.map(([a, b]) => mcl.G1.encode(a) + mcl.G2.encode(b)).join(),
  ),
};
