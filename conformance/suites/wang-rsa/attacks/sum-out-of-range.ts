import { hexToInt } from "../../../../reference/primitives/bytes.js";
import { itemAt } from "../../../../reference/primitives/lists.js";
import type { Adversary } from "../../../adversaries/adversary.js";
import { Referee } from "../../../adversaries/game.js";
import { changed, hexPaths } from "../../../adversaries/json.js";
import { audit, EVERY_BLOCK } from "../../../adversaries/test-file.js";
import { profileOf, sizedLike, timesGenerators } from "./algebra.js";

/** (σ·u)^e = σ^e · u^e, so the equation holds for μ + e. It saves no storage, but a false sum passes. */
export const sumOutOfRange: Adversary = {
  name: "sum-out-of-range",
  summary: "Adds e to a sum and multiplies σ by its generator, so that the equation holds for a false sum.",
  goal: "possession",
  applies: () => true,
  play({ testFile, randomness }) {
    const { suite, anchor, holding } = testFile;
    const { challenge, proof: honest } = audit(testFile, EVERY_BLOCK, randomness.seed("audit"));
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
