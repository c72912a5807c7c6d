import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { intToHex } from "../../primitives/bytes.js";
import { range } from "../../primitives/lists.js";
import {
  buildRankedTree,
  climb,
  editRankedTree,
  nodeHash as H,
  openBlock,
  openEdit,
  replicaTree,
  rootAfterEdit,
} from "./ranked-tree.js";

/** Stands for H(b_ij). Blocks and replicas count from 1 here, as in the paper. */
const point = (i, j) => intToHex(1000 * i + j, 48);
const block = (i, copies = 3) => range(copies).map((j) => point(i, j + 1));

describe("the paper's figure 3: four blocks and three replicas", () => {
  const tree = buildRankedTree(
    [1, 2, 3, 4].map((i) => block(i)),
    3,
  );
  const pair = (i, level) => H(2, level + 1, H(1, level + 2, point(i, 1)), H(1, level + 2, point(i, 2)));
  const h = (i, level = 2) => H(3, level, pair(i, level), H(1, level + 1, point(i, 3)));
  const [hb, hc] = [H(6, 1, h(1), h(2)), H(6, 1, h(3), h(4))];
  const R = H(12, 0, hb, hc);

  test("has the printed ranks and levels", () => {
    const hd = H(2, 3, H(1, 4, point(1, 1)), H(1, 4, point(1, 2)));
    expect(replicaTree(block(1), 2).children[0].hash).toBe(hd);
    expect(tree.children.map(({ hash }) => hash)).toEqual([hb, hc]);
    expect(tree.hash).toBe(R);
  });

  test("gives the printed Ω_2,1", () => {
    expect(openBlock(tree, 1, 0)).toEqual({
      points: [point(2, 1)],
      path: [
        { hash: H(1, 4, point(2, 2)), level: 4, rank: 1, side: "right" },
        { hash: H(1, 3, point(2, 3)), level: 3, rank: 1, side: "right" },
        { hash: h(1), level: 2, rank: 3, side: "left" },
        { hash: hc, level: 1, rank: 6, side: "right" },
      ],
    });
  });

  test("gives each replica the ξ and ζ of section 4.3", () => {
    for (const i of [1, 2, 3, 4]) {
      for (const j of [1, 2, 3]) {
        const { path } = openBlock(tree, i - 1, j - 1);
        expect(climb(H(1, path.length, point(i, j)), 1, path)).toEqual({
          root: R,
          left: (i - 1) * 3 + j - 1,
          right: (4 - i + 1) * 3 - j,
        });
      }
    }
  });

  test("becomes figure 4-a when a block is inserted before the third, which goes down a level", () => {
    const { hash } = editRankedTree(tree, { op: "insert", index: 2, record: block(9) }, 3);
    expect(hash).toBe(H(15, 0, hb, H(9, 1, H(6, 2, h(9, 3), h(3, 3)), h(4))));
  });

  test("becomes figure 4-b when the third block is deleted, and the fourth goes up a level", () => {
    expect(editRankedTree(tree, { op: "delete", index: 2 }, 3).hash).toBe(H(9, 0, hb, h(4, 1)));
  });
});

test("a deletion beside a subtree has to send all its blocks", () => {
  const front = { op: "insert", index: 0, record: block(9) };
  const list = range(5).reduce(
    (tree, at) => editRankedTree(tree, { ...front, record: block(at + 2) }, 3),
    buildRankedTree([block(1)], 3),
  );
  expect(openEdit(list, { op: "delete", index: 5 }).rising.map(({ level }) => level)).toEqual([
    5, 5, 4, 3, 2,
  ]);
});

test("owner and server reach one root, under which each block has its index from both sides", () => {
  const step = fc.tuple(fc.constantFrom("modify", "insert", "delete"), fc.nat());
  const property = fc.property(
    fc.integer({ min: 1, max: 5 }),
    fc.integer({ min: 1, max: 7 }),
    fc.array(step, { maxLength: 12 }),
    (copies, count, steps) => {
      const model = range(count).map((i) => block(i, copies));
      let tree = buildRankedTree(model, copies);
      steps.forEach(([wanted, place], at) => {
        const op = wanted === "delete" && model.length === 1 ? "modify" : wanted;
        const edit = {
          op,
          index: place % (model.length + Number(op === "insert")),
          record: block(100 + at, copies),
        };
        const expected = rootAfterEdit(openEdit(tree, edit), edit, model.length);
        tree = editRankedTree(tree, edit, copies);
        model.splice(edit.index, Number(op !== "insert"), ...(op === "delete" ? [] : [edit.record]));
        expect(tree.hash).toBe(expected);
      });
      model.forEach((points, i) => {
        const { path } = openBlock(tree, i);
        expect(climb(replicaTree(points, path.length).hash, copies, path)).toEqual({
          root: tree.hash,
          left: i * copies,
          right: (model.length - 1 - i) * copies,
        });
      });
    },
  );
  fc.assert(property, { numRuns: 40 });
});

test("a block can go down to level 256, and no further", () => {
  const front = { op: "insert", index: 0, record: block(1, 1) };
  const deep = range(256).reduce((tree) => editRankedTree(tree, front, 1), buildRankedTree([block(1, 1)], 1));
  expect(openBlock(deep, 0).path).toHaveLength(256);
  expect(() => editRankedTree(deep, front, 1)).toThrow("MURP-17");
});
