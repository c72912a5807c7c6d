import fc from "fast-check";
import { expect, test } from "vitest";
import { intToHex, toHex } from "../primitives/bytes.js";
import { range } from "../primitives/lists.js";
import { applyEdits, type Edit } from "./edits.js";
import { buildTable, editTable, survivingWrites } from "./table.js";

const SIZE = 3;
const entry = (value: number): string => intToHex(value, SIZE);
const WRITTEN = 0x800000;

const batches = fc
  .tuple(
    fc.integer({ min: 1, max: 12 }),
    fc.array(fc.tuple(fc.constantFrom("modify", "insert", "delete"), fc.nat()), {
      maxLength: 30,
      size: "max",
    }),
  )
  .map(([length, steps]) => {
    let count = length;
    const edits = steps.map(([op, place], position): Edit<string> => {
      if (op === "delete" && count > 1) return { op, index: place % count-- };
      const record = entry(WRITTEN + position);
      return op === "modify"
        ? { op, index: place % count, record }
        : { op: "insert", index: place % ++count, record };
    });
    return { entries: range(length).map(entry), edits };
  });

test("a table follows a plain array through any batch of edits", () => {
  const property = fc.property(batches, ({ entries, edits }) => {
    const after = applyEdits(entries, edits);
    expect(toHex(editTable(buildTable(entries, String), SIZE, edits))).toBe(after.join(""));
    const written = after
      .map((record, index) => ({ index, record }))
      .filter((w) => w.record >= entry(WRITTEN));
    expect(survivingWrites(entries.length, edits)).toEqual(written);
  });
  fc.assert(property, { numRuns: 300 });
});

test("the largest batch applies to a table of 262,144 entries", () => {
  const entries = range(2 ** 18).map(entry);
  const edits = range(4096).map(
    (j): Edit<string> => ({ op: "modify", index: 64 * j, record: entry(WRITTEN) }),
  );
  const expected = entries.map((old, index) => (index % 64 === 0 ? entry(WRITTEN) : old)).join("");
  expect(toHex(editTable(buildTable(entries, String), SIZE, edits)) === expected).toBe(true);
});

test("an edit that would make the table too large for an anchor is refused", () => {
  const append: Edit<string> = { op: "insert", index: 2 ** 22, record: "00".repeat(16) };
  expect(() => editTable(new Uint8Array(2 ** 26), 16, [append])).toThrow(/too many blocks/);
});
