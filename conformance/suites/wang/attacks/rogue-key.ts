import { batchAdversary } from "./batch-game.js";
import { playShadow } from "./shadow.js";

export const rogueKey = batchAdversary({
  name: "rogue-key",
  summary: "Keeps no data, and joins the batch with the key g^t divided by the victim's, which cancels it.",
  play: (honestSide) => playShadow(honestSide, -1n, honestSide.randomness.stream("t").scalar()),
});
