/** Owners who accuse a server that has kept all that it was given. An owner has its own secret key. */
import { concat } from "../../../reference/primitives/bytes.js";
import { applyChange } from "../../../reference/schemes/server.js";
import { type SignedRequest, signRequest } from "../../../reference/structures/request.js";
import { changed, flipBit, replaced } from "../json.js";
import { makeScene, update, write } from "../scene.js";
import { complaintAbout, dispute, hearing } from "./hearing.js";

export const accuseHonest = dispute({
  name: "accuse-honest",
  summary: "An owner accuses a server that holds the block.",
  wants: "upheld",
  stage: ({ scene }) => hearing(scene, complaintAbout(scene, 1)),
});

export const accuseUnsent = dispute({
  name: "accuse-unsent",
  summary: "An owner appends a block in a version that it never sends, and accuses the server of losing it.",
  wants: "upheld",
  stage({ scene, dice }) {
    const index = scene.blocks.length;
    const append = write("insert", index, scene.parameters, dice.stream("block"));
    const { state } = update(scene, [append], dice.seed("update"));
    const complaint = complaintAbout(scene, index);
    return hearing(
      scene,
      "receipt" in complaint ? replaced(complaint, ["receipt", "state"], state) : complaint,
    );
  },
});

export const accuseDeleted = dispute({
  name: "accuse-deleted",
  summary: "An owner deletes a block, and then accuses the server of losing it.",
  wants: "upheld",
  stage({ scene, dice }) {
    const index = scene.blocks.length - 1;
    const { after } = update(scene, [{ op: "delete", index }], dice.seed("update"));
    return hearing(after, complaintAbout(scene, index));
  },
});

export const accusePlanted = dispute({
  name: "accuse-planted",
  summary: "An owner uploads a block that it has damaged itself, and accuses the server of the damage.",
  wants: "upheld",
  stage({ scene, dice }) {
    const { suite, secretKey, anchor } = scene;
    const { owner, prover } = suite;
    const seed = dice.seed("update");
    const sound = owner.prepareUpdate(
      secretKey,
      anchor,
      [write("modify", 1, scene.parameters, dice.stream("block"))],
      seed,
    );
    const damaged = changed(sound, ["edits", 0, "record", "copies", 0], flipBit);
    const request =
      "signature" in damaged ? signRequest(owner.signerOf(secretKey), damaged as SignedRequest) : damaged;
    const sealed = owner.signUpdate(
      secretKey,
      anchor,
      request,
      prover.proveUpdate(scene.holding, request, seed),
    );
    const holding = applyChange(scene.holding, prover.commit(scene.holding, request, sealed.state));
    const after = { ...scene, holding, anchor: sealed.anchor };
    return hearing(after, complaintAbout(after, 1));
  },
});

export const accuseOwnReceipt = dispute({
  name: "accuse-own-receipt",
  summary:
    "An owner names a key of its own as the server's, signs a receipt with it, and accuses the real server.",
  wants: "upheld",
  applies: ({ prover }) => prover.receipt !== undefined,
  stage({ scene, dice }) {
    const puppet = scene.suite.owner.signerOf(scene.secretKey);
    const parameters = replaced(scene.parameters, ["server"], puppet.publicKey);
    const unsent = makeScene(scene.suite, scene, parameters, concat(scene.blocks), dice.seed("set-up"));
    return hearing(scene, complaintAbout(unsent, 1, puppet));
  },
});
