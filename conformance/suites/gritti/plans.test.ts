/** The attacks on gritti/v1 lose for the reason that the spec gives: take that away, and they win. */
import { afterEach, expect, test, vi } from "vitest";
import { mcl } from "../../../reference/primitives/mcl.js";
import {
  chanceOfLuck,
  curiousAuditor,
  makeTrials,
  scoreOf,
} from "../../adversaries/general/curious-auditor.js";
import { READING_TESTS, REPLAYING_TESTS } from "../../adversaries/general/distinguishers.js";
import { randomnessFrom } from "../../adversaries/test-file.js";
import { makeHonestSide } from "../../cases/games.js";
import { planOf } from "../all.js";
import { foldedBlocks } from "./attacks/folded-blocks.js";
import { lateCommitment } from "./attacks/late-commitment.js";

const broken = vi.hoisted(() => new Set<string>());
afterEach(() => broken.clear());

vi.mock("../../../reference/schemes/gritti/gamma.js", async (load) => {
  const real = await load();
  return { ...real, gammaOf: (statement, c, R) => real.gammaOf(statement, c, broken.has("R") ? "" : R) };
});

// A broken purpose has a stream whose scalars are all zero.
vi.mock("../../../reference/primitives/random.js", async (load) => {
  const real = await load();
  function stream(suite, purpose, ...rest) {
    const random = real.stream(suite, purpose, ...rest);
    return broken.has(purpose) ? { ...random, scalar: () => 0n } : random;
  }
  return { ...real, stream };
});

const honestSideOf = (suite: string) =>
  makeHonestSide(planOf(suite), mcl, randomnessFrom(new Uint8Array(32)));

/** Each test's right answers, out of the trials that it decided. */
function scoresOf(suite: string, count: number, tests = { ...READING_TESTS, ...REPLAYING_TESTS }) {
  const trials = makeTrials(honestSideOf(suite), count);
  const scores = Object.entries(tests).map(([name, test]) => [name, scoreOf(test, trials)]);
  return Object.fromEntries(scores.map(([name, { right, decided }]) => [name, `${right}/${decided}`]));
}

test.each([lateCommitment, foldedBlocks])("$name beats only a verifier that leaves R out of γ", (attack) => {
  expect(attack.play(honestSideOf("gritti/v1"))).toMatchObject({ won: false, stoppedBy: "TAG-4" });
  broken.add("R");
  expect(attack.play(honestSideOf("gritti/v1")).won).toBe(true);
});

test("B / R names the file in every trial on gritti/paper, and no test decides a trial on gritti/v1", () => {
  expect(scoresOf("gritti/paper", 40, READING_TESTS)).toMatchObject({ quotient: "40/40" });
  expect(new Set(Object.values(scoresOf("gritti/v1", 40)))).toEqual(new Set(["0/0"]));
});

test("the curious auditor beats a gritti/v1 with no random sector", () => {
  broken.add("record");
  expect(curiousAuditor.play(honestSideOf("gritti/v1"))).toMatchObject({
    won: true,
    detail: expect.stringContaining('"tag" names the stored file in 24 of 24'),
  });
});

test("the curious auditor reads the proofs of a gritti/v1 with no nonces", () => {
  broken.add("nonces");
  expect(scoresOf("gritti/v1", 6)).toMatchObject({ ratio: "6/6" });
});

test("wang/v1 shows its sums, its digests and its tags", () => {
  expect(scoresOf("wang/v1", 6)).toMatchObject({ sum: "6/6", digest: "6/6", tag: "6/6" });
});

test("the chance of luck is the binomial tail", () => {
  expect(chanceOfLuck({ decided: 0, right: 0 })).toBe(1);
  expect(chanceOfLuck({ decided: 4, right: 2 })).toBe(11 / 16);
  expect(chanceOfLuck({ decided: 24, right: 23 })).toBe(25 / 2 ** 24);
});
