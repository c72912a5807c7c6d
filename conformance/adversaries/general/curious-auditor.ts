/** The privacy game of Gritti, Susilo and Plantard, section 2.2: which of two known files is stored? */
import { concat, type Hex, toHex } from "../../../reference/primitives/bytes.js";
import { itemAt, range } from "../../../reference/primitives/lists.js";
import type { Adversary, HonestSide } from "../adversary.js";
import { audit, EVERY_BLOCK, setUpTestFile } from "../test-file.js";
import { type Distinguisher, READING_TESTS, REPLAYING_TESTS, type View } from "./distinguishers.js";

const TRIALS = 24;
/** A test wins if luck alone does as well in less than one game in 2^20. */
const LUCK_BITS = 20;

/** One file of two, as a coin chose it, and what the auditor sees of it. */
export interface Trial {
  readonly files: readonly (readonly Hex[])[];
  readonly coin: number;
  readonly view: View;
}

/** A test decides a trial if it fits exactly one file, and is right if that is the stored one. */
export interface Score {
  played: number;
  decided: number;
  right: number;
}

/** The chance of at least `right` heads in `decided` tosses. */
export function chanceOfLuck({ decided, right }: Omit<Score, "played">): number {
  let ways = 1;
  let total = 0;
  for (let heads = decided; heads >= right; heads--) {
    total += ways;
    ways = (ways * heads) / (decided - heads + 1);
  }
  return total / 2 ** decided;
}

/** The challenger's side: a fresh set-up of one file, and one honest audit. No secret and no data leave it. */
function viewOf({ testFile, curve, randomness }: HonestSide, data: Uint8Array): View {
  const { suite, parameters } = testFile;
  const stored = setUpTestFile(suite, testFile, parameters, data, randomness.seed("set-up"));
  const { challenge, proof } = audit(stored, EVERY_BLOCK, randomness.seed("audit"));
  const { publicKey, state, records } = stored.upload;
  const blanks = records.map((record) => ({
    ...record,
    copies: record.copies.map((copy) => "0".repeat(copy.length)),
  }));
  const query = suite.prover.query(stored.holding, challenge);
  return { suite, curve, publicKey, state, anchor: stored.anchor, challenge, query, proof, blanks };
}

/** Trials on files of one block, each with its own files, coin and set-up. */
export const makeTrials = (honestSide: HonestSide, count: number): Trial[] =>
  range(count).map((trial) => {
    const randomness = honestSide.randomness.under(`trial ${trial}`);
    const random = randomness.stream("files");
    const files = range(2).map(() => [random.bytes(honestSide.testFile.parameters.blockSize)]);
    const coin = random.below(2);
    const view = viewOf({ ...honestSide, randomness }, concat(itemAt(files, coin)));
    return { files: files.map((blocks) => blocks.map(toHex)), coin, view };
  });

const beatsLuck = (score: Omit<Score, "played">): boolean => chanceOfLuck(score) < 2 ** -LUCK_BITS;

/** With `mayGiveUp`, it stops once even a perfect rest would not beat luck, which changes no outcome. */
export function scoreOf(test: Distinguisher, trials: readonly Trial[], mayGiveUp = false): Score {
  const score = { played: 0, decided: 0, right: 0 };
  for (const { files, coin, view } of trials) {
    const left = trials.length - score.played;
    if (mayGiveUp && !beatsLuck({ decided: score.decided + left, right: score.right + left })) break;
    const fits = files.map(test(view));
    score.played++;
    if (fits[0] === fits[1]) continue;
    score.decided++;
    if (fits[coin]) score.right++;
  }
  return score;
}

export const curiousAuditor: Adversary = {
  name: "curious-auditor",
  summary: "Knows two files, sees the tags and an audit of one of them, and tells which it is.",
  goal: "privacy",
  passive: true,
  applies: () => true,
  play(honestSide) {
    const trials = makeTrials(honestSide, TRIALS);
    const tally: string[] = [];
    for (const [name, test] of Object.entries({ ...READING_TESTS, ...REPLAYING_TESTS })) {
      const score = scoreOf(test, trials, name in REPLAYING_TESTS);
      if (beatsLuck(score)) {
        const found = `the test "${name}" names the stored file in ${score.right} of ${score.played} trials`;
        return {
          won: true,
          detail: `the data leaks: ${found}; luck has a chance below 2^-${LUCK_BITS}`,
          checks: [],
        };
      }
      tally.push(`${name} ${score.decided} of ${score.played}`);
    }
    return { won: false, detail: `no test beats a coin; trials decided: ${tally.join(", ")}`, checks: [] };
  },
};
