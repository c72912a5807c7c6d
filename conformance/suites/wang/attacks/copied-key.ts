import { batchAdversary } from "./batch-game.js";
import { playShadow } from "./shadow.js";

export const copiedKey = batchAdversary({
  name: "copied-key",
  summary:
    "Keeps no data, and joins the batch with a copy of the victim's key and generators that cancel its leaves.",
  play: (honestSide) => playShadow(honestSide, 1n, 0n),
});
