/** The papers' Merkle tree: no labels, no counts in the hash, no balancing. A path fixes no position. */
import { fromHex, type Hex, toHex } from "../primitives/bytes.js";
import { sha256 } from "../primitives/hash.js";
import { itemAt } from "../primitives/lists.js";
import { must } from "../primitives/must.js";
import type { Edit } from "./edits.js";
import type { Tree, TreeRules } from "./tree.js";

/** The siblings from a leaf up to the root. */
export type Path = { side: "left" | "right"; hash: Hex }[];

const MAX_PATH = 256;

const h = (...parts: Hex[]): Hex => toHex(sha256(fromHex(parts.join(""))));

const branch = (left: Tree, right: Tree): Tree => ({
  hash: h(left.hash, right.hash),
  count: left.count + right.count,
  children: [left, right],
});

export const plainRules: TreeRules = {
  leaf: (value) => ({ hash: h(value), count: 1, value }),
  branch,
  rejoin: branch,
};

export function pathTo(tree: Tree, index: number): Path {
  const path: Path = [];
  let [node, offset] = [tree, index];
  while (node.children !== undefined) {
    const [left, right] = node.children;
    const goesLeft = offset < left.count;
    path.push(goesLeft ? { side: "right", hash: right.hash } : { side: "left", hash: left.hash });
    [node, offset] = goesLeft ? [left, offset] : [right, offset - left.count];
  }
  return path.reverse();
}

const climb = (start: Hex, path: Path): Hex =>
  path.reduce((below, { side, hash }) => (side === "left" ? h(hash, below) : h(below, hash)), start);

export const rootFromPath = (value: Hex, path: Path): Hex => climb(h(value), path);

/** The index of the leaf that an edit starts from: an insertion splits the leaf before it, or the first. */
export const startingLeaf = ({ op, index }: Edit<unknown>): number =>
  op === "insert" ? Math.max(0, index - 1) : index;

/** The root after an edit, from the value and path of its starting leaf. */
export function rootAfter(value: Hex, path: Path, edit: Edit<Hex>): Hex {
  if (edit.op === "delete") {
    must(path.length > 0, "PATH-2", "the path of a deleted leaf is empty");
    return climb(itemAt(path, 0).hash, path.slice(1));
  }
  const [old, added] = [h(value), h(edit.record)];
  if (edit.op === "modify") return climb(added, path);
  return climb(edit.index === 0 ? h(added, old) : h(old, added), path);
}

function editFrom(tree: Tree, index: number, edit: Edit<Hex>, depth: number): Tree | undefined {
  if (tree.children === undefined) {
    if (edit.op === "delete") return undefined;
    const added = plainRules.leaf(edit.record);
    if (edit.op === "modify") return added;
    must(depth < MAX_PATH, "PATH-3", `the insertion would make a path longer than ${MAX_PATH}`);
    return edit.index === 0 ? branch(added, tree) : branch(tree, added);
  }
  const [left, right] = tree.children;
  const [a, b] =
    index < left.count
      ? [editFrom(left, index, edit, depth + 1), right]
      : [left, editFrom(right, index - left.count, edit, depth + 1)];
  return a && b ? branch(a, b) : (a ?? b);
}

/** The tree after an edit whose place has been checked. */
export function editPlainTree(tree: Tree, edit: Edit<Hex>): Tree {
  const edited = editFrom(tree, startingLeaf(edit), edit, 0);
  if (edited === undefined) throw new RangeError("a tree cannot be empty");
  return edited;
}
