/** Signs faulty messages with the owner's key, so that only the rule under test rejects them. */
import type { Selection } from "../../../reference/messages/generated/core.js";
import type { Hex } from "../../../reference/primitives/bytes.js";
import type { Signer } from "../../../reference/primitives/signature.js";
import { makeChallenge } from "../../../reference/structures/challenge.js";
import type { BlockRecord } from "../../../reference/structures/edits.js";
import { deriveSigner } from "../../../reference/structures/keys.js";
import { type SignedRequest, signRequest } from "../../../reference/structures/request.js";
import { type State, signState, stateHash } from "../../../reference/structures/state.js";
import { replaced, valueAt } from "../../adversaries/json.js";
import type { Scene } from "../../adversaries/scene.js";
import type { Author } from "./author.js";
import { type Call, storeCall, verifyCall } from "./calls.js";

export function signerOfScene({ kit, suite }: Author, { secretKey }: Scene): Signer {
  return kit.signer?.(secretKey) ?? deriveSigner(suite.id, valueAt<Hex>(secretKey, ["secret"]));
}

export const stateOf = (scene: Pick<Scene, "anchor">): State => valueAt<State>(scene.anchor, ["state"]);

export const resignedState = (author: Author, state: object, changes: Partial<State>): State =>
  signState(signerOfScene(author, author.base), { ...(state as State), ...changes });

export const resignedRequest = (
  author: Author,
  request: object,
  changes: Partial<SignedRequest>,
): SignedRequest =>
  signRequest(signerOfScene(author, author.base), { ...(request as SignedRequest), ...changes });

/** The base file's upload with other records, and the first state that the owner would make for those. */
export function resealedStore({ suite, base }: Author, records: readonly BlockRecord[]): Call {
  const { state } = suite.owner.finishSetup(base.secretKey, suite.summarize(base.upload.state), records);
  return storeCall({ ...base, upload: { ...base.upload, state, records: [...records] } });
}

/** The scene as if this were its state, on both sides. */
export const withState = (scene: Scene, state: State): Scene => ({
  ...scene,
  anchor: replaced(scene.anchor, ["state"], state),
  holding: { ...scene.holding, state },
});

/** An audit that is right in all but what is wrong with the scene's anchor, which no verifier has looked at. */
export function uncheckedAudit(
  author: Author,
  scene: Scene,
  selection: Selection = { indices: [1, 4] },
): Call {
  const { prover, id } = author.suite;
  const { seed } = author.sampled;
  const challenge = makeChallenge(id, stateHash(stateOf(scene)), selection, seed);
  const proof = prover.respond(scene.holding, challenge, prover.query(scene.holding, challenge), seed);
  return verifyCall(scene, { challenge, proof });
}
