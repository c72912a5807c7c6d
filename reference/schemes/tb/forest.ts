import type { Hex } from "../../primitives/bytes.js";
import { itemAt, range } from "../../primitives/lists.js";
import { trace } from "../../primitives/trace.js";
import { type BlockRecord, type Edit, mapEdits } from "../../structures/edits.js";
import { buildTree, type Tree, type TreeRules } from "../../structures/tree.js";

/** The value of the leaf that stands for one copy of a block. */
type LeafOf = (copy: Hex) => Hex;

/** A tree for each copy, from one pass over the records. */
export function buildForest(
  rules: TreeRules,
  copies: number,
  records: Iterable<BlockRecord>,
  leafOf: LeafOf,
): Tree[] {
  const rows = Array.from(records, (record) => record.copies.map(leafOf));
  const leaves = range(copies).map((copy) => rows.map((row) => itemAt(row, copy)));
  trace("leaves", () => leaves);
  return leaves.map((values) => buildTree(rules, values));
}

/** The edits as they concern one copy's tree. */
export const editsOfCopy = (edits: readonly Edit[], copy: number, leafOf: LeafOf): Edit<Hex>[] =>
  mapEdits(edits, (record) => leafOf(itemAt(record.copies, copy)));

export const rootsOf = (trees: readonly Tree[]): Hex[] => trees.map(({ hash }) => hash);
