/** The live cases that only MuR-DPA has. */
import type { Message } from "../../../reference/messages/message.js";
import { toHex } from "../../../reference/primitives/bytes.js";
import { itemAt, range } from "../../../reference/primitives/lists.js";
import { copyCount } from "../../../reference/structures/copies.js";
import { type Audit, audit, makeScene, type Scene } from "../../adversaries/scene.js";
import type { Case, Peer } from "../case.js";
import { expectAccept, expectEqual, expectReject, referenceAccepts } from "../expect.js";
import { type Kit, requirementsOf } from "../kit.js";
import { liveArena } from "../live/arena.js";

/** The general live games audit all replicas at once. */
export function oneReplicaCases(kit: Kit): Case[] {
  const { suite } = kit;
  const eachReplica = (
    role: "prover" | "verifier",
    methods: string[],
    check: (peer: Peer, scene: Scene, selection: object, honest: Audit) => Promise<void>,
  ): Case => ({
    id: `${suite}/live/one-replica-${role}`,
    suite,
    role,
    comment: `As the ${role}: an audit of each replica alone.`,
    requirements: requirementsOf(kit, ...methods),
    async run(context) {
      const { scene, dice } = liveArena(kit, context);
      for (const copy of range(copyCount(scene.parameters))) {
        const selection = { count: 3, copy };
        await check(context.peer, scene, selection, audit(scene, selection, dice.seed(`replica ${copy}`)));
      }
      return undefined;
    },
  });
  return [
    eachReplica("prover", ["prove"], async (peer, scene, _selection, { challenge }) => {
      await expectAccept(peer, "store", { suite, upload: scene.upload });
      const { proof } = await expectAccept<{ proof: Message }>(peer, "prove", { suite, challenge });
      referenceAccepts("the proof", () => scene.suite.verifier.verify(scene.anchor, challenge, proof));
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
export const depthCase = (kit: Kit): Case => ({
  id: `${kit.suite}/live/tree-too-deep`,
  suite: kit.suite,
  role: "prover",
  comment: "257 insertions at the front make the tree a list, with a block at level 257.",
  requirements: ["MURP-17"],
  async run(context) {
    const { scene: base, dice } = liveArena(kit, context);
    const { suite } = kit;
    const parameters = { ...base.parameters, copies: 1 };
    const { upload } = makeScene(base.suite, base, parameters, new Uint8Array(0), dice.seed("deep"));
    const edits = range(257).map(() => ({ op: "insert", index: 0, record: itemAt(upload.records, 0) }));
    await expectAccept(context.peer, "store", { suite, upload });
    const request = { suite, type: "update-request", edits };
    await expectReject(context.peer, "proveUpdate", { suite, request }, "a block would be at level 257");
    return undefined;
  },
});
