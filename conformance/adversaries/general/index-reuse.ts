import { cheatingServer } from "../game.js";
import { answer, loseData, substitute } from "../moves.js";

export const index = cheatingServer({
  name: "index",
  summary: "Keeps one block, and answers for every position with that block and its true path.",
  corrupt(hideout) {
    loseData(hideout, (at) => at > 0);
    return {
      prove: (challenge, seed) =>
        answer(hideout, challenge, seed, { bend: (query) => substitute(query, () => [0]) }),
    };
  },
});
