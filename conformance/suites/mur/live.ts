/** The live cases that only MuR-DPA has. */
import type { Message } from "../../../reference/messages/message.js";
import { toHex } from "../../../reference/primitives/bytes.js";
import { itemAt, range } from "../../../reference/primitives/lists.js";
import { copyCount } from "../../../reference/structures/copies.js";
import { type Audit, audit, setUpTestFile, type TestFile } from "../../adversaries/test-file.js";
import type { Case, Peer } from "../../cases/case.js";
import { expectAccept, expectEqual, expectReject, referenceAccepts } from "../../cases/expect.js";
import { liveHonestSide } from "../../cases/live/honest-side.js";
import type { TestPlan } from "../../cases/plan.js";
import { requirementsOf } from "../../cases/suite-under-test.js";

/** The general live games audit all replicas at once. */
export function oneReplicaCases(plan: TestPlan): Case[] {
  const { suite } = plan;
  const eachReplica = (
    role: "prover" | "verifier",
    methods: string[],
    check: (peer: Peer, testFile: TestFile, selection: object, honest: Audit) => Promise<void>,
  ): Case => ({
    id: `${suite}/live/one-replica-${role}`,
    suite,
    role,
    comment: `As the ${role}: an audit of each replica alone.`,
    requirements: requirementsOf(plan, ...methods),
    async run(context) {
      const { testFile, randomness } = liveHonestSide(plan, context);
      for (const copy of range(copyCount(testFile.parameters))) {
        const selection = { count: 3, copy };
        await check(
          context.peer,
          testFile,
          selection,
          audit(testFile, selection, randomness.seed(`replica ${copy}`)),
        );
      }
      return undefined;
    },
  });
  return [
    eachReplica("prover", ["prove"], async (peer, testFile, _selection, { challenge }) => {
      await expectAccept(peer, "store", { suite, upload: testFile.upload });
      const { proof } = await expectAccept<{ proof: Message }>(peer, "prove", { suite, challenge });
      referenceAccepts("the proof", () => testFile.suite.verifier.verify(testFile.anchor, challenge, proof));
    }),
    eachReplica(
      "verifier",
      ["challenge", "verify"],
      async (peer, { anchor }, selection, { challenge, proof, seed }) => {
        const made = await expectAccept(peer, "challenge", { suite, anchor, selection, seed: toHex(seed) });
        expectEqual("the challenge", made.challenge, challenge);
        await expectAccept(peer, "verify", { suite, anchor, challenge, proof });
      },
    ),
  ];
}

/** As a vector it would be larger than many a vector file. */
export const depthCase = (plan: TestPlan): Case => ({
  id: `${plan.suite}/live/tree-too-deep`,
  suite: plan.suite,
  role: "prover",
  comment: "257 insertions at the front make the tree a list, with a block at level 257.",
  requirements: ["MURP-17"],
  async run(context) {
    const { testFile: base, randomness } = liveHonestSide(plan, context);
    const { suite } = plan;
    const parameters = { ...base.parameters, copies: 1 };
    const { upload } = setUpTestFile(
      base.suite,
      base,
      parameters,
      new Uint8Array(0),
      randomness.seed("deep"),
    );
    const edits = range(257).map(() => ({ op: "insert", index: 0, record: itemAt(upload.records, 0) }));
    await expectAccept(context.peer, "store", { suite, upload });
    const request = { suite, type: "update-request", edits };
    await expectReject(context.peer, "proveUpdate", { suite, request }, "a block would be at level 257");
    return undefined;
  },
});
