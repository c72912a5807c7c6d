/** The search for corrupted copies, on a fresh file and a fresh set of faults. */
import type { Message } from "../../../reference/messages/message.js";
import { toHex } from "../../../reference/primitives/bytes.js";
import type { Stream } from "../../../reference/primitives/random.js";
import type { Holding } from "../../../reference/schemes/suite.js";
import { sample } from "../../../reference/structures/challenge.js";
import { recalling } from "../../adapters/recalling.js";
import { searchOf } from "../../adapters/search.js";
import { withRecords } from "../../adversaries/moves.js";
import { diceFrom, EVERY_BLOCK, makeScene } from "../../adversaries/scene.js";
import type { Case, CaseContext } from "../case.js";
import { expectAccept, expectEqual, referenceAccepts } from "../expect.js";
import { type Kit, keysOf, requirementsOf, suiteOf } from "../kit.js";

const COPIES = 7;
const BLOCKS = 3;

/** The holding after one block of each of these copies has turned to noise. */
export function corruptCopies(holding: Holding, corrupted: readonly number[], random: Stream): Holding {
  const blockOf = new Map(corrupted.map((copy) => [copy, random.below(holding.records.length)]));
  return withRecords(holding, (record, index) => ({
    ...record,
    copies: record.copies.map((bytes, copy) =>
      blockOf.get(copy) === index ? toHex(random.bytes(bytes.length / 2)) : bytes,
    ),
  }));
}

function searchedFile(kit: Kit, { seed }: CaseContext) {
  const suite = suiteOf(kit, recalling);
  const dice = diceFrom(seed).under(`${kit.suite} search`);
  const parameters = { ...kit.parameters, copies: COPIES, separateTags: 1 };
  const keys = keysOf(kit, suite, "same", parameters, dice.seed("key"));
  const data = dice.stream("data").bytes(BLOCKS * parameters.blockSize);
  const scene = makeScene(suite, keys, parameters, data, dice.seed("set-up"));
  const challenge = suite.verifier.challenge(scene.anchor, EVERY_BLOCK, dice.seed("challenge"));
  return { ...scene, challenge, search: searchOf(suite), random: dice.stream("faults") };
}

export function searchCases(kit: Kit): Case[] {
  const { suite } = kit;
  return [
    {
      id: `${suite}/live/search-verifier`,
      suite,
      role: "verifier",
      feature: "search",
      comment: `Some of ${COPIES} copies are corrupted at random, and the search names exactly those.`,
      requirements: requirementsOf(kit, "locateCopies"),
      async run(context) {
        const { anchor, holding, challenge, search, random } = searchedFile(kit, context);
        const expected = sample(random, 1 + random.below(COPIES - 1), COPIES);
        const proof = search.prove(corruptCopies(holding, expected, random), challenge);
        const params = { suite, anchor, challenge, proof };
        const { corrupted } = await expectAccept(context.peer, "locateCopies", params);
        expectEqual("the list of corrupted copies", corrupted, expected);
      },
    },
    {
      id: `${suite}/live/search-prover`,
      suite,
      role: "prover",
      feature: "search",
      comment: `The reference finds none of ${COPIES} intact copies corrupted.`,
      requirements: requirementsOf(kit, "proveCopies"),
      async run(context) {
        const { anchor, upload, challenge, search } = searchedFile(kit, context);
        await expectAccept(context.peer, "store", { suite, upload });
        const { proof } = await expectAccept<{ proof: Message }>(context.peer, "proveCopies", {
          suite,
          challenge,
        });
        const corrupted = referenceAccepts("the proof", () => search.locate(anchor, challenge, proof));
        expectEqual("the list of corrupted copies", corrupted, []);
      },
    },
  ];
}
