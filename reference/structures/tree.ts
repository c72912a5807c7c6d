import type { Hex } from "../primitives/bytes.js";
import { digest } from "../primitives/hash.js";
import { itemAt } from "../primitives/lists.js";
import { must } from "../primitives/must.js";
import type { Edit } from "./edits.js";

/**
 * An immutable hash tree. A leaf has a value, a branch has children, and a pruned node has neither.
 * A store can load either on first use, as long as it returns the same objects from then on.
 */
export interface Tree {
  readonly hash: Hex;
  /** The number of leaves. */
  readonly count: number;
  readonly value?: Hex | undefined;
  readonly children?: readonly [Tree, Tree] | undefined;
  /** Only a branch of a skip list has these: its level, and the branches on the longest way down from it. */
  readonly level?: number | undefined;
  readonly depth?: number | undefined;
}

/** How a kind of tree makes its nodes. */
export interface NodeRules {
  leaf(value: Hex): Tree;
  branch(left: Tree, right: Tree, level?: number): Tree;
  /** The most branches above a node, if not as many as in a balanced tree. */
  readonly maxDepth?: number;
}

export interface TreeRules extends NodeRules {
  /** Puts two subtrees back together after one gained or lost a leaf. */
  rejoin(left: Tree, right: Tree, opened: Set<Tree>): Tree;
}

function open<Part>(node: Tree, part: Part | undefined, opened: Set<Tree>): Part {
  must(part, "TREE-7", "the proof prunes a node that is needed");
  opened.add(node);
  return part;
}

/** A branch's children. Algorithms look inside nodes only through here, so `opened` is what a proof needs. */
export const childrenOf = (node: Tree, opened: Set<Tree>): readonly [Tree, Tree] =>
  open(node, node.children, opened);

const DELTA = 3;
const GAMMA = 2;

/** The weight-balanced tree of every v1 suite (core.md, Tree). */
export function balancedRules(suite: string): TreeRules {
  function branch(left: Tree, right: Tree): Tree {
    const hash = digest(suite, "branch", left.hash, left.count, right.hash, right.count);
    return { hash, count: left.count + right.count, children: [left, right] };
  }
  function rejoin(left: Tree, right: Tree, opened: Set<Tree>): Tree {
    if (right.count > DELTA * left.count) {
      const [inner, outer] = childrenOf(right, opened);
      if (inner.count < GAMMA * outer.count) return branch(branch(left, inner), outer);
      const [a, b] = childrenOf(inner, opened);
      return branch(branch(left, a), branch(b, outer));
    }
    if (left.count > DELTA * right.count) {
      const [outer, inner] = childrenOf(left, opened);
      if (inner.count < GAMMA * outer.count) return branch(outer, branch(inner, right));
      const [a, b] = childrenOf(inner, opened);
      return branch(branch(outer, a), branch(b, right));
    }
    return branch(left, right);
  }
  return {
    leaf: (value) => ({ hash: digest(suite, "leaf", value), count: 1, value }),
    branch,
    rejoin,
  };
}

/** The tree over a non-empty list. The left half takes the odd leaf. */
export function buildTree(rules: TreeRules, values: readonly Hex[], start = 0, end = values.length): Tree {
  if (end - start <= 1) return rules.leaf(itemAt(values, start));
  const middle = Math.ceil((start + end) / 2);
  return rules.branch(buildTree(rules, values, start, middle), buildTree(rules, values, middle, end));
}

/** The value of the leaf at an index. The counts alone choose the way. */
export function leafAt(tree: Tree, index: number, opened = new Set<Tree>()): Hex {
  if (tree.count === 1) return open(tree, tree.value, opened);
  const [left, right] = childrenOf(tree, opened);
  return index < left.count ? leafAt(left, index, opened) : leafAt(right, index - left.count, opened);
}

function editAt(
  rules: TreeRules,
  tree: Tree,
  index: number,
  edit: Edit<Hex>,
  opened: Set<Tree>,
): Tree | undefined {
  if (tree.count === 1) {
    if (edit.op === "delete") return undefined;
    const leaf = rules.leaf(edit.record);
    if (edit.op === "modify") return leaf;
    return index === 0 ? rules.branch(leaf, tree) : rules.branch(tree, leaf);
  }
  const [left, right] = childrenOf(tree, opened);
  if (index < left.count) {
    const edited = editAt(rules, left, index, edit, opened);
    return edited === undefined ? right : rules.rejoin(edited, right, opened);
  }
  const edited = editAt(rules, right, index - left.count, edit, opened);
  return edited === undefined ? left : rules.rejoin(left, edited, opened);
}

/** The tree after edits whose places have been checked. The server and the owner both run this. */
export function editTree(
  rules: TreeRules,
  tree: Tree,
  edits: readonly Edit<Hex>[],
  opened = new Set<Tree>(),
): Tree {
  return edits.reduce((before, edit) => {
    const after = editAt(rules, before, edit.index, edit, opened);
    if (after === undefined) throw new RangeError("a tree cannot be empty");
    return after;
  }, tree);
}
