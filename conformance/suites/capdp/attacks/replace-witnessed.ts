import { itemAt } from "../../../../reference/primitives/lists.js";
import { tagged } from "../../../../reference/schemes/capdp/accumulator.js";
import { cheatingServer } from "../../../adversaries/game.js";
import { loseData } from "../../../adversaries/moves.js";
import { answerFromProduct, hasAccumulator } from "./witness.js";

/** The general replacements already fail on their witnesses. This one leaves only the table to stop it. */
export const replaceWitnessed = cheatingServer({
  name: "replace-witnessed",
  summary: "Keeps one block, and answers for another position with it and a witness that fits.",
  applies: hasAccumulator,
  script: () => [{ audit: { indices: [1] } }],
  corrupt(serverSide) {
    const cheat = answerFromProduct(serverSide, () => tagged(itemAt(serverSide.disk.holding.records, 0)));
    loseData(serverSide, (index) => index > 0);
    return cheat;
  },
});
