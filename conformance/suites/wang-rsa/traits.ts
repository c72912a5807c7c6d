/** What the sweep needs to know of wang-rsa/v1. */
import { type Hex, hexToInt } from "../../../reference/primitives/bytes.js";
import { rsaKeyHash } from "../../../reference/schemes/wang-rsa/v1.js";
import { valueAt } from "../../adversaries/json.js";
import { basic, faultsOfKind } from "../../cases/sweep/faults.js";
import type { SchemeTraits } from "../../cases/sweep/honest-run.js";
import { modulusOf, sizedLike } from "./attacks/algebra.js";

export const RSA_TRAITS: SchemeTraits = {
  keyHash: rsaKeyHash,
  faults({ publicKey, secretKey }) {
    const [N, p] = [modulusOf(publicKey), hexToInt(valueAt(secretKey, ["p"]))];
    function elementFaults(hex: Hex) {
      const x = hexToInt(hex);
      const others = {
        one: 1n,
        "minus one": N - 1n,
        negated: N - x,
        "plus the modulus": x + N,
        "a factor of the modulus": p,
        halved: (x >> 1n) | 1n,
      };
      const sized = Object.entries(others).map(([name, value]) => [name, sizedLike(hex, value)]);
      return [
        ...basic({ "is the modulus": sizedLike(hex, N) }),
        ...faultsOfKind("value", Object.fromEntries(sized)),
      ];
    }
    return { Element: elementFaults };
  },
  // The first sector begins with the block's length.
  fullSectorSize: 508,
  // Each block costs both sides a power modulo N, and its tag has 384 bytes.
  longestAudit: 1100,
  redrawSeed: 0x15ca81b,
};
