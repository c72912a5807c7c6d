/** What both profiles share: tags with the exponent 1/a, checked against y = g2^a. */
import { invert } from "@noble/curves/abstract/modular.js";
import type { Hex } from "../../primitives/bytes.js";
import type { Curve, G1, G2 } from "../../primitives/curve.js";
import { ORDER } from "../../primitives/scalar.js";
import { checkEquation, equationHolds } from "../../structures/authenticator.js";

export const tagExponent = (a: bigint): bigint => invert(a, ORDER);

/** Whether e(tag, y) = e(base, g2), which is to say that tag = base^(1/a). */
export const isTagOf = (curve: Curve, y: G2, tag: G1, base: G1): boolean =>
  equationHolds(curve, base, [[tag, y]]);

/** The paper's equation 2, e(c, y) · e(R, g2) = e(B, g2), in two pairings. */
export function checkMaskedEquation(curve: Curve, y: G2, c: G1, R: G1, B: G1): void {
  const { G1 } = curve;
  const unmasked: Hex = G1.encode(G1.add(B, G1.negate(R)));
  checkEquation(curve, unmasked, [[c, y]]);
}
