import { cheatingServer } from "../game.js";
import { answerWithSumsOf, loseData } from "../moves.js";

const isLost = (index: number): boolean => index % 2 === 0;

export const deleteShare = cheatingServer({
  name: "delete-share",
  summary: "Deletes every other block, and leaves those out of its sums.",
  corrupt(serverSide) {
    loseData(serverSide, isLost);
    return serverSide.algebra ? answerWithSumsOf(serverSide, (index) => (isLost(index) ? [] : [index])) : {};
  },
});
