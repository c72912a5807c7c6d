import type { Message } from "../messages/message.js";
import { fromHex, type Hex, toHex, utf8 } from "../primitives/bytes.js";
import { type Field, frame, sha256 } from "../primitives/hash.js";
import { must } from "../primitives/must.js";
import { isSigned, type Signer } from "../primitives/signature.js";
import { trace } from "../primitives/trace.js";

/** A file's parameters. A suite can add its own, each an integer or hex. */
export interface Parameters {
  readonly blockSize: number;
  readonly copies?: number;
  /** Marks an erasure-coded file, and is its length before coding. */
  readonly dataLength?: number;
}

/** What is fixed at set-up. */
export interface FileInfo<P extends Parameters = Parameters> {
  readonly fileId: Hex;
  readonly parameters: P;
}

/** One version of a file. */
export interface StateBody<P extends Parameters = Parameters> extends FileInfo<P>, Message {
  readonly type: "state";
  /** The hash of the owner's whole public key. */
  readonly owner: Hex;
  readonly version: number;
  readonly previous: Hex;
  readonly blockCount: number;
  readonly root: Hex;
}

export interface State<P extends Parameters = Parameters> extends StateBody<P> {
  readonly signature: Hex;
}

/** The part of a public key that states depend on. */
export interface OwnerIdentity {
  readonly hash: Hex;
  readonly signer: Hex;
}

const NO_STATE = "00".repeat(32);

/** Parameters as they are hashed: (name, value) pairs in the order of their names. */
export function parametersField(parameters: Parameters): Field {
  const entries: [string, number | Hex][] = Object.entries(parameters);
  return entries
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, value]) => [utf8(name), typeof value === "number" ? value : fromHex(value)]);
}

export function stateFrame({
  suite,
  owner,
  fileId,
  version,
  previous,
  blockCount,
  parameters,
  root,
}: StateBody): Uint8Array {
  const ids = [fromHex(owner), fromHex(fileId)];
  return frame(
    suite,
    "state",
    ...ids,
    version,
    fromHex(previous),
    blockCount,
    parametersField(parameters),
    fromHex(root),
  );
}

/** Names a state. It leaves the signature out, so a state has one name however it was signed. */
export const stateHash = (state: StateBody): Hex => toHex(sha256(stateFrame(state)));

export function firstState<P extends Parameters>(
  suite: string,
  owner: Hex,
  { fileId, parameters }: FileInfo<P>,
  blockCount: number,
  root: Hex,
): StateBody<P> {
  return {
    suite,
    type: "state",
    owner,
    fileId,
    version: 0,
    previous: NO_STATE,
    blockCount,
    parameters,
    root,
  };
}

export function nextState<P extends Parameters>(
  state: StateBody<P>,
  blockCount: number,
  root: Hex,
): StateBody<P> {
  const first = firstState(state.suite, state.owner, state, blockCount, root);
  return { ...first, version: state.version + 1, previous: stateHash(state) };
}

/** Rejects an update to the last version that a message can hold. */
export function checkHasSuccessor({ version }: StateBody): void {
  must(version < Number.MAX_SAFE_INTEGER, "UPD-10", "the file has the last version: set it up anew");
}

export function signState<P extends Parameters>(signer: Signer, body: StateBody<P>): State<P> {
  trace("state frame", () => toHex(stateFrame(body)));
  return { ...body, signature: signer.sign(stateFrame(body)) };
}

/** Rejects a state that this owner did not sign. */
export function checkState(owner: OwnerIdentity, state: State): void {
  trace("state hash", () => stateHash(state));
  must(state.owner === owner.hash, "STATE-2", "the state names another owner's key");
  must(
    isSigned(owner.signer, stateFrame(state), state.signature),
    "STATE-3",
    "the state's signature is not valid",
  );
}

export function checkKeyFits(fits: boolean): void {
  must(fits, "KEY-4", "the key was not made for a file with these parameters");
}

/** Rejects an update to a file whose anchor holds another key than the owner's own. */
export function checkOwnFile(own: OwnerIdentity, anchored: OwnerIdentity): void {
  must(own.hash === anchored.hash, "KEY-5", "the file belongs to another key");
}

/** Rejects a state that does not follow `current` with this count and root. */
export function checkSuccessor(state: StateBody, current: StateBody, blockCount: number, root: Hex): void {
  const expected = nextState(current, blockCount, root);
  must(
    stateHash(state) === stateHash(expected),
    "UPD-8",
    "the state is not the one that the request leads to",
  );
}

/** Rejects a state of another file, or one that is not newer than version `after`. */
export function checkCandidate(
  state: FileInfo & { readonly version?: number },
  fileId: Hex,
  after = -1,
): void {
  must(state.fileId === fileId, "STATE-6", "the state belongs to another file");
  const { version = 0 } = state;
  must(version > after, "STATE-7", `the state has version ${version}, which is not newer than ${after}`);
}
