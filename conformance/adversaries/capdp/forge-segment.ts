import { toHex } from "../../../reference/primitives/bytes.js";
import { COPY_OVERHEAD } from "../../../reference/structures/copies.js";
import { cheatingServer } from "../game.js";
import { loseData } from "../moves.js";
import { answerFromProduct, hasAccumulator } from "./witness.js";

export const forgeSegment = cheatingServer({
  name: "forge-segment",
  summary:
    "Keeps the tags and no data, puts each tag on a made-up segment, and solves for a witness that fits.",
  applies: hasAccumulator,
  script: () => [{ audit: { count: 1 } }],
  corrupt(hideout) {
    const cheat = answerFromProduct(hideout, ({ tag }) => ({
      segment: toHex(hideout.random.bytes(COPY_OVERHEAD)),
      tag,
    }));
    loseData(hideout);
    return cheat;
  },
});
