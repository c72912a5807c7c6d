import fc from "fast-check";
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

test("a batch gives the table that its changes give one at a time", () => {
  const step = fc.tuple(fc.constantFrom("modify", "insert", "delete"), fc.nat());
  const property = fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
    const first = range(16).map(firstEntry);
    let table = first;
    const places = steps.map(([op, back]) => {
      // Near the end, where the highest numbers are.
      const place = { op, index: table.length - 1 - (back % 4) };
      table = after(table, place);
      return place;
    });
    expect(after(first, ...places)).toEqual(table);
  });
  fc.assert(property);
});
