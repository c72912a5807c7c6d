/** Batch audits on fresh keys, in sizes that would not fit a vector. */
import type { Message } from "../../../reference/messages/message.js";
import { fromHex, type Hex, toHex } from "../../../reference/primitives/bytes.js";
import { itemAt } from "../../../reference/primitives/lists.js";
import { memoize } from "../../../reference/primitives/memo.js";
import { batchOn } from "../../../reference/schemes/wang/batch.js";
import { sample } from "../../../reference/structures/challenge.js";
import { recalling } from "../../adapters/recalling.js";
import { type Dice, diceFrom, EVERY_BLOCK, type Scene } from "../../adversaries/scene.js";
import type { Case, Peer } from "../case.js";
import { anchorsOf, makeCrowd, proofsOf } from "../crowd.js";
import { expectAccept, expectEqual, expectReject } from "../expect.js";
import { type Kit, requirementsOf } from "../kit.js";

type Game = (peer: Peer, suite: string, crowd: readonly Scene[], dice: Dice) => Promise<undefined>;

const challengesFor = (crowd: readonly Scene[], seed: Uint8Array): Message[] =>
  crowd.map(({ suite, anchor }) => suite.verifier.challenge(anchor, EVERY_BLOCK, seed));

const asVerifier: Game = async (peer, suite, crowd, dice) => {
  const batch = batchOn(recalling, suite);
  const [anchors, seed] = [anchorsOf(crowd), dice.seed("batch")];
  const asked = { suite, anchors, selection: EVERY_BLOCK, seed: toHex(seed) };
  const { challenges } = await expectAccept<{ challenges: Message[] }>(peer, "challengeBatch", asked);
  expectEqual("the list of challenges", challenges, challengesFor(crowd, seed));
  const audit = { suite, anchors, challenges };
  await expectAccept(peer, "verifyBatch", { ...audit, proof: batch.aggregate(proofsOf(crowd, challenges)) });

  const damaged = sample(dice.stream("damage"), 1, crowd.length);
  const proofs = proofsOf(crowd, challenges, damaged);
  const fault = `the file at ${damaged} is damaged`;
  await expectReject(peer, "verifyBatch", { ...audit, proof: batch.aggregate(proofs) }, fault);
  const { faulty } = await expectAccept(peer, "findFaults", { ...audit, proofs });
  expectEqual("the list of files at fault", faulty, damaged);
};

const asProver: Game = async (peer, suite, crowd, dice) => {
  const challenges = challengesFor(crowd, dice.seed("batch"));
  const proofs: unknown[] = [];
  for (const [k, { upload }] of crowd.entries()) {
    await expectAccept(peer, "store", { suite, upload });
    proofs.push((await expectAccept(peer, "prove", { suite, challenge: itemAt(challenges, k) })).proof);
  }
  const { proof } = await expectAccept<{ proof: Message }>(peer, "aggregateProofs", { suite, proofs });
  expectEqual("the batch proof", proof, batchOn(recalling, suite).aggregate(proofsOf(crowd, challenges)));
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

export function batchCases(kit: Kit): Case[] {
  const { suite } = kit;
  const diceOf = (seed: Hex, owners: number): Dice =>
    diceFrom(fromHex(seed)).under(`${suite} batch ${owners}`);
  // Fifty keys take a while, so both roles meet the same owners.
  const crowdOf = memoize(
    ([seed, owners]: [Hex, number]) => makeCrowd(kit, recalling, diceOf(seed, owners), owners),
    1,
  );
  return [1, 2, 50].flatMap((owners) =>
    GAMES.map(({ role, game, methods, task }) => ({
      id: `${suite}/live-batch/${role}-owners-${owners}`,
      suite,
      role,
      feature: "batch",
      comment: `As the ${role} of a batch of ${owners}, each file from another owner: ${task}.`,
      requirements: requirementsOf(kit, ...methods),
      run: ({ peer, seed }) => game(peer, suite, crowdOf([toHex(seed), owners]), diceOf(toHex(seed), owners)),
    })),
  );
}
