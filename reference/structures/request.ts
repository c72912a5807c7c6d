import type { Message } from "../messages/message.js";
import { fromHex, type Hex, toHex } from "../primitives/bytes.js";
import { frame } from "../primitives/hash.js";
import { must } from "../primitives/must.js";
import { isSigned, type Signer } from "../primitives/signature.js";
import { trace } from "../primitives/trace.js";
import { type BlockRecord, type Edit, editField } from "./edits.js";

interface RequestBody<R extends BlockRecord> extends Message {
  readonly type: "update-request";
  /** The hash of the state that the edits apply to. */
  readonly base: Hex;
  readonly edits: readonly Edit<R>[];
  /** The seed of a challenge, in a suite that confirms a write by an audit. */
  readonly seed?: Hex;
}

/** The first step of a v1 update. */
export interface SignedRequest<R extends BlockRecord = BlockRecord> extends RequestBody<R> {
  readonly signature: Hex;
}

export function requestFrame({ suite, base, edits, seed }: RequestBody<BlockRecord>): Uint8Array {
  return frame(suite, "update-request", fromHex(base), edits.map(editField), fromHex(seed ?? ""));
}

export function signRequest<R extends BlockRecord>(signer: Signer, body: RequestBody<R>): SignedRequest<R> {
  trace("request frame", () => toHex(requestFrame(body)));
  return { ...body, signature: signer.sign(requestFrame(body)) };
}

export function checkRequestSignature(signer: Hex, request: SignedRequest): void {
  must(
    isSigned(signer, requestFrame(request), request.signature),
    "UPD-4",
    "the owner did not sign this request",
  );
}
