/** What batch audits add to the sweep. */

import type { Anchor } from "../../../reference/messages/generated/wang-v1.js";
import type { Message } from "../../../reference/messages/message.js";
import { toHex } from "../../../reference/primitives/bytes.js";
import { itemAt, range } from "../../../reference/primitives/lists.js";
import { reduce } from "../../../reference/primitives/scalar.js";
import { batchOn } from "../../../reference/schemes/wang/batch.js";
import { blockName, makeTag } from "../../../reference/structures/authenticator.js";
import { toSectors } from "../../../reference/structures/blocks.js";
import { makeChallenge, sample } from "../../../reference/structures/challenge.js";
import { blsKeyHash, deriveScalars, provePossession } from "../../../reference/structures/keys.js";
import { signState, stateHash } from "../../../reference/structures/state.js";
import { leafAt } from "../../../reference/structures/tree.js";
import { replaced, valueAt } from "../../adversaries/json.js";
import { EVERY_BLOCK, type TestFile } from "../../adversaries/test-file.js";
import type { Derivation } from "../../cases/sweep/derived.js";
import {
  type CallMaker,
  type HonestRun,
  runScenario,
  type SweptSuite,
} from "../../cases/sweep/honest-run.js";
import type { Scenario } from "../../cases/sweep/scenario.js";
import type { Script } from "../../cases/sweep/script.js";
import { anchorsOf, makeBatchFiles, proofsOf } from "./batch-files.js";

const MAX_FILES = 1024;

/** The run's file comes last, where its faults can be signed again. */
function batchOf(run: HonestRun, others = 1) {
  const files: TestFile[] = run.once(`batch ${others}`, () => [
    ...makeBatchFiles(run.plan, run.curve, run.randomness.under("batch"), others),
    run.file,
  ]);
  const [batch, anchors] = [batchOn(run.curve, run.suite.id), anchorsOf(files)];
  const challenges = batch.challenge(anchors, EVERY_BLOCK, run.seed("batch"));
  return { files, batch, anchors, challenges, proofs: proofsOf(files, challenges) };
}

function answering(run: HonestRun, name: string, join: (proofs: Message[]) => unknown): Derivation {
  const { prover } = run.suite;
  const { files } = batchOf(run);
  const answer = (challenge: Message, k: number): Message => {
    const { holding, seed } = itemAt(files, k);
    return prover.respond(holding, challenge, prover.query(holding, challenge), seed);
  };
  return {
    path: [name],
    from: [["challenges"]],
    compute: (params) => join(valueAt<Message[]>(params, ["challenges"]).map(answer)),
  };
}

export const BATCH_CALLS: readonly CallMaker[] = [
  {
    name: "challenge-batch",
    repeats: ["anchors"],
    method: "challengeBatch",
    make: (run) => ({
      params: { anchors: batchOf(run).anchors, selection: { indices: [0] }, seed: toHex(run.seed("batch")) },
    }),
  },
  {
    name: "aggregate-proofs",
    method: "aggregateProofs",
    make: (run) => ({ params: { proofs: batchOf(run).proofs } }),
  },
  {
    name: "verify-batch",
    repeats: ["anchors", "challenges"],
    method: "verifyBatch",
    make(run) {
      const { batch, anchors, challenges, proofs } = batchOf(run);
      return {
        params: { anchors, challenges, proof: batch.aggregate(proofs) },
        derived: [answering(run, "proof", batch.aggregate)],
      };
    },
  },
  {
    name: "find-faults",
    method: "findFaults",
    repeats: ["anchors", "challenges", "proofs"],
    make(run) {
      const { anchors, challenges, proofs } = batchOf(run);
      return {
        params: { anchors, challenges, proofs },
        derived: [answering(run, "proofs", (each) => each)],
        mayReject: (params) => params.anchors !== anchors || params.challenges !== challenges,
      };
    },
  },
];

function searches(script: Script, run: HonestRun): void {
  const { files, batch, anchors, challenges } = batchOf(run, 10);
  const random = run.randomness.stream("damage");
  for (const damaged of [
    [0],
    [5],
    [6],
    [10],
    [2, 10],
    sample(random, 4, files.length),
    range(files.length),
  ]) {
    const [name, proofs] = [
      `of 11 files, ${damaged.join(", ")} damaged`,
      proofsOf(files, challenges, damaged),
    ];
    script.invalid(
      name,
      { method: "verifyBatch", params: { anchors, challenges, proof: batch.aggregate(proofs) } },
      "TAG-4",
    );
    script.valid(name, { method: "findFaults", params: { anchors, challenges, proofs } });
  }
  const secretOf = (blockSize: number): TestFile =>
    run.withParameters({ blockSize }, { data: Uint8Array.of(1) }).first;
  const twins = {
    "one key": run.setUp(run.seed("same owner"), Uint8Array.of(1)),
    "one y under two keys": secretOf(100),
  };
  for (const [what, twin] of Object.entries(twins)) {
    const twice = [twin, ...files.slice(1)];
    const asked = twice.map(({ anchor }) =>
      run.suite.verifier.challenge(anchor, EVERY_BLOCK, run.seed("batch")),
    );
    const [name, proofs] = [`${what}, first and last of 11`, proofsOf(twice, asked)];
    const audit = { anchors: anchorsOf(twice), challenges: asked };
    script.invalid(
      name,
      { method: "challengeBatch", params: { anchors: audit.anchors, selection: EVERY_BLOCK } },
      "BATCH-6",
    );
    script.invalid(
      name,
      { method: "verifyBatch", params: { ...audit, proof: batch.aggregate(proofs) } },
      "BATCH-6",
    );
    script.invalid(name, { method: "findFaults", params: { ...audit, proofs } }, "BATCH-6");
  }
  const shortLast = { anchors: [run.file.anchor, anchors[0]], selection: { indices: [1] } };
  script.invalid(
    "an index that only the last file lacks",
    { method: "challengeBatch", params: shortLast },
    "CHAL-3",
  );

  // Errors in σ cancel within a range, so the outcome shows where Search splits.
  const honest = proofsOf(files, challenges, [3]);
  for (const [a, b] of [
    [0, 1],
    [4, 5],
    [5, 6],
    [8, 9],
    [1, 2],
  ] as const) {
    const proofs = replaced(
      replaced(honest, [a, "sigma"], valueAt(honest, [b, "sigma"])),
      [b, "sigma"],
      valueAt(honest, [a, "sigma"]),
    );
    script.valid(`of 11 files, 3 damaged, and ${a} and ${b} with each other's σ`, {
      method: "findFaults",
      params: { anchors, challenges, proofs },
    });
  }
}

/** A file of one block under each of many keys. They differ only in their exponent, which saves most of the work. */
function underManyKeys(
  run: HonestRun,
  count: number,
): { anchor: Message; challenge: Message; proof: Message }[] {
  const { curve, suite } = run;
  const { G1, G2 } = curve;
  const { anchor, holding, secretKey, parameters, blocks, seed } = run.withParameters(
    { blockSize: 1 },
    { data: Uint8Array.of(1) },
  ).first;
  const { publicKey, state } = anchor as Anchor;
  const logs = deriveScalars(suite.id, "u", valueAt(secretKey, ["secret"]), 1);
  const H = curve.hashToG1(blockName(suite.id, state, leafAt(itemAt(holding.trees, 0), 0)));
  const base = makeTag(curve, 1n, logs, H, toSectors(toHex(itemAt(blocks, 0)), parameters.blockSize));
  const start = run.randomness.stream("exponents").scalar();
  let [y, tag] = [G2.multiply(G2.generator, start), G1.multiply(base, start)];
  return range(count).map((k) => {
    [y, tag] = [G2.add(y, G2.generator), G1.add(tag, base)];
    const key = provePossession(curve, suite.id, { ...publicKey, y: [G2.encode(y)] }, [
      reduce(start + BigInt(k + 1)),
    ]);
    const own = signState(run.signer("owner"), { ...state, owner: blsKeyHash(suite.id, key) });
    const challenge = makeChallenge(suite.id, stateHash(own), EVERY_BLOCK, seed);
    const held = { ...holding, records: [{ ...itemAt(holding.records, 0), tags: [G1.encode(tag)] }] };
    const proof = suite.prover.respond(held, challenge, suite.prover.query(held, challenge), seed);
    return { anchor: { ...anchor, publicKey: key, state: own }, challenge, proof };
  });
}

function largestBatch(script: Script, run: HonestRun): void {
  const batch = batchOn(run.curve, run.suite.id);
  const all = underManyKeys(run, MAX_FILES + 1);
  const listsOf = (files: typeof all) => ({
    anchors: files.map(({ anchor }) => anchor),
    challenges: files.map(({ challenge }) => challenge),
    proofs: files.map(({ proof }) => proof),
  });
  const [most, tooMany] = [listsOf(all.slice(1)), listsOf(all)];
  const asked = { selection: EVERY_BLOCK, seed: toHex(run.seed("set-up")) };
  const proof = batch.aggregate(most.proofs);
  script.knownValid("1,024 files", { method: "aggregateProofs", params: { proofs: most.proofs } }, { proof });
  script.knownValid(
    "1,024 files",
    { method: "challengeBatch", params: { anchors: most.anchors, ...asked } },
    { challenges: most.challenges },
  );
  script.knownValid("1,024 files", {
    method: "verifyBatch",
    params: { anchors: most.anchors, challenges: most.challenges, proof },
  });

  const joined = batch.aggregate([
    itemAt(tooMany.proofs, 0),
    { ...itemAt(most.proofs, 0), ...{ sigma: proof.sigma } },
  ]);
  const longer = { ...joined, parts: [itemAt(joined.parts, 0), ...proof.parts] };
  const { anchors, challenges, proofs } = tooMany;
  const calls = {
    aggregateProofs: { proofs },
    challengeBatch: { anchors, ...asked },
    verifyBatch: { anchors, challenges, proof: longer },
    findFaults: tooMany,
  };
  for (const [method, params] of Object.entries(calls))
    script.knownInvalid("1,025 files", { method, params }, "BATCH-1");
}

export const batchScenarios = (plan: SweptSuite): Scenario[] => [
  runScenario(
    plan,
    {
      name: "searches",
      comment: "Batches of 11 files, with damage in each part, and with one key at both ends.",
      tests: { findFaults: ["BATCH-6", "BATCH-7"] },
    },
    searches,
  ),
  runScenario(
    plan,
    {
      name: "largest-batch",
      comment: "Batches of 1,024 files, and of 1,025.",
      tests: { aggregateProofs: ["BATCH-1"], verifyBatch: ["BATCH-1"] },
      isLarge: true,
    },
    largestBatch,
  ),
];
