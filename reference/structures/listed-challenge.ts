/** The papers' challenge: every index and coefficient written out, and no state named. */
import type { Selection } from "../messages/generated/core.js";
import type { Message } from "../messages/message.js";
import type { Hex } from "../primitives/bytes.js";
import { must } from "../primitives/must.js";
import { stream } from "../primitives/random.js";
import { decodeScalar, encodeScalar } from "../primitives/scalar.js";
import { checkIndices, type Query, selectIndices } from "./challenge.js";

export interface ListedChallenge extends Message {
  readonly indices: readonly number[];
  readonly coefficients: readonly Hex[];
}

export function listChallenge(
  suite: string,
  blockCount: number,
  selection: Selection,
  seed: Uint8Array,
): ListedChallenge {
  const indices = selectIndices(selection, blockCount, stream(suite, "indices", seed));
  const random = stream(suite, "coefficients", seed);
  return {
    suite,
    type: "challenge",
    indices,
    coefficients: indices.map(() => encodeScalar(random.scalar())),
  };
}

export function readListedChallenge({ indices, coefficients }: ListedChallenge, blockCount: number): Query {
  checkIndices(indices, blockCount);
  must(
    coefficients.length === indices.length,
    "CHAL-9",
    "the challenge does not have one coefficient for each index",
  );
  return { indices, coefficients: coefficients.map(decodeScalar) };
}
