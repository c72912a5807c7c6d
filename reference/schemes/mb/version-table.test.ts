import { expect, test } from "vitest";
import { range } from "../../primitives/lists.js";
import { editVersionTable, firstEntry } from "./version-table.js";

const eight = range(8).map(firstEntry);
const rows = (table) => table.map(({ blockNumber, version }) => `${blockNumber}/${version}`).join(" ");
const after = (table, ...places) => editVersionTable(table, places).table;

test("figure 10 of Barsoum and Hasan, whose positions count from 1", () => {
  expect(rows(eight)).toBe("1/1 2/1 3/1 4/1 5/1 6/1 7/1 8/1");
  const modified = after(eight, { op: "modify", index: 4 });
  expect(rows(modified)).toBe("1/1 2/1 3/1 4/1 5/2 6/1 7/1 8/1");
  const inserted = after(modified, { op: "insert", index: 3 });
  expect(rows(inserted)).toBe("1/1 2/1 3/1 9/1 4/1 5/2 6/1 7/1 8/1");
  const deleted = after(inserted, { op: "delete", index: 1 });
  expect(rows(deleted)).toBe("1/1 3/1 9/1 4/1 5/2 6/1 7/1 8/1");
});

test("the newest block's number and version come back after it is deleted", () => {
  const { touched } = editVersionTable(eight, [
    { op: "delete", index: 7 },
    { op: "insert", index: 0 },
  ]);
  expect(rows(touched)).toBe("8/1 8/1");
});
