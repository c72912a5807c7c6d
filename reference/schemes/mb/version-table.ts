/** The paper's map-version table. A row's place in the list gives its serial number. */
import type { TableEntry } from "../../messages/generated/mb-paper.js";
import { itemAt } from "../../primitives/lists.js";
import type { Place } from "../../structures/edits.js";

export const firstEntry = (index: number): TableEntry => ({ blockNumber: index + 1, version: 1 });

/** The table after changes whose places have been checked, and the row that each of them wrote or removed. */
export function editVersionTable(
  before: readonly TableEntry[],
  places: readonly Place[],
): { table: TableEntry[]; touched: TableEntry[] } {
  const table = [...before];
  const touched = places.map(({ op, index }): TableEntry => {
    if (op === "delete") return itemAt(table.splice(index, 1), 0);
    if (op === "modify") {
      const { blockNumber, version } = itemAt(table, index);
      table[index] = { blockNumber, version: version + 1 };
    } else {
      // The maximum falls when the newest block is deleted, so that its number is given out again.
      const highest = table.reduce((most, { blockNumber }) => Math.max(most, blockNumber), 0);
      table.splice(index, 0, { blockNumber: highest + 1, version: 1 });
    }
    return itemAt(table, index);
  });
  return { table, touched };
}
