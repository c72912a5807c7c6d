import { toHex } from "../../../../reference/primitives/bytes.js";
import { COPY_OVERHEAD } from "../../../../reference/structures/copies.js";
import { cheatingServer } from "../../../adversaries/game.js";
import { loseData } from "../../../adversaries/moves.js";
import { answerFromProduct, hasAccumulator } from "./witness.js";

export const forgeSegment = cheatingServer({
  name: "forge-segment",
  summary:
    "Keeps the tags and no data, puts each tag on a made-up segment, and solves for a witness that fits.",
  applies: hasAccumulator,
  script: () => [{ audit: { count: 1 } }],
  corrupt(serverSide) {
    const cheat = answerFromProduct(serverSide, ({ tag }) => ({
      segment: toHex(serverSide.random.bytes(COPY_OVERHEAD)),
      tag,
    }));
    loseData(serverSide);
    return cheat;
  },
});
