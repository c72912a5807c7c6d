/** Owners who accuse a server that has kept all that it was given. An owner has its own secret key. */
import { concat } from "../../../../reference/primitives/bytes.js";
import { applyChange } from "../../../../reference/schemes/server.js";
import { type SignedRequest, signRequest } from "../../../../reference/structures/request.js";
import { changed, flipBit, replaced } from "../../../adversaries/json.js";
import { setUpTestFile, update, write } from "../../../adversaries/test-file.js";
import { complaintAbout, dispute, hearing } from "./hearing.js";

export const accuseHonest = dispute({
  name: "accuse-honest",
  summary: "An owner accuses a server that holds the block.",
  wants: "upheld",
  stage: ({ testFile }) => hearing(testFile, complaintAbout(testFile, 1)),
});

export const accuseUnsent = dispute({
  name: "accuse-unsent",
  summary: "An owner appends a block in a version that it never sends, and accuses the server of losing it.",
  wants: "upheld",
  stage({ testFile, randomness }) {
    const index = testFile.blocks.length;
    const append = write("insert", index, testFile.parameters, randomness.stream("block"));
    const { state } = update(testFile, [append], randomness.seed("update"));
    const complaint = complaintAbout(testFile, index);
    return hearing(
      testFile,
      "receipt" in complaint ? replaced(complaint, ["receipt", "state"], state) : complaint,
    );
  },
});

export const accuseDeleted = dispute({
  name: "accuse-deleted",
  summary: "An owner deletes a block, and then accuses the server of losing it.",
  wants: "upheld",
  stage({ testFile, randomness }) {
    const index = testFile.blocks.length - 1;
    const { after } = update(testFile, [{ op: "delete", index }], randomness.seed("update"));
    return hearing(after, complaintAbout(testFile, index));
  },
});

export const accusePlanted = dispute({
  name: "accuse-planted",
  summary: "An owner uploads a block that it has damaged itself, and accuses the server of the damage.",
  wants: "upheld",
  stage({ testFile, randomness }) {
    const { suite, secretKey, anchor } = testFile;
    const { owner, prover } = suite;
    const seed = randomness.seed("update");
    const sound = owner.prepareUpdate(
      secretKey,
      anchor,
      [write("modify", 1, testFile.parameters, randomness.stream("block"))],
      seed,
    );
    const damaged = changed(sound, ["edits", 0, "record", "copies", 0], flipBit);
    const request =
      "signature" in damaged ? signRequest(owner.signerOf(secretKey), damaged as SignedRequest) : damaged;
    const sealed = owner.signUpdate(
      secretKey,
      anchor,
      request,
      prover.proveUpdate(testFile.holding, request, seed),
    );
    const holding = applyChange(testFile.holding, prover.commit(testFile.holding, request, sealed.state));
    const after = { ...testFile, holding, anchor: sealed.anchor };
    return hearing(after, complaintAbout(after, 1));
  },
});

export const accuseOwnReceipt = dispute({
  name: "accuse-own-receipt",
  summary:
    "An owner names a key of its own as the server's, signs a receipt with it, and accuses the real server.",
  wants: "upheld",
  applies: ({ prover }) => prover.receipt !== undefined,
  stage({ testFile, randomness }) {
    const puppet = testFile.suite.owner.signerOf(testFile.secretKey);
    const parameters = replaced(testFile.parameters, ["server"], puppet.publicKey);
    const unsent = setUpTestFile(
      testFile.suite,
      testFile,
      parameters,
      concat(testFile.blocks),
      randomness.seed("set-up"),
    );
    return hearing(testFile, complaintAbout(unsent, 1, puppet));
  },
});
