/** Takes the defences of wang/v1's batch audits away, one or two at a time, and runs what then passes. */
import { beforeEach, expect, test, vi } from "vitest";
import { hexToInt } from "../../../../reference/primitives/bytes.js";
import { decodePoint } from "../../../../reference/primitives/curve.js";
import { mcl } from "../../../../reference/primitives/mcl.js";
import { encodeScalar, reduce } from "../../../../reference/primitives/scalar.js";
import { batchOn } from "../../../../reference/schemes/wang/batch.js";
import { blsKeyHash, deriveScalars, provePossession } from "../../../../reference/structures/keys.js";
import { signState } from "../../../../reference/structures/state.js";
import { changed, flipBit } from "../../../adversaries/json.js";
import { withRecords } from "../../../adversaries/moves.js";
import { EVERY_BLOCK, randomnessFrom } from "../../../adversaries/test-file.js";
import { makeHonestSide } from "../../../cases/games.js";
import { planOf } from "../../all.js";
import { anchorsOf, makeBatchFiles, proofsOf } from "../batch-files.js";
import { playBatch } from "./batch-game.js";
import { copiedKey } from "./copied-key.js";
import { errorsCancel, playTradedBytes } from "./errors-cancel.js";
import { rogueKey } from "./rogue-key.js";

const [POSSESSION, DISTINCT_KEYS, OWN_COEFFICIENTS] = ["KEY-3", "BATCH-6", "coefficients"];
const removed = vi.hoisted(() => new Set());

vi.mock("../../../../reference/primitives/must.js", async (original) => {
  const { must } = await original();
  return { must: (condition, id, fault) => must(condition || removed.has(id), id, fault) };
});
vi.mock("../../../../reference/primitives/random.js", async (original) => {
  const real = await original();
  const stream = (suite, purpose, seed, ...context) =>
    real.stream(suite, purpose, seed, ...(removed.has(purpose) ? [] : context));
  return { ...real, stream };
});
beforeEach(() => removed.clear());

const plan = planOf("wang/v1");
const randomness = randomnessFrom(new Uint8Array(32));
const honestSide = makeHonestSide(plan, mcl, randomness);

let games = 0;
/** What stops a game. Each draws its own keys, since a key that was once let in is remembered. */
function outcome(play, ...without) {
  removed.clear();
  for (const defence of without) removed.add(defence);
  return play({ ...honestSide, randomness: randomness.under(`game ${games++}`) }).stoppedBy ?? "won";
}

/** Honest proofs for two files of one owner, with 1 moved from a sum of the second to the first. */
function shiftSums(game) {
  const files = [game.testFile, game.neighbour("same")];
  const shift = (proof, k) =>
    changed(proof, ["mu", 0], (mu) => encodeScalar(reduce(hexToInt(mu) + (k ? -1n : 1n))));
  return playBatch(
    game,
    { anchor: files[1].anchor, prove: (...challenges) => proofsOf(files, challenges).map(shift) },
    "",
  );
}

/** The owner's second file under the key -x, which has a valid proof of possession. */
function underRelatedKey() {
  const { suite, secretKey, publicKey: key, anchor, holding } = honestSide.neighbour("same");
  const negated = (group) => (hex) => group.encode(group.negate(decodePoint(group, hex)));
  const x = deriveScalars(suite.id, "x", secretKey.secret, 1).map((value) => reduce(-value));
  const fields = { ...key, y: key.y.map(negated(mcl.G2)) };
  const publicKey = provePossession(mcl, suite.id, fields, x);
  const state = signState(suite.owner.signerOf(secretKey), {
    ...anchor.state,
    owner: blsKeyHash(suite.id, fields),
  });
  const records = withRecords(holding, (record) => ({ ...record, tags: record.tags.map(negated(mcl.G1)) }));
  return { anchor: { ...anchor, publicKey, state }, holding: { ...records, publicKey, state } };
}

/** Under x and -x, the same error in both files cancels. */
function relatedErrors(game) {
  const files = [game.testFile, underRelatedKey()].map((file) => ({ ...game.testFile, ...file }));
  const lastBit = ({ holding }, i) => hexToInt(holding.records[i].copies[0]) % 2n;
  const index = [0, 1, 2, 3, 4, 5].find((i) => lastBit(files[0], i) === lastBit(files[1], i));
  const damaged = files.map((file) => ({
    ...file,
    holding: withRecords(file.holding, (record, i) =>
      i === index ? changed(record, ["copies", 0], flipBit) : record,
    ),
  }));
  return playBatch(
    game,
    { anchor: files[1].anchor, prove: (...challenges) => proofsOf(damaged, challenges) },
    "",
  );
}

test("only the proof of possession stops the rogue key", () => {
  expect(outcome(rogueKey.play, DISTINCT_KEYS, OWN_COEFFICIENTS)).toBe("KEY-3");
  expect(outcome(rogueKey.play, POSSESSION)).toBe("won");
});

test("only distinct keys stop false sums in two files of one owner", () => {
  expect(outcome(shiftSums, POSSESSION, OWN_COEFFICIENTS)).toBe("BATCH-6");
  expect(outcome(shiftSums, DISTINCT_KEYS)).toBe("won");
});

test("only each file's own coefficients stop errors that cancel under related keys", () => {
  expect(outcome(relatedErrors, POSSESSION, DISTINCT_KEYS)).toBe("TAG-4");
  expect(outcome(relatedErrors, OWN_COEFFICIENTS)).toBe("won");
});

test("either of two defences stops the copied key", () => {
  expect(outcome(copiedKey.play, POSSESSION)).toBe("BATCH-6");
  expect(outcome(copiedKey.play, DISTINCT_KEYS)).toBe("KEY-3");
  expect(outcome(copiedKey.play, POSSESSION, DISTINCT_KEYS)).toBe("won");
});

test("either of two defences stops errors that cancel under one key, and unrelated keys need neither", () => {
  const both = [OWN_COEFFICIENTS, DISTINCT_KEYS];
  expect(outcome(errorsCancel.play, OWN_COEFFICIENTS)).toBe("BATCH-6");
  expect(outcome(errorsCancel.play, DISTINCT_KEYS)).toBe("TAG-4");
  expect(outcome(errorsCancel.play, ...both)).toBe("won");
  expect(outcome((game) => playTradedBytes(game, game.neighbour("other")), ...both)).toBe("TAG-4");
});

test("the search names the damaged files within its bound, and blames a server that does not answer", () => {
  const batch = batchOn(mcl, plan.suite);
  const batchFiles = makeBatchFiles(plan, mcl, randomness, 9);
  const anchors = anchorsOf(batchFiles);
  const challenges = batch.challenge(anchors, EVERY_BLOCK, randomness.seed("search"));
  for (const damaged of [[], [8], [0, 5]]) {
    const proofs = proofsOf(batchFiles, challenges, damaged);
    const ask = vi.fn((positions) => batch.aggregate(positions.map((k) => proofs[k])));
    expect(batch.findFaults(anchors, challenges, ask).faulty).toEqual(damaged);
    expect(ask.mock.calls.length).toBeLessThanOrEqual(1 + 2 * damaged.length * 4);
  }
  expect(batch.findFaults(anchors, challenges, () => undefined).faulty).toHaveLength(9);
  expect(() => batch.challenge(Array(1025).fill(anchors[0]), EVERY_BLOCK, randomness.seed("many"))).toThrow(
    "BATCH-1",
  );
});
