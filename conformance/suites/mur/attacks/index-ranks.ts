import type { Path } from "../../../../reference/messages/generated/mur-paper.js";
import { cheatingServer } from "../../../adversaries/game.js";
import { changed } from "../../../adversaries/json.js";
import { answer, loseData, substitute } from "../../../adversaries/moves.js";

/** Moves `rank` replica blocks from the right of a node to its left, so that ξ and ζ are those of the next block. */
function shifted(path: Path, rank: number): Path {
  const gains = path.findIndex(({ side }) => side === "left");
  const loses = path.findIndex((sibling) => sibling.side === "right" && sibling.rank > rank);
  return path.map((sibling, k) => ({
    ...sibling,
    rank: sibling.rank + rank * (Number(k === gains) - Number(k === loses)),
  }));
}

export const indexRanks = cheatingServer({
  name: "index-ranks",
  summary:
    "Loses a block, shows the one before it, and forges ranks so that the index is right from both sides.",
  script: () => [{ audit: { indices: [2] } }],
  corrupt(serverSide) {
    const { copies = 1 } = serverSide.suite.summarize(serverSide.disk.holding.state).parameters;
    loseData(serverSide, (index) => index === 2);
    return {
      prove(challenge, seed) {
        const proof = answer(serverSide, challenge, seed, {
          bend: (query) => substitute(query, (index) => [index === 2 ? 1 : index]),
        });
        return changed(proof, ["openings", 0, "path"], (path: Path) => shifted(path, copies));
      },
    };
  },
});
