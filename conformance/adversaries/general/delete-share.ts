import { cheatingServer } from "../game.js";
import { answerWithSumsOf, loseData } from "../moves.js";

const isLost = (index: number): boolean => index % 2 === 0;

export const deleteShare = cheatingServer({
  name: "delete-share",
  summary: "Deletes every other block, and leaves those out of its sums.",
  corrupt(hideout) {
    loseData(hideout, isLost);
    return hideout.algebra ? answerWithSumsOf(hideout, (index) => (isLost(index) ? [] : [index])) : {};
  },
});
