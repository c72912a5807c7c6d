/** Adapter calls about a test file. `suite` is left out, as a vector file names it once. */
import type { ReadRequest, Selection } from "../../../reference/messages/generated/core.js";
import type { Given } from "../../../reference/messages/generated/vectors.js";
import type { Message } from "../../../reference/messages/message.js";
import { concat, toHex } from "../../../reference/primitives/bytes.js";
import type { Operation } from "../../../reference/structures/edits.js";
import { changed, type JsonPath } from "../../adversaries/json.js";
import type { Audit, TestFile, Update } from "../../adversaries/test-file.js";

export interface Call {
  readonly method: string;
  readonly params: Readonly<Record<string, unknown>>;
  readonly given?: readonly Given[];
}

/** The call with one value in its parameters changed. */
export const altered = <T = string>(call: Call, path: JsonPath, change: (old: T) => unknown): Call =>
  changed(call, ["params", ...path], change);

export const withParams = (call: Call, params: object): Call => ({
  ...call,
  params: { ...call.params, ...params },
});

/** `call`, made after `earlier`. */
export const following = (earlier: Call, outcome: Given["outcome"], call: Call): Call => ({
  ...call,
  given: [...(earlier.given ?? []), { method: earlier.method, params: earlier.params, outcome }],
});

/** A call on a prover that holds the test file's file. */
export function onProver({ upload, commits }: TestFile, method: string, params: Call["params"]): Call {
  const history = commits.map((commit): Given => ({ method: "commit", params: commit, outcome: "valid" }));
  return { method, params, given: [{ method: "store", params: { upload }, outcome: "valid" }, ...history] };
}

export const setupCall = ({ secretKey, parameters, blocks, seed }: TestFile): Call => ({
  method: "setup",
  params: { secretKey, parameters, data: toHex(concat(blocks)), seed: toHex(seed) },
});

export const storeCall = ({ upload }: TestFile): Call => ({ method: "store", params: { upload } });

export const challengeCall = ({ anchor }: TestFile, selection: Selection, seed: Uint8Array): Call => ({
  method: "challenge",
  params: { anchor, selection, seed: toHex(seed) },
});

export const proveCall = (testFile: TestFile, { challenge, seed }: Omit<Audit, "proof">): Call =>
  onProver(testFile, "prove", { challenge, seed: toHex(seed) });

export const verifyCall = (
  { anchor }: Pick<TestFile, "anchor">,
  { challenge, proof }: Omit<Audit, "seed">,
): Call => ({
  method: "verify",
  params: { anchor, challenge, proof },
});

export const readCall = (testFile: TestFile, request: ReadRequest): Call =>
  onProver(testFile, "read", { request });

export function verifyReadCall(
  testFile: TestFile,
  request: ReadRequest,
  proof = testFile.suite.prover.read(testFile.holding, request),
): Call {
  const { anchor, readKey } = testFile;
  return { method: "verifyRead", params: { anchor, request, proof, ...(readKey && { readKey }) } };
}

export const prepareCall = (
  { secretKey, anchor }: TestFile,
  operations: readonly Operation[],
  seed: Uint8Array,
): Call => ({
  method: "prepareUpdate",
  params: { secretKey, anchor, operations, seed: toHex(seed) },
});

export const proveUpdateCall = (
  testFile: TestFile,
  { request, seed }: Pick<Update, "request" | "seed">,
): Call => onProver(testFile, "proveUpdate", { request, seed: toHex(seed) });

type Exchange = Pick<Update, "request" | "proof">;

export const verifyUpdateCall = (
  { anchor }: Pick<TestFile, "anchor">,
  { request, proof }: Exchange,
): Call => ({
  method: "verifyUpdate",
  params: { anchor, request, proof },
});

/** The owner's form of a `verifyUpdate` call. */
export const asSigning = ({ secretKey }: TestFile, { params }: Call): Call => ({
  method: "signUpdate",
  params: { secretKey, ...params },
});

export const commitCall = (testFile: TestFile, { request, state }: Pick<Update, "request" | "state">): Call =>
  onProver(testFile, "commit", { request, state });

export const pinCall = (testFile: TestFile, candidate: Message, after?: number): Call => ({
  method: "pin",
  params: {
    publicKey: testFile.publicKey,
    fileId: testFile.suite.summarize(testFile.anchor).fileId,
    anchor: candidate,
    ...(after !== undefined && { after }),
  },
});
