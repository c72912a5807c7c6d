/** The papers' challenge: every index and coefficient written out, and no state named. */
import type { Selection } from "../messages/generated/core.js";
import type { Message } from "../messages/message.js";
import type { Hex } from "../primitives/bytes.js";
import { range } from "../primitives/lists.js";
import { must } from "../primitives/must.js";
import { stream } from "../primitives/random.js";
import { decodeScalar, encodeScalar } from "../primitives/scalar.js";
import { checkIndices, type Query, selectIndices } from "./challenge.js";

export interface ListedChallenge extends Message {
  readonly indices: readonly number[];
  readonly coefficients: readonly Hex[];
}

/** `width` is the number of coefficients for each index. */
export function listChallenge(
  suite: string,
  blockCount: number,
  selection: Selection,
  seed: Uint8Array,
  width = 1,
): ListedChallenge {
  const indices = selectIndices(selection, blockCount, stream(suite, "indices", seed));
  const random = stream(suite, "coefficients", seed);
  return {
    suite,
    type: "challenge",
    indices,
    coefficients: range(width * indices.length).map(() => encodeScalar(random.scalar())),
  };
}

export function readListedChallenge(
  { indices, coefficients }: ListedChallenge,
  blockCount: number,
  width = 1,
): Query {
  checkIndices(indices, blockCount);
  must(
    coefficients.length === width * indices.length,
    "CHAL-9",
    `the challenge has ${coefficients.length} coefficients, and needs ${width * indices.length}`,
  );
  return { indices, coefficients: coefficients.map(decodeScalar) };
}
