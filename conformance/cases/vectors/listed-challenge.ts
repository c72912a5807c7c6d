/** Faulty challenges of the papers' form, which lists its indices and coefficients. */
import type { Hex } from "../../../reference/primitives/bytes.js";
import type { VectorBuilder } from "./builder.js";
import { altered, proveCall, verifyCall } from "./calls.js";
import { unreducedScalar } from "./encodings.js";

export function listedChallengeVectors(builder: VectorBuilder): void {
  const { base, sampled } = builder;
  for (const call of [proveCall(base, sampled), verifyCall(base, sampled)]) {
    const fault = <T>(
      name: string,
      comment: string,
      path: (string | number)[],
      change: (old: T) => unknown,
      reason: string,
    ): void =>
      builder.invalid(`challenge-${name}`, comment, altered(call, ["challenge", ...path], change), reason);
    fault(
      "empty",
      "The challenge asks for no block.",
      [],
      (old: object) => ({ ...old, indices: [], coefficients: [] }),
      "CHAL-1",
    );
    fault("index-repeated", "An index comes twice.", ["indices"], () => [1, 1], "CHAL-2");
    fault("index-past-end", "An index equals the block count.", ["indices"], () => [1, 6], "CHAL-3");
    fault(
      "coefficient-missing",
      "There is one coefficient too few.",
      ["coefficients"],
      (old: Hex[]) => old.slice(0, -1),
      "CHAL-9",
    );
    fault(
      "coefficient-spare",
      "There is one coefficient too many.",
      ["coefficients"],
      (old: Hex[]) => [...old, old[0]],
      "CHAL-9",
    );
    fault(
      "coefficient-not-below-order",
      "A coefficient has r added.",
      ["coefficients", 0],
      unreducedScalar,
      "ENC-4",
    );
  }
}
