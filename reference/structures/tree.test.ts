import fc from "fast-check";
import { expect, test } from "vitest";
import { intToHex } from "../primitives/bytes.js";
import { range } from "../primitives/lists.js";
import { applyEdits } from "./edits.js";
import { proveWalk, verifyWalk } from "./pruned.js";
import { balancedRules, buildTree, editTree, leafAt } from "./tree.js";

const rules = balancedRules("test/v1");
const value = (n) => intToHex(n, 32);
const depth = (tree) => (tree.children ? 1 + Math.max(...tree.children.map(depth)) : 0);
const isBalanced = ({ children }) =>
  !children ||
  (children[0].count <= 3 * children[1].count &&
    children[1].count <= 3 * children[0].count &&
    children.every(isBalanced));

test("random edits keep the order and the balance, and replay on the pruned tree", () => {
  const steps = fc.array(fc.tuple(fc.constantFrom("modify", "insert", "delete"), fc.nat()), {
    maxLength: 60,
    size: "max",
  });
  const property = fc.property(fc.integer({ min: 1, max: 40 }), steps, (count, drawn) => {
    const before = range(count).map(value);
    let list = before;
    const edits = drawn.map(([kind, place], at) => {
      const op = kind === "delete" && list.length === 1 ? "insert" : kind;
      const edit = { op, index: place % (list.length + Number(op === "insert")), record: value(100 + at) };
      list = applyEdits(list, [edit]);
      return edit;
    });
    const tree = buildTree(rules, before);
    const walk = (root, opened) => editTree(rules, root, edits, opened);
    const after = walk(tree, new Set());
    expect(range(after.count).map((index) => leafAt(after, index))).toEqual(list);
    expect(isBalanced(after)).toBe(true);
    expect(verifyWalk(rules, { root: tree.hash, blockCount: count }, proveWalk(tree, walk), walk).hash).toBe(
      after.hash,
    );
  });
  fc.assert(property, { numRuns: 100 });
});

test("10,000 appends give a depth of 18", () => {
  const appends = range(10_000).map((at) => ({ op: "insert", index: at + 1, record: value(at) }));
  expect(depth(editTree(rules, rules.leaf(value(0)), appends))).toBe(18);
});

test("a list of a million branches is refused without recursing into it", () => {
  const nodes = [
    ...Array(1e6).fill({ kind: "branch" }),
    ...Array(1e6 + 1).fill({ kind: "leaf", value: value(0) }),
  ];
  expect(() => verifyWalk(rules, { root: value(0), blockCount: 1 }, nodes, () => 0)).toThrow("TREE-4");
});
