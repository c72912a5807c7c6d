import { decodePoint } from "../../../../reference/primitives/curve.js";
import { itemAt, toArray } from "../../../../reference/primitives/lists.js";
import { cheatingServer } from "../../../adversaries/game.js";
import { loseData } from "../../../adversaries/moves.js";
import { combineOver, forgerOf } from "./forger.js";

export const foldedBlocks = cheatingServer({
  name: "folded-blocks",
  summary:
    "Keeps one group element in the place of each block, and answers with the true product of the tags.",
  corrupt(serverSide) {
    const { G1 } = serverSide.curve;
    const forger = forgerOf(serverSide);
    const folded = toArray(serverSide.disk.holding.records).map(({ copies }) =>
      forger.fold(itemAt(copies, 0)),
    );
    loseData(serverSide);
    const tagAt = (index: number) =>
      decodePoint(G1, itemAt(itemAt(serverSide.disk.holding.records, index).tags, 0));
    return {
      prove(challenge) {
        const M = combineOver(serverSide, challenge, (index) => folded[index] ?? G1.identity);
        return forger.prove(challenge, combineOver(serverSide, challenge, tagAt), M);
      },
      hoard: () => folded.length * G1.size,
    };
  },
});
