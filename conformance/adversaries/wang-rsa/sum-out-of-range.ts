import { hexToInt } from "../../../reference/primitives/bytes.js";
import { itemAt } from "../../../reference/primitives/lists.js";
import type { Adversary } from "../adversary.js";
import { Referee } from "../game.js";
import { changed, hexPaths } from "../json.js";
import { audit, EVERY_BLOCK } from "../scene.js";
import { profileOf, sizedLike, timesGenerators } from "./algebra.js";

/** (σ·u)^e = σ^e · u^e, so the equation holds for μ + e. It saves no storage, but a false sum passes. */
export const sumOutOfRange: Adversary = {
  name: "sum-out-of-range",
  summary: "Adds e to a sum and multiplies σ by its generator, so that the equation holds for a false sum.",
  goal: "possession",
  applies: () => true,
  play({ scene, dice }) {
    const { suite, anchor, holding } = scene;
    const { challenge, proof: honest } = audit(scene, EVERY_BLOCK, dice.seed("audit"));
    const firstSum = itemAt(hexPaths(honest, ["mu"]), 0);
    const raised = changed(honest, firstSum, (mu) => sizedLike(mu, hexToInt(mu) + profileOf(suite).e));
    const proof = changed(raised, ["sigma"], (sigma) => timesGenerators(holding, sigma, [1n]));
    const referee = new Referee();
    return referee.judge(() => {
      referee.check("verify", { anchor, challenge, proof }, () =>
        suite.verifier.verify(anchor, challenge, proof),
      );
      return "a sum that is not that of the blocks passed";
    });
  },
};
