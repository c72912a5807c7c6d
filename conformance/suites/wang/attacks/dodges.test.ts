import { describe, expect, test } from "vitest";
import { cachingCurve } from "../../../../reference/primitives/caching-curve.js";
import { attempt, Rejection } from "../../../../reference/primitives/rejection.js";
import { stepsOf } from "../../../../reference/schemes/attempt.js";
import { countForConfidence } from "../../../../reference/structures/detection.js";
import { countPasses } from "../../../adversaries/dodging.js";
import { DODGE_BUSY, DODGE_OUTDATED } from "../../../adversaries/general/dodges.js";
import { randomnessFrom, setUpTestFile } from "../../../adversaries/test-file.js";
import { makeHonestSide } from "../../../cases/games.js";
import { planOf } from "../../all.js";
import { dodgeBatch } from "./dodge-batch.js";

const SERIES = Number(process.env.DODGE_SERIES ?? 40);
const [BLOCKS, LOST] = [40, 4];
const terms = { aim: { loss: LOST / BLOCKS, confidence: 0.75 }, series: SERIES, attempts: 12 };

const randomness = randomnessFrom(new Uint8Array(32));
const small = makeHonestSide(
  { ...planOf("wang/v1"), parameters: { blockSize: 16 } },
  cachingCurve,
  randomness,
);
const { suite, parameters } = small.testFile;
const data = randomness.stream("data").bytes(BLOCKS * parameters.blockSize);
const honestSide = {
  ...small,
  testFile: setUpTestFile(suite, small.testFile, parameters, data, randomness.seed("file")),
};

/** Each attempt is a new sample of the size that is right for one. */
const sameSizeEachTime = () => [{ ask: { count: countForConfidence(BLOCKS, LOST, terms.aim.confidence) } }];

/** Any notice ends the batch, and a new one begins. */
function newBatchAfterNotice(batch, anchors, challenges, ask) {
  const answer = ask([0, 1]);
  if ("notice" in answer) return "again";
  return attempt(() => batch.verify(anchors, challenges, answer)) instanceof Rejection ? "failed" : "passed";
}

describe.each([
  ["dodge-busy", DODGE_BUSY, DODGE_BUSY],
  ["dodge-outdated", DODGE_OUTDATED, DODGE_OUTDATED],
  ["dodge-batch", dodgeBatch(newBatchAfterNotice), dodgeBatch()],
])("%s, with 10%% lost and a confidence of 75%%", (name, againstNaive, againstSeries) => {
  function passes(dodge, rules) {
    const count = countPasses(dodge, honestSide, { ...terms, steps: rules });
    if (process.env.DODGE_SERIES) console.log(`${name}, ${rules.name}: ${count} of ${SERIES}`);
    return count;
  }

  test("all but always beats a verifier that simply tries again", () => {
    expect(passes(againstNaive, sameSizeEachTime)).toBeGreaterThan(0.85 * SERIES);
  });

  test("stays within the stated chance against a verifier that keeps only what it saved", () => {
    const chance = 1 - terms.aim.confidence;
    const deviation = Math.sqrt(SERIES * chance * (1 - chance));
    const count = passes(againstSeries, stepsOf);
    expect(count).toBeLessThanOrEqual(SERIES * chance + 2 * deviation);
    expect(count).toBeGreaterThan(0);
  });
});
