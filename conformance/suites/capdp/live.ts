/** Delegation and disputes on fresh randomness. */
import type { Message } from "../../../reference/messages/message.js";
import { valueAt } from "../../adversaries/json.js";
import { audit, everyIndex, type TestFile, update, write } from "../../adversaries/test-file.js";
import { type Case, CaseFailure } from "../../cases/case.js";
import { expectAccept, expectEqual, referenceAccepts } from "../../cases/expect.js";
import { liveHonestSide } from "../../cases/live/honest-side.js";
import type { TestPlan } from "../../cases/plan.js";
import { requirementsOf } from "../../cases/suite-under-test.js";
import { delegateAnchor } from "./attacks/delegate-leak.js";
import { complaintAbout, hearing, TEST_SERVER } from "./attacks/hearing.js";

function expectAuditPasses(testFile: TestFile, anchor: Message, seed: Uint8Array): void {
  referenceAccepts("an honest proof under the delegate's anchor", () => {
    const { challenge, proof } = audit({ ...testFile, anchor }, { count: 1 }, seed);
    testFile.suite.verifier.verify(anchor, challenge, proof);
  });
}

export function delegationCases(plan: TestPlan): Case[] {
  const { suite } = plan;
  const about = (method: string) => ({
    id: `${suite}/live/${method}`,
    suite,
    requirements: requirementsOf(plan, method),
  });
  const delegate: Case = {
    ...about("delegate"),
    role: "owner",
    feature: "delegation",
    comment: "Two delegates' anchors, made with no seed given, pass an audit. No two audit keys are alike.",
    async run(context) {
      const { testFile, randomness } = liveHonestSide(plan, context);
      const proofs = [testFile.suite.prover.read(testFile.holding, { indices: everyIndex(testFile) })];
      const make = async (): Promise<Message> =>
        (
          await expectAccept<{ anchor: Message }>(context.peer, "delegate", {
            suite,
            anchor: testFile.anchor,
            proofs,
          })
        ).anchor;
      const anchors = [await make(), await make()];
      for (const anchor of anchors) expectAuditPasses(testFile, anchor, randomness.seed("delegate's audit"));
      const keys = [testFile.anchor, ...anchors].flatMap((anchor) => valueAt(anchor, ["auditKey"]) ?? []);
      if (new Set(keys).size < keys.length) {
        throw new CaseFailure(
          "a delegate got the owner's audit key, or another delegate's: draw a new seed for each",
        );
      }
      return undefined;
    },
  };
  const follow: Case = {
    ...about("follow"),
    role: "verifier",
    feature: "delegation",
    comment: "A delegate follows a batch of updates, and its new anchor passes an audit.",
    async run(context) {
      const { testFile, randomness } = liveHonestSide(plan, context);
      const random = randomness.stream("followed");
      const writes = (["modify", "insert"] as const).map((op) =>
        write(op, random.below(6), testFile.parameters, random),
      );
      const operations = [{ op: "delete", index: random.below(6) } as const, ...writes.toReversed()];
      const { request, proof, state, after } = update(testFile, operations, random.bytes(32));
      const params = { suite, anchor: delegateAnchor(testFile, random.bytes(32)), request, proof, state };
      const { anchor } = await expectAccept<{ anchor: Message }>(context.peer, "follow", params);
      expectAuditPasses(after, anchor, random.bytes(32));
      return undefined;
    },
  };
  const defend: Case = {
    ...about("defend"),
    role: "prover",
    feature: "disputes",
    comment: "A server answers a complaint about a random block.",
    async run(context) {
      const { testFile, randomness } = liveHonestSide(plan, context);
      const { complaint, defence } = hearing(
        testFile,
        complaintAbout(testFile, randomness.stream("complaint").below(6)),
      );
      await expectAccept(context.peer, "store", { suite, upload: testFile.upload });
      const reply = await expectAccept(context.peer, "defend", {
        suite,
        complaint,
        serverSecret: TEST_SERVER.secret,
      });
      expectEqual("the defence", reply.defence, defence);
      return undefined;
    },
  };
  return [delegate, follow, defend];
}
