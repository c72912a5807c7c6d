import type { Mutant } from "./mutant.js";

/** Mistakes of the kind that implementers make. */
export const MISTAKES: readonly Mutant[] = [
  {
    name: "same-label-for-leaves-and-nodes",
    summary: "Hashes a leaf under the label of a branch.",
    breaks: "TREE-1",
    patches: [
      { file: "structures/tree.js", find: 'digest(suite, "leaf"', replace: 'digest(suite, "branch"' },
    ],
  },
];

/** Checks that no case can isolate, each with the reason. */
export const EXCLUDED: Readonly<Record<string, string>> = {};
