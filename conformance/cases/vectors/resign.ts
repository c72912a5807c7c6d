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
import type { TestFile } from "../../adversaries/test-file.js";
import type { VectorBuilder } from "./builder.js";
import { type Call, storeCall, verifyCall } from "./calls.js";

export function signerOfFile({ plan, suite }: VectorBuilder, { secretKey }: TestFile): Signer {
  return plan.signer?.(secretKey) ?? deriveSigner(suite.id, valueAt<Hex>(secretKey, ["secret"]));
}

export const stateOf = (testFile: Pick<TestFile, "anchor">): State =>
  valueAt<State>(testFile.anchor, ["state"]);

export const resignedState = (builder: VectorBuilder, state: object, changes: Partial<State>): State =>
  signState(signerOfFile(builder, builder.base), { ...(state as State), ...changes });

export const resignedRequest = (
  builder: VectorBuilder,
  request: object,
  changes: Partial<SignedRequest>,
): SignedRequest =>
  signRequest(signerOfFile(builder, builder.base), { ...(request as SignedRequest), ...changes });

/** The base file's upload with other records, and the first state that the owner would make for those. */
export function resealedStore({ suite, base }: VectorBuilder, records: readonly BlockRecord[]): Call {
  const { state } = suite.owner.finishSetup(base.secretKey, suite.summarize(base.upload.state), records);
  return storeCall({ ...base, upload: { ...base.upload, state, records: [...records] } });
}

/** The test file as if this were its state, on both sides. */
export const withState = (testFile: TestFile, state: State): TestFile => ({
  ...testFile,
  anchor: replaced(testFile.anchor, ["state"], state),
  holding: { ...testFile.holding, state },
});

/** An audit that is right in all but what is wrong with the test file's anchor, which no verifier has looked at. */
export function uncheckedAudit(
  builder: VectorBuilder,
  testFile: TestFile,
  selection: Selection = { indices: [1, 4] },
): Call {
  const { prover, id } = builder.suite;
  const { seed } = builder.sampled;
  const challenge = makeChallenge(id, stateHash(stateOf(testFile)), selection, seed);
  const proof = prover.respond(testFile.holding, challenge, prover.query(testFile.holding, challenge), seed);
  return verifyCall(testFile, { challenge, proof });
}
