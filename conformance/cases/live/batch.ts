/** Batch audits on fresh keys, in sizes that would not fit a vector. */
import type { Message } from "../../../reference/messages/message.js";
import { toHex } from "../../../reference/primitives/bytes.js";
import { itemAt } from "../../../reference/primitives/lists.js";
import { mcl } from "../../../reference/primitives/mcl.js";
import { batchOn } from "../../../reference/schemes/wang/batch.js";
import { sample } from "../../../reference/structures/challenge.js";
import { type Dice, diceFrom, EVERY_BLOCK, type Scene } from "../../adversaries/scene.js";
import type { Case, Peer } from "../case.js";
import { anchorsOf, makeCrowd, proofsOf } from "../crowd.js";
import { expectAccept, expectEqual, expectReject, referenceAccepts } from "../expect.js";
import { type Kit, requirementsOf } from "../kit.js";

type Game = (peer: Peer, suite: string, crowd: readonly Scene[], dice: Dice) => Promise<undefined>;

const asVerifier: Game = async (peer, suite, crowd, dice) => {
  const batch = batchOn(mcl, suite);
  const [anchors, seed] = [anchorsOf(crowd), dice.seed("batch")];
  const asked = { suite, anchors, selection: EVERY_BLOCK, seed: toHex(seed) };
  const { challenges } = await expectAccept<{ challenges: Message[] }>(peer, "challengeBatch", asked);
  expectEqual("the list of challenges", challenges, batch.challenge(anchors, EVERY_BLOCK, seed));
  const audit = { suite, anchors, challenges };
  await expectAccept(peer, "verifyBatch", { ...audit, proof: batch.aggregate(proofsOf(crowd, challenges)) });

  const damaged = sample(dice.stream("damage"), Math.ceil(crowd.length / 25), crowd.length);
  const proofs = proofsOf(crowd, challenges, damaged);
  const fault = `the files at ${damaged.join(", ")} are damaged`;
  await expectReject(peer, "verifyBatch", { ...audit, proof: batch.aggregate(proofs) }, fault);
  const { faulty } = await expectAccept(peer, "findFaults", { ...audit, proofs });
  expectEqual("the list of files at fault", faulty, damaged);
};

const asProver: Game = async (peer, suite, crowd, dice) => {
  const batch = batchOn(mcl, suite);
  const anchors = anchorsOf(crowd);
  const challenges = batch.challenge(anchors, EVERY_BLOCK, dice.seed("batch"));
  const proofs: unknown[] = [];
  for (const [k, { upload }] of crowd.entries()) {
    await expectAccept(peer, "store", { suite, upload });
    proofs.push((await expectAccept(peer, "prove", { suite, challenge: itemAt(challenges, k) })).proof);
  }
  const { proof } = await expectAccept<{ proof: Message }>(peer, "aggregateProofs", { suite, proofs });
  referenceAccepts("the batch proof", () => batch.verify(anchors, challenges, proof));
};

const GAMES = [
  {
    role: "verifier",
    game: asVerifier,
    methods: ["challengeBatch", "verifyBatch", "findFaults"],
    task: "accept it, reject it once files are damaged, and name those files",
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
  return [1, 2, 50].flatMap((owners) =>
    GAMES.map(({ role, game, methods, task }) => ({
      id: `${suite}/live-batch/${role}-owners-${owners}`,
      suite,
      role,
      feature: "batch",
      comment: `As the ${role} of a batch of ${owners}, each file from another owner: ${task}.`,
      requirements: requirementsOf(kit, ...methods),
      run({ peer, seed }) {
        const dice = diceFrom(seed).under(`${suite} batch ${role} ${owners}`);
        return game(peer, suite, makeCrowd(kit, mcl, dice, owners), dice);
      },
    })),
  );
}
