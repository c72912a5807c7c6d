/** Batch audits on fresh keys, in sizes that would not fit a vector. */
import type { Message } from "../../../reference/messages/message.js";
import { fromHex, type Hex, toHex } from "../../../reference/primitives/bytes.js";
import { cachingCurve } from "../../../reference/primitives/caching-curve.js";
import { itemAt } from "../../../reference/primitives/lists.js";
import { memoize } from "../../../reference/primitives/memo.js";
import { batchOn } from "../../../reference/schemes/wang/batch.js";
import { sample } from "../../../reference/structures/challenge.js";
import { changed, flipBit } from "../../adversaries/json.js";
import {
  EVERY_BLOCK,
  type NamedRandomness,
  randomnessFrom,
  type TestFile,
  versionsOf,
} from "../../adversaries/test-file.js";
import type { Case, Peer } from "../../cases/case.js";
import { expectAccept, expectEqual, expectReject } from "../../cases/expect.js";
import type { TestPlan } from "../../cases/plan.js";
import { requirementsOf } from "../../cases/suite-under-test.js";
import { anchorsOf, makeBatchFiles, proofsOf } from "./batch-files.js";

type Game = (
  peer: Peer,
  suite: string,
  batchFiles: readonly TestFile[],
  randomness: NamedRandomness,
) => Promise<undefined>;

const challengesFor = (batchFiles: readonly TestFile[], seed: Uint8Array): Message[] =>
  batchFiles.map(({ suite, anchor }) => suite.verifier.challenge(anchor, EVERY_BLOCK, seed));

const asVerifier: Game = async (peer, suite, batchFiles, randomness) => {
  const batch = batchOn(cachingCurve, suite);
  const [anchors, seed] = [anchorsOf(batchFiles), randomness.seed("batch")];
  const asked = { suite, anchors, selection: EVERY_BLOCK, seed: toHex(seed) };
  const { challenges } = await expectAccept<{ challenges: Message[] }>(peer, "challengeBatch", asked);
  expectEqual("the list of challenges", challenges, challengesFor(batchFiles, seed));
  const audit = { suite, anchors, challenges };
  await expectAccept(peer, "verifyBatch", {
    ...audit,
    proof: batch.aggregate(proofsOf(batchFiles, challenges)),
  });

  const damaged = sample(randomness.stream("damage"), 1, batchFiles.length);
  const proofs = proofsOf(batchFiles, challenges, damaged);
  const fault = `the file at ${damaged} is damaged`;
  await expectReject(peer, "verifyBatch", { ...audit, proof: batch.aggregate(proofs) }, fault);
  const { faulty } = await expectAccept(peer, "findFaults", { ...audit, proofs });
  expectEqual("the list of files at fault", faulty, damaged);
};

const asProver: Game = async (peer, suite, batchFiles, randomness) => {
  const challenges = challengesFor(batchFiles, randomness.seed("batch"));
  const proofs: unknown[] = [];
  for (const [k, { upload }] of batchFiles.entries()) {
    await expectAccept(peer, "store", { suite, upload });
    proofs.push((await expectAccept(peer, "prove", { suite, challenge: itemAt(challenges, k) })).proof);
  }
  const { proof } = await expectAccept<{ proof: Message }>(peer, "aggregateProofs", { suite, proofs });
  expectEqual(
    "the batch proof",
    proof,
    batchOn(cachingCurve, suite).aggregate(proofsOf(batchFiles, challenges)),
  );
};

const GAMES = [
  {
    role: "verifier",
    game: asVerifier,
    methods: ["challengeBatch", "verifyBatch", "findFaults"],
    task: "accept it, reject it once a file is damaged, and name that file",
  },
  {
    role: "prover",
    game: asProver,
    methods: ["aggregateProofs"],
    task: "prove each file, and join the proofs",
  },
] as const;

export function batchCases(plan: TestPlan): Case[] {
  const { suite } = plan;
  const randomnessOf = (seed: Hex, owners: number): NamedRandomness =>
    randomnessFrom(fromHex(seed)).under(`${suite} batch ${owners}`);
  // Fifty keys take a while, so both roles meet the same owners.
  const batchFilesOf = memoize(
    ([seed, owners]: [Hex, number]) => makeBatchFiles(plan, cachingCurve, randomnessOf(seed, owners), owners),
    1,
  );
  return [1, 2, 50].flatMap((owners) =>
    GAMES.map(({ role, game, methods, task }) => ({
      id: `${suite}/live-batch/${role}-owners-${owners}`,
      suite,
      role,
      feature: "batch",
      comment: `As the ${role} of a batch of ${owners}, each file from another owner: ${task}.`,
      requirements: requirementsOf(plan, ...methods),
      run: ({ peer, seed }) =>
        game(peer, suite, batchFilesOf([toHex(seed), owners]), randomnessOf(toHex(seed), owners)),
    })),
  );
}

/** Five files: one honest, one damaged, two updated since their challenges, and one with a forged notice. */
export function noticeCase(plan: TestPlan): Case {
  const { suite } = plan;
  return {
    id: `${suite}/live-batch/verifier-notices`,
    suite,
    role: "verifier",
    feature: "batch-notices",
    comment:
      "Files that were updated leave the batch with no blame, and the others are judged on the same challenges.",
    requirements: ["BATCH-8"],
    async run({ peer, seed }) {
      const randomness = randomnessFrom(seed).under(`${suite} batch notices`);
      const batchFiles = makeBatchFiles(plan, cachingCurve, randomness, 5);
      const challenges = challengesFor(batchFiles, randomness.seed("batch"));
      const held = batchFiles.map((file, k) =>
        k % 2 === 0 ? itemAt(versionsOf(file, 1, randomness), 1) : file,
      );
      const proofs = changed(proofsOf(held, challenges, [1]), [2, "state", "signature"], (hex) =>
        flipBit(hex, 0),
      );
      const asked = { suite, anchors: anchorsOf(batchFiles), challenges, proofs };
      const { faulty, outdated } = await expectAccept(peer, "findFaults", asked);
      expectEqual("the list of files at fault", faulty, [1, 2]);
      expectEqual("the list of outdated files", outdated, [0, 4]);
      return undefined;
    },
  };
}
