import { hasAlgebra } from "../algebra.js";
import { cheatingServer } from "../game.js";
import { answerWithSumsOf, lastIndex, loseData } from "../moves.js";

export const forgeCombined = cheatingServer({
  name: "forge-combined",
  summary:
    "Loses a block, and answers for it with the product of two other tags and the sum of their blocks.",
  applies: hasAlgebra,
  corrupt(serverSide) {
    const lost = lastIndex(serverSide);
    loseData(serverSide, (index) => index === lost);
    return answerWithSumsOf(serverSide, (index) => (index === lost ? [0, Math.min(1, lost)] : [index]));
  },
});
