/** The paper's keys and its one kind of proof, which serves audits and updates alike (section 3). */
import type { BlsRecord } from "../../messages/generated/core.js";
import type { PublicKey } from "../../messages/generated/gritti-paper.js";
import { type Hex, hexToInt } from "../../primitives/bytes.js";
import { type Curve, decodePoint, type G1, type G2 } from "../../primitives/curve.js";
import { itemAt } from "../../primitives/lists.js";
import { must } from "../../primitives/must.js";
import type { Stream } from "../../primitives/random.js";
import { ORDER } from "../../primitives/scalar.js";
import { trace } from "../../primitives/trace.js";
import { aggregateBlocks, aggregateTags } from "../../structures/authenticator.js";
import { decodeKeyPoint } from "../../structures/keys.js";
import { checkMaskedEquation } from "./tags.js";

export interface PaperKey {
  readonly y: G2;
  readonly h: readonly G1[];
}

/** In an update proof the paper calls these U, C and d. */
export interface MaskedSums {
  R: Hex[];
  B: Hex[];
  c: Hex;
}

export const openPaperKey = ({ G1, G2 }: Curve, { y, h }: PublicKey): PaperKey => ({
  y: decodeKeyPoint(G2, y),
  h: h.map((hex) => decodeKeyPoint(G1, hex)),
});

/** R_j = h_j^r_j, B_j = h_j^(μ_j + r_j) and c = Π T^v. */
export function maskSums(
  curve: Curve,
  { h }: PaperKey,
  blockSize: number,
  records: readonly BlsRecord[],
  coefficients: readonly bigint[],
  random: Stream,
): MaskedSums {
  const { G1 } = curve;
  const blocks = records.map(({ copies }) => itemAt(copies, 0));
  const mu = aggregateBlocks(blocks, coefficients, blockSize);
  const masks = mu.map(() => random.scalar());
  trace("mu", () => mu);
  const power = (exponent: bigint, j: number): Hex => G1.encode(G1.multiply(itemAt(h, j), exponent % ORDER));
  const tags = records.map((record) => itemAt(record.tags, 0));
  return {
    R: masks.map(power),
    B: mu.map((sum, j) => power(hexToInt(sum) + itemAt(masks, j), j)),
    c: G1.encode(aggregateTags(curve, tags, coefficients)),
  };
}

/** Equations 1 and 2. Neither a challenge nor a file enters them. */
export function checkMaskedSums(curve: Curve, { y, h }: PaperKey, { R, B, c }: MaskedSums): void {
  const { G1 } = curve;
  const isComplete = R.length === h.length && B.length === h.length;
  must(isComplete, "GRITTIP-9", `the proof does not have two points for each of ${h.length} sectors`);
  const product = (points: readonly Hex[]): G1 =>
    points.reduce((result, hex) => G1.add(result, decodePoint(G1, hex)), G1.identity);
  checkMaskedEquation(curve, y, decodePoint(G1, c), product(R), product(B));
}
