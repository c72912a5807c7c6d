/**
 * The paper's MR-MHT. A node's hash covers its level, counted from the root, and its rank, the number of replica
 * blocks under it. Here it is a tree of blocks, in which a leaf stands for a block's replica subtree and keeps its points.
 */
import type { Opening, Path, RisingBlock, UpdateOpening } from "../../messages/generated/mur-paper.js";
import { fromHex, type Hex, splitHex } from "../../primitives/bytes.js";
import { digest } from "../../primitives/hash.js";
import { itemAt } from "../../primitives/lists.js";
import { must } from "../../primitives/must.js";
import type { Edit } from "../../structures/edits.js";
import { buildTree, leafAt, type Tree } from "../../structures/tree.js";

const POINT_SIZE = 48;
const MAX_BLOCK_LEVEL = 256;

/** An edit whose record is the points H(b) of a block's replicas. */
export type PointsEdit = Edit<readonly Hex[]>;

export const nodeHash = (rank: number, level: number, ...below: Hex[]): Hex =>
  digest("mur/paper", "node", rank, level, ...below.map(fromHex));

// A shape is a tree without hashes, which only its place can give it.
const leaf = (value: Hex): Tree => ({ hash: "", count: 1, value });
const branch = (left: Tree, right: Tree): Tree => ({
  hash: "",
  count: left.count + right.count,
  children: [left, right],
});
const shapeOver = (values: readonly Hex[]): Tree => buildTree({ leaf, branch, rejoin: branch }, values);
const blockLeaf = (points: readonly Hex[]): Tree => leaf(points.join(""));
const pointsAt = (tree: Tree, index: number): Hex[] => splitHex(leafAt(tree, index), POINT_SIZE);

/** `weight` is the rank of a leaf. */
function join(left: Tree, right: Tree, level: number, weight: number): Tree {
  const node = branch(left, right);
  return { ...node, hash: nodeHash(node.count * weight, level, left.hash, right.hash) };
}

function hashed(
  shape: Tree,
  level: number,
  weight: number,
  leafHash: (node: Tree, level: number) => Hex,
): Tree {
  if (shape.children === undefined) return { ...leaf(leafAt(shape, 0)), hash: leafHash(shape, level) };
  const below = (child: Tree): Tree => hashed(child, level + 1, weight, leafHash);
  return join(below(shape.children[0]), below(shape.children[1]), level, weight);
}

/** The paper's RST, with its root at `level`. Over one point it is that replica's leaf. */
export const replicaTree = (points: readonly Hex[], level: number): Tree =>
  hashed(shapeOver(points), level, 1, (node, at) => nodeHash(1, at, leafAt(node, 0)));

/** A tree of blocks with its root at `level`. Every hash in it changes with that level. */
const placed = (shape: Tree, level: number, copies: number): Tree =>
  hashed(shape, level, copies, (node, at) => replicaTree(pointsAt(node, 0), at).hash);

export const buildRankedTree = (blocks: readonly (readonly Hex[])[], copies: number): Tree =>
  placed(shapeOver(blocks.map((points) => points.join(""))), 0, copies);

/** The siblings of the nodes from a leaf up to the root of a tree. */
function siblingsOf(tree: Tree, index: number): { node: Tree; side: "left" | "right" }[] {
  if (tree.children === undefined) return [];
  const [left, right] = tree.children;
  return index < left.count
    ? [...siblingsOf(left, index), { node: right, side: "right" }]
    : [...siblingsOf(right, index - left.count), { node: left, side: "left" }];
}

const pathIn = (tree: Tree, index: number, level: number, weight: number): Path =>
  siblingsOf(tree, index).map(({ node, side }, k, { length }) => ({
    hash: node.hash,
    level: level + length - k,
    rank: node.count * weight,
    side,
  }));

/** Ω_i with the points of all replicas of block i or, for one replica j, Ω_ij with its point. */
export function openBlock(tree: Tree, index: number, replica?: number): Opening {
  const points = pointsAt(tree, index);
  const path = pathIn(tree, index, 0, points.length);
  if (replica === undefined) return { points, path };
  const inner = pathIn(replicaTree(points, path.length), replica, path.length, 1);
  return { points: [itemAt(points, replica)], path: [...inner, ...path] };
}

/** The paper's recurrence: η, and ξ and ζ, the numbers of replica blocks to the left and to the right. */
export function climb(hash: Hex, rank: number, path: Path): { root: Hex; left: number; right: number } {
  const beside = { left: 0, right: 0 };
  let root = hash;
  for (const sibling of path) {
    beside[sibling.side] += sibling.rank;
    const children = sibling.side === "left" ? [sibling.hash, root] : [root, sibling.hash];
    root = nodeHash(rank + beside.left + beside.right, sibling.level - 1, ...children);
  }
  return { root, ...beside };
}

/** An insertion starts from the block that it goes before, or from the last. */
export const startingBlock = ({ index }: PointsEdit, blockCount: number): number =>
  Math.min(index, blockCount - 1);

/** What takes the place of the starting block, as a shape. */
function written(start: Tree, edit: PointsEdit & { op: "modify" | "insert" }, blockCount: number): Tree {
  const added = blockLeaf(edit.record);
  if (edit.op === "modify") return added;
  return edit.index < blockCount ? branch(added, start) : branch(start, added);
}

/** The tree after an edit whose place has been checked. */
export function editRankedTree(tree: Tree, edit: PointsEdit, copies: number): Tree {
  function edited(node: Tree, index: number, level: number): Tree {
    if (node.children === undefined) {
      if (edit.op === "delete") throw new RangeError("a tree cannot be empty");
      const fits = edit.op === "modify" || level < MAX_BLOCK_LEVEL;
      must(fits, "MURP-17", `the insertion would put a block below level ${MAX_BLOCK_LEVEL}`);
      return placed(written(node, edit, tree.count), level, copies);
    }
    const [left, right] = node.children;
    const goesLeft = index < left.count;
    const [near, far] = goesLeft ? [left, right] : [right, left];
    if (edit.op === "delete" && near.count === 1) return placed(far, level, copies);
    const changed = edited(near, goesLeft ? index : index - left.count, level + 1);
    return goesLeft ? join(changed, far, level, copies) : join(far, changed, level, copies);
  }
  return edited(tree, startingBlock(edit, tree.count), 0);
}

const blocksUnder = (node: Tree, level: number): RisingBlock[] =>
  node.children?.flatMap((child) => blocksUnder(child, level + 1)) ?? [{ points: pointsAt(node, 0), level }];

/** All that the owner needs to redo an edit. After a deletion that is the whole sibling, whose levels change. */
export function openEdit(tree: Tree, edit: PointsEdit): UpdateOpening {
  const index = startingBlock(edit, tree.count);
  const opening = openBlock(tree, index);
  if (edit.op !== "delete") return { ...opening, rising: [] };
  return { ...opening, rising: blocksUnder(itemAt(siblingsOf(tree, index), 0).node, opening.path.length) };
}

/** The shape whose root is at level `top` and whose blocks have these levels, if there is one. */
function shapeFrom(blocks: readonly RisingBlock[], top: number): Tree | undefined {
  let next = 0;
  function read(level: number): Tree | undefined {
    const block = blocks[next];
    if (block === undefined || block.level < level) return undefined;
    if (block.level === level) return blockLeaf(itemAt(blocks, next++).points);
    const left = read(level + 1);
    const right = left && read(level + 1);
    return left && right && branch(left, right);
  }
  const shape = read(top);
  return next === blocks.length ? shape : undefined;
}

/** The root after an edit, from an opening whose points and path are authentic. */
export function rootAfterEdit(
  { points, path, rising }: UpdateOpening,
  edit: PointsEdit,
  blockCount: number,
): Hex {
  const copies = points.length;
  const sibling = shapeFrom(rising, path.length);
  const isShown =
    edit.op === "delete"
      ? sibling !== undefined && placed(sibling, path.length, copies).hash === path[0]?.hash
      : rising.length === 0;
  must(isShown, "MURP-15", "the blocks that are said to rise are not those under a deleted block's sibling");
  const shape = edit.op === "delete" ? sibling : written(blockLeaf(points), edit, blockCount);
  if (shape === undefined) throw new RangeError("a tree cannot be empty");
  const above = edit.op === "delete" ? path.slice(1) : path;
  return climb(placed(shape, above.length, copies).hash, shape.count * copies, above).root;
}
