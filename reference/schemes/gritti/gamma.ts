/** The Fiat-Shamir challenge of gritti/v1's proof. */
import type { Challenge } from "../../messages/generated/core.js";
import { fromHex, type Hex } from "../../primitives/bytes.js";
import { digest } from "../../primitives/hash.js";
import { stream } from "../../primitives/random.js";
import { suite } from "./shapes.js";

/** Names what a proof is about. The state's hash covers the whole key, the file, its parameters and every label. */
export function statementOf(challenge: Challenge): Uint8Array {
  const [count, indices] = "count" in challenge ? [challenge.count, []] : [0, challenge.indices];
  const { state, seed } = challenge;
  return fromHex(digest(suite, "statement", fromHex(state), fromHex(seed), count, indices));
}

/** Never 0. It has to depend on R: a prover that could choose R afterwards would solve the equation for it. */
export const gammaOf = (statement: Uint8Array, c: Hex, R: Hex): bigint =>
  stream(suite, "gamma", statement, fromHex(c), fromHex(R)).scalar();
