import { cheatingServer } from "../../../adversaries/game.js";
import { loseData } from "../../../adversaries/moves.js";
import { answerFromProduct, hasAccumulator } from "./witness.js";

export const cachedProduct = cheatingServer({
  name: "cached-product",
  summary: "Keeps one block and the product of all, and solves for that block's witness with φ(N).",
  goal: "whole-file",
  applies: hasAccumulator,
  script: () => [{ audit: { indices: [0] } }],
  corrupt(serverSide) {
    const cheat = answerFromProduct(serverSide);
    loseData(serverSide, (index) => index > 0);
    return cheat;
  },
});
