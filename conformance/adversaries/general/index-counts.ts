import type { PrunedTree } from "../../../reference/messages/generated/core.js";
import { cheatingServer } from "../game.js";
import { changedEach, treePaths } from "../json.js";
import { answer, loseData, substitute } from "../moves.js";

/** Moves the first shown leaf one place to the right, and keeps the total. */
function shiftRight(nodes: PrunedTree): PrunedTree {
  const leaf = nodes.findIndex(({ kind }) => kind === "leaf");
  const before = nodes.findIndex((node, at) => node.kind === "pruned" && at < leaf);
  const after = nodes.findIndex((node, at) => node.kind === "pruned" && at > leaf && node.count > 1);
  return nodes.map((node, at) =>
    node.kind === "pruned"
      ? { ...node, count: node.count + Number(at === before) - Number(at === after) }
      : node,
  );
}

export const indexCounts = cheatingServer({
  name: "index-counts",
  summary:
    "Loses a block, shows the one before it, and forges the leaf counts to move that one into its place.",
  applies: ({ schema }) => JSON.stringify(schema).includes("PrunedTree"),
  script: ({ blocks }) => [{ audit: { indices: [Math.floor(blocks.length / 2)] } }],
  corrupt(serverSide) {
    const lost = Math.floor(serverSide.disk.holding.records.length / 2);
    loseData(serverSide, (index) => index === lost);
    const standIn = (index: number): number[] => [index === lost ? Math.max(0, lost - 1) : index];
    return {
      prove(challenge, seed) {
        const proof = answer(serverSide, challenge, seed, { bend: (query) => substitute(query, standIn) });
        return changedEach(proof, treePaths(proof), shiftRight);
      },
    };
  },
});
