/** Delegation and disputes on fresh randomness. */
import type { Message } from "../../../reference/messages/message.js";
import { delegateAnchor } from "../../adversaries/capdp/delegate-leak.js";
import { complaintAbout, hearing, TEST_SERVER } from "../../adversaries/capdp/hearing.js";
import { valueAt } from "../../adversaries/json.js";
import { audit, everyIndex, type Scene, update, write } from "../../adversaries/scene.js";
import { type Case, CaseFailure } from "../case.js";
import { expectAccept, expectEqual, referenceAccepts } from "../expect.js";
import { type Kit, requirementsOf } from "../kit.js";
import { liveArena } from "../live/arena.js";

function expectAuditPasses(scene: Scene, anchor: Message, seed: Uint8Array): void {
  referenceAccepts("an honest proof under the delegate's anchor", () => {
    const { challenge, proof } = audit({ ...scene, anchor }, { count: 1 }, seed);
    scene.suite.verifier.verify(anchor, challenge, proof);
  });
}

export function delegationCases(kit: Kit): Case[] {
  const { suite } = kit;
  const about = (method: string) => ({
    id: `${suite}/live/${method}`,
    suite,
    requirements: requirementsOf(kit, method),
  });
  const delegate: Case = {
    ...about("delegate"),
    role: "owner",
    feature: "delegation",
    comment: "Two delegates' anchors, made with no seed given, pass an audit. No two audit keys are alike.",
    async run(context) {
      const { scene, dice } = liveArena(kit, context);
      const proofs = [scene.suite.prover.read(scene.holding, { indices: everyIndex(scene) })];
      const make = async (): Promise<Message> =>
        (
          await expectAccept<{ anchor: Message }>(context.peer, "delegate", {
            suite,
            anchor: scene.anchor,
            proofs,
          })
        ).anchor;
      const anchors = [await make(), await make()];
      for (const anchor of anchors) expectAuditPasses(scene, anchor, dice.seed("delegate's audit"));
      const keys = [scene.anchor, ...anchors].flatMap((anchor) => valueAt(anchor, ["auditKey"]) ?? []);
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
      const { scene, dice } = liveArena(kit, context);
      const random = dice.stream("followed");
      const writes = (["modify", "insert"] as const).map((op) =>
        write(op, random.below(6), scene.parameters, random),
      );
      const operations = [{ op: "delete", index: random.below(6) } as const, ...writes.toReversed()];
      const { request, proof, state, after } = update(scene, operations, random.bytes(32));
      const params = { suite, anchor: delegateAnchor(scene, random.bytes(32)), request, proof, state };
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
      const { scene, dice } = liveArena(kit, context);
      const { complaint, defence } = hearing(scene, complaintAbout(scene, dice.stream("complaint").below(6)));
      await expectAccept(context.peer, "store", { suite, upload: scene.upload });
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
