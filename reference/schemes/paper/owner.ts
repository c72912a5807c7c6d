/** What the owner of every paper suite does alike. */
import type { Message } from "../../messages/message.js";
import type { Hex } from "../../primitives/bytes.js";
import type { Signer } from "../../primitives/signature.js";
import { checkBlockLength } from "../../structures/blocks.js";
import { type Operation, toEdits } from "../../structures/edits.js";
import type { FileInfo } from "../../structures/state.js";
import { newFile } from "../setup.js";
import type { Owner, Shapes } from "../suite.js";

interface ShapesWithSigner extends Shapes {
  publicKey: Message & { readonly signer: Hex };
}

/** The position is the block's index at set-up, and its operation's place in the batch in an update. */
type RecordMaker<S extends Shapes> = (block: Uint8Array, position: number) => S["record"];

export interface UpdatePlan<S extends Shapes> {
  readonly file: FileInfo;
  readonly makeRecord: RecordMaker<S>;
  /** What the request carries beside its edits. */
  readonly fields?: Omit<S["request"], keyof Shapes["request"]>;
}

/** A block's length has been checked when a record maker of these parts runs. */
export interface OwnerParts<S extends Shapes>
  extends Pick<Owner<S>, "recordMaker" | "finishSetup" | "signUpdate" | "readKey" | "delegate"> {
  generate(parameters: S["parameters"], seed: Uint8Array): S["secretKey"];
  expand(secretKey: S["secretKey"]): { readonly publicKey: S["publicKey"]; readonly signer: Signer };
  /** Rejects, before a set-up begins, a key that cannot serve a file with these parameters. */
  checkKey?(publicKey: S["publicKey"], parameters: S["parameters"]): void;
  /** Makes the checks that come before any block of an update is looked at. */
  planUpdate(
    secretKey: S["secretKey"],
    anchor: S["anchor"],
    operations: readonly Operation[],
    seed: Uint8Array,
  ): UpdatePlan<S>;
}

function withLengthCheck<S extends Shapes>(file: FileInfo, makeRecord: RecordMaker<S>): RecordMaker<S> {
  return (block, position) => {
    checkBlockLength(block.length, file.parameters.blockSize);
    return makeRecord(block, position);
  };
}

export function paperOwner<S extends ShapesWithSigner>(suite: string, parts: OwnerParts<S>): Owner<S> {
  const { generate, expand, checkKey, recordMaker, planUpdate, ...ownSteps } = parts;
  return {
    ...ownSteps,
    keygen(parameters, seed) {
      const secretKey = generate(parameters, seed);
      return { secretKey, publicKey: expand(secretKey).publicKey };
    },
    publicKeyOf: (secretKey) => expand(secretKey).publicKey,
    signerOf: (secretKey) => expand(secretKey).signer,
    signingKeyOf: (publicKey) => publicKey.signer,
    beginSetup(secretKey, parameters, seed) {
      if (checkKey) checkKey(expand(secretKey).publicKey, parameters);
      return newFile(suite, parameters, seed);
    },
    recordMaker: (secretKey, file, seed) => withLengthCheck<S>(file, recordMaker(secretKey, file, seed)),
    prepareUpdate(secretKey, anchor, operations, seed) {
      const { file, makeRecord, fields } = planUpdate(secretKey, anchor, operations, seed);
      const edits = toEdits(operations, withLengthCheck<S>(file, makeRecord));
      return { suite, type: "update-request", edits, ...fields };
    },
  };
}
