import { cheatingServer } from "../game.js";
import { answer, loseData, substitute } from "../moves.js";

export const index = cheatingServer({
  name: "index",
  summary: "Keeps one block, and answers for every position with that block and its true path.",
  corrupt(serverSide) {
    loseData(serverSide, (at) => at > 0);
    return {
      prove: (challenge, seed) =>
        answer(serverSide, challenge, seed, { bend: (query) => substitute(query, () => [0]) }),
    };
  },
});
