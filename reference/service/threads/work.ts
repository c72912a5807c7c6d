/** The curve's long operations, cut into items that any thread can do. Points pass between threads as they lie in memory. */
import { concat } from "../../primitives/bytes.js";
import { checkScalars, combineEach, type G1 } from "../../primitives/curve.js";
import { itemAt, range } from "../../primitives/lists.js";
import { mcl, PACKED_SIZE, packPoint, tables, unpackPoint } from "../../primitives/mcl.js";
import { isWorthTable, TABLE_PART_SIZE } from "../../primitives/mcl-table.js";

type Rows = readonly (readonly bigint[])[];

/** It is named for what one item gives. */
export type Work =
  | { readonly kind: "hash"; readonly messages: readonly Uint8Array[] }
  | {
      readonly kind: "partial products";
      readonly points: Uint8Array;
      readonly rows: Rows;
      readonly parts: number;
    }
  | { readonly kind: "part of a table"; readonly points: Uint8Array }
  | { readonly kind: "product from a table"; readonly table: Uint8Array; readonly rows: Rows };

export interface Items {
  readonly count: number;
  /** The bytes of each result. */
  readonly size: number;
  resultOf(item: number): Uint8Array;
}

/** Has all the items done, and joins their results. */
export type Run = (work: Work) => Uint8Array;

export const pack = (points: readonly G1[]): Uint8Array => concat(points.map(packPoint));
export const pointAt = (packed: Uint8Array, at: number): G1 => unpackPoint(packed.subarray(at * PACKED_SIZE));
const placesIn = (packed: Uint8Array): number[] => range(packed.length / PACKED_SIZE);
export const unpack = (packed: Uint8Array): G1[] => placesIn(packed).map((at) => pointAt(packed, at));

export function itemsOf(work: Work): Items {
  switch (work.kind) {
    case "hash":
      return {
        count: work.messages.length,
        size: PACKED_SIZE,
        resultOf: (item) => packPoint(mcl.hashToG1(itemAt(work.messages, item))),
      };
    case "partial products":
      return {
        count: work.parts,
        size: PACKED_SIZE * work.rows.length,
        resultOf(item) {
          const places = placesIn(work.points).filter((at) => at % work.parts === item);
          const points = places.map((at) => pointAt(work.points, at));
          const rows = work.rows.map((row) => places.map((at) => itemAt(row, at)));
          return pack(combineEach(mcl, points, rows));
        },
      };
    case "part of a table":
      return {
        count: work.points.length / PACKED_SIZE,
        size: TABLE_PART_SIZE,
        resultOf: (item) => tables.partOf(pointAt(work.points, item)),
      };
    case "product from a table":
      return {
        count: work.rows.length,
        size: PACKED_SIZE,
        resultOf: (item) => packPoint(tables.product(work.table, itemAt(work.rows, item))),
      };
  }
}

export const hashesBy = (run: Run, messages: readonly Uint8Array[]): G1[] =>
  unpack(run({ kind: "hash", messages }));

/** Each row's product. With a table the items are short, so a slower core gets fewer. Without one, each thread gets a part. */
export function productsBy(run: Run, points: readonly G1[], rows: Rows, parts: number): G1[] {
  for (const row of rows) checkScalars(points, row);
  if (isWorthTable(points.length, rows.length)) {
    const table = run({ kind: "part of a table", points: pack(points) });
    return unpack(run({ kind: "product from a table", table, rows }));
  }
  const partial = run({ kind: "partial products", points: pack(points), rows, parts });
  return rows.map((_, row) =>
    range(parts)
      .map((part) => pointAt(partial, part * rows.length + row))
      .reduce((a, b) => mcl.G1.add(a, b)),
  );
}
