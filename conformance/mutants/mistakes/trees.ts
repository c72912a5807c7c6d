import type { Mutant } from "../mutant.js";

/** Mistakes in hashing a tree, and in checking a proof about one. */
export const TREE_MISTAKES: readonly Mutant[] = [
  {
    name: "directions-from-the-proof",
    summary: "Takes the leaves that the proof shows, wherever in the tree they are.",
    breaks: "TREE-7",
    suites: ["wang/v1", "wang-rsa/v1", "mur/v1", "erway/v1"],
    patches: [
      {
        file: "schemes/v1/tree-ledger.js",
        find: "verifyWalk(rules, state, nodes, reading(indices))",
        replace:
          "verifyWalk(rules, state, nodes, function follow(node, opened) { opened.add(node); return node.children?.flatMap((child) => follow(child, opened)) ?? (node.value ? [node.value] : []); })",
      },
    ],
  },
  {
    name: "same-label-for-leaves-and-nodes",
    summary: "Hashes a leaf under the label of a branch.",
    breaks: "TREE-1",
    patches: [
      { file: "structures/tree.js", find: 'digest(suite, "leaf"', replace: 'digest(suite, "branch"' },
    ],
  },
  {
    name: "counts-not-hashed",
    summary: "Leaves the leaf counts out of a branch's hash.",
    breaks: "TREE-1",
    patches: [
      {
        file: "structures/tree.js",
        find: "left.count, right.hash, right.count)",
        replace: "right.hash)",
      },
    ],
  },
  {
    name: "tree-not-rebalanced",
    summary: "Never rotates after an edit.",
    breaks: "TREE-2",
    patches: [{ file: "structures/tree.js", find: "const DELTA = 3;", replace: "const DELTA = Infinity;" }],
  },
  {
    name: "trailing-nodes-ignored",
    summary: "Stops reading a proof's nodes once the tree is complete.",
    breaks: "TREE-3",
    patches: [
      {
        file: "structures/pruned.js",
        find: "if (awaited === 0) return false;",
        replace: "if (awaited === 0) return true;",
      },
    ],
  },
  {
    name: "depth-limit-off-by-one",
    summary: "Allows a tree one level more than the limit.",
    breaks: "TREE-4",
    lookAt: "verifier/tree-shapes",
    patches: [{ file: "structures/pruned.js", find: "depth <= maxDepth", replace: "depth <= maxDepth + 1" }],
  },
  {
    name: "old-root-not-checked",
    summary: "Computes an update's new root from a tree that it never compared with the old one.",
    breaks: "TREE-5",
    suites: ["wang/v1", "wang-rsa/v1", "mur/v1", "erway/v1"],
    patches: [
      {
        file: "schemes/v1/tree-ledger.js",
        find: "verifyWalk(rules, state, proof.tree,",
        replace: "verifyWalk(rules, { ...state, root: readPruned(rules, proof.tree).tree.hash }, proof.tree,",
      },
      {
        file: "schemes/v1/tree-ledger.js",
        find: "import { proveWalk,",
        replace: "import { readPruned, proveWalk,",
      },
    ],
  },
  {
    name: "copy-roots-not-checked",
    summary: "Walks each copy's tree, and never compares their roots with the signed one.",
    breaks: "TREE-5",
    suites: ["tb/v1"],
    patches: [
      {
        file: "schemes/tb/v1.js",
        find: "checkRoot(directoryOf(rebuilt.map(({ tree }) => tree)).hash, state.root);",
        replace: "",
      },
    ],
  },
  {
    name: "first-read-block-only",
    summary: "Compares only the first block of a read with its leaf.",
    breaks: "READ-3",
    suites: ["wang/v1", "wang-rsa/v1"],
    patches: [
      {
        file: "schemes/wang/scheme.js",
        find: "checkReadBlock(leafOf(",
        replace: "checkReadBlock(at > 0 || leafOf(",
      },
    ],
  },
];
