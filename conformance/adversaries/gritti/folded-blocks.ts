import { decodePoint } from "../../../reference/primitives/curve.js";
import { itemAt, toArray } from "../../../reference/primitives/lists.js";
import { cheatingServer } from "../game.js";
import { loseData } from "../moves.js";
import { combineOver, forgerOf } from "./forger.js";

export const foldedBlocks = cheatingServer({
  name: "folded-blocks",
  summary:
    "Keeps one group element in the place of each block, and answers with the true product of the tags.",
  corrupt(hideout) {
    const { G1 } = hideout.curve;
    const forger = forgerOf(hideout);
    const folded = toArray(hideout.disk.holding.records).map(({ copies }) => forger.fold(itemAt(copies, 0)));
    loseData(hideout);
    const tagAt = (index: number) =>
      decodePoint(G1, itemAt(itemAt(hideout.disk.holding.records, index).tags, 0));
    return {
      prove(challenge) {
        const M = combineOver(hideout, challenge, (index) => folded[index] ?? G1.identity);
        return forger.prove(challenge, combineOver(hideout, challenge, tagAt), M);
      },
      hoard: () => folded.length * G1.size,
    };
  },
});
