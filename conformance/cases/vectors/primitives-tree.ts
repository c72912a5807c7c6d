/** The balanced tree on its own, with each of its rotations. */
import { intToHex } from "../../../reference/primitives/bytes.js";
import { range } from "../../../reference/primitives/lists.js";
import type { VectorBuilder } from "./builder.js";

export function treePrimitiveVectors(builder: VectorBuilder): void {
  const insert = (index: number, at: number) => ({ op: "insert", index, record: intToHex(100 + at, 32) });
  const remove = (index: number) => ({ op: "delete", index });
  const call = (count: number, edits: object[]) => ({
    method: "editTree",
    params: { leaves: range(count).map((value) => intToHex(value, 32)), edits },
  });
  for (const count of [1, 2, 3, 5, 6, 7]) {
    builder.valid(`build-${count}`, `The root over a list of length ${count}.`, call(count, []), {
      requirements: ["TREE-1"],
    });
  }
  const edits: [name: string, comment: string, count: number, edits: object[]][] = [
    [
      "at-the-limit",
      "One side has exactly three times the leaves of the other: no rotation.",
      2,
      [2, 3].map(insert),
    ],
    ["single-left", "Appends make the right side too heavy, on its outside.", 2, [2, 3, 4].map(insert)],
    [
      "single-right",
      "Insertions at the front make the left side too heavy, on its outside.",
      2,
      [0, 0, 0].map(insert),
    ],
    ["double-left", "The right side is too heavy, on its inside.", 2, [1, 1, 1].map(insert)],
    ["double-right", "The left side is too heavy, on its inside.", 2, [0, 1, 1].map(insert)],
    [
      "delete-opens-sibling",
      "Deletions make the far side too heavy, so the proof has to open it.",
      8,
      [0, 0, 0].map(remove),
    ],
    [
      "inner-twice-outer",
      "The inner subtree has exactly twice the leaves of the outer: a double rotation.",
      8,
      [...[4, 4].map(insert), ...[0, 0, 0].map(remove)],
    ],
    ["many-appends", "40 appends.", 1, range(40).map((at) => insert(at + 1, at))],
    ["many-deletions", "30 deletions from the end of 33.", 33, range(30).map((at) => remove(32 - at))],
  ];
  for (const [name, comment, count, list] of edits)
    builder.valid(name, comment, call(count, list), { requirements: ["TREE-2", "TREE-9"] });
}
