/** The paper's map-version table. A row's place in the list gives its serial number. */
import type { TableEntry } from "../../messages/generated/mb-paper.js";
import { itemAt } from "../../primitives/lists.js";
import { itemAfter } from "../../structures/displaced.js";
import { type Edit, editAt, type Place } from "../../structures/edits.js";
import { editList } from "../../structures/table.js";

export const firstEntry = (index: number): TableEntry => ({ blockNumber: index + 1, version: 1 });

/** The table after changes whose places have been checked, and the row that each of them wrote or removed. */
export function editVersionTable(
  before: readonly TableEntry[],
  places: readonly Place[],
): { table: TableEntry[]; touched: TableEntry[] } {
  // The highest block numbers, ascending. The batch cannot delete them all.
  const sorted = Float64Array.from(before, ({ blockNumber }) => blockNumber).sort();
  const highest = [...sorted.subarray(-places.length - 1)];
  const edits: Edit<TableEntry>[] = [];

  function touchedBy({ op, index }: Place): TableEntry {
    if (op === "insert") {
      const blockNumber = itemAt(highest, highest.length - 1) + 1;
      highest.push(blockNumber);
      return { blockNumber, version: 1 };
    }
    const row = itemAfter(edits, edits.length, index, (old) => itemAt(before, old));
    if (op === "modify") return { ...row, version: row.version + 1 };
    // The maximum falls when the newest block is deleted, so that its number is given out again.
    const at = highest.lastIndexOf(row.blockNumber);
    if (at >= 0) highest.splice(at, 1);
    return row;
  }

  const touched = places.map((place) => {
    const record = touchedBy(place);
    edits.push(editAt(place, record));
    return record;
  });
  return { table: editList(before, edits), touched };
}
