import type { Message } from "../messages/message.js";
import { fromHex, toHex } from "../primitives/bytes.js";
import { sha256 } from "../primitives/hash.js";
import { type Stream, stream } from "../primitives/random.js";
import { splitBlocks } from "../structures/blocks.js";
import type { FileInfo, Parameters } from "../structures/state.js";
import type { Shapes, Suite } from "./suite.js";

/** What the owner hands to the server at set-up. */
export interface Upload<S extends Shapes = Shapes> extends Message {
  readonly type: "upload";
  readonly publicKey: S["publicKey"];
  readonly state: S["state"];
  readonly records: readonly S["record"][];
}

export const newFile = <P extends Parameters>(
  suite: string,
  parameters: P,
  seed: Uint8Array,
): FileInfo<P> => ({
  fileId: toHex(stream(suite, "file-id", seed).bytes(32)),
  parameters,
});

/**
 * The randomness of one write.
 * It depends on the content, so that even a repeated seed gives other content another label and nonce.
 */
export const recordStream = (
  suite: string,
  seed: Uint8Array,
  { fileId }: FileInfo,
  version: number,
  position: number,
  block: Uint8Array,
): Stream => stream(suite, "record", seed, fromHex(fileId), version, position, sha256(block));

/** The whole set-up of a file that fits in memory. */
export function setup<S extends Shapes>(
  { id, owner }: Suite<S>,
  secretKey: S["secretKey"],
  parameters: S["parameters"],
  data: Uint8Array,
  seed: Uint8Array,
): { upload: Upload<S>; anchor: S["anchor"] } {
  const file = owner.beginSetup(secretKey, parameters, seed);
  const records = splitBlocks(data, parameters.blockSize).map(owner.recordMaker(secretKey, file, seed));
  const { state, anchor } = owner.finishSetup(secretKey, file, records);
  return {
    upload: { suite: id, type: "upload", publicKey: owner.publicKeyOf(secretKey), state, records },
    anchor,
  };
}
