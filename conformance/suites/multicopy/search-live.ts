/** The search for corrupted copies, on a fresh file and a fresh set of faults. */

import { searchOf } from "../../../reference/adapter/search.js";
import type { Message } from "../../../reference/messages/message.js";
import { toHex } from "../../../reference/primitives/bytes.js";
import { cachingCurve } from "../../../reference/primitives/caching-curve.js";
import type { Stream } from "../../../reference/primitives/random.js";
import type { Holding } from "../../../reference/schemes/suite.js";
import { sample } from "../../../reference/structures/challenge.js";
import { withRecords } from "../../adversaries/moves.js";
import { EVERY_BLOCK, randomnessFrom, setUpTestFile } from "../../adversaries/test-file.js";
import type { Case, CaseContext } from "../../cases/case.js";
import { expectAccept, expectEqual, referenceAccepts } from "../../cases/expect.js";
import type { TestPlan } from "../../cases/plan.js";
import { keysOf, requirementsOf, suiteOf } from "../../cases/suite-under-test.js";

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

function searchedFile(plan: TestPlan, { seed }: CaseContext) {
  const suite = suiteOf(plan, cachingCurve);
  const randomness = randomnessFrom(seed).under(`${plan.suite} search`);
  const parameters = { ...plan.parameters, copies: COPIES, separateTags: 1 };
  const keys = keysOf(plan, suite, "same", parameters, randomness.seed("key"));
  const data = randomness.stream("data").bytes(BLOCKS * parameters.blockSize);
  const testFile = setUpTestFile(suite, keys, parameters, data, randomness.seed("set-up"));
  const challenge = suite.verifier.challenge(testFile.anchor, EVERY_BLOCK, randomness.seed("challenge"));
  return { ...testFile, challenge, search: searchOf(suite), random: randomness.stream("faults") };
}

export function searchCases(plan: TestPlan): Case[] {
  const { suite } = plan;
  return [
    {
      id: `${suite}/live/search-verifier`,
      suite,
      role: "verifier",
      feature: "search",
      comment: `Some of ${COPIES} copies are corrupted at random, and the search names exactly those.`,
      requirements: requirementsOf(plan, "locateCopies"),
      async run(context) {
        const { anchor, holding, challenge, search, random } = searchedFile(plan, context);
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
      requirements: requirementsOf(plan, "proveCopies"),
      async run(context) {
        const { anchor, upload, challenge, search } = searchedFile(plan, context);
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
