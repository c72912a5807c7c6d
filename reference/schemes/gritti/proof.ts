/** A Shacham-Waters proof inside a Schnorr proof of knowledge (gritti.md). */
import type { Challenge } from "../../messages/generated/core.js";
import { fromHex, type Hex, intToBytes, toHex } from "../../primitives/bytes.js";
import { type Curve, decodePoint } from "../../primitives/curve.js";
import { digest } from "../../primitives/hash.js";
import { itemAt } from "../../primitives/lists.js";
import { must } from "../../primitives/must.js";
import { stream } from "../../primitives/random.js";
import { decodeScalar, encodeScalar, ORDER } from "../../primitives/scalar.js";
import { trace } from "../../primitives/trace.js";
import { aggregateTags, blockPoints } from "../../structures/authenticator.js";
import type { FileInfo } from "../../structures/state.js";
import { gammaOf, statementOf } from "./gamma.js";
import { generatorCount } from "./keys.js";
import { sumStored } from "./records.js";
import { type GrittiV1, suite } from "./shapes.js";
import { checkMaskedEquation } from "./tags.js";

export interface Response {
  c: Hex;
  R: Hex;
  z: Hex[];
}

/** What both sides know of an audit. */
export interface Claim {
  readonly key: GrittiV1["key"];
  readonly file: FileInfo;
  readonly challenge: Challenge;
  readonly coefficients: readonly bigint[];
}

export function proveKnowledge(
  curve: Curve,
  { key, file, challenge, coefficients }: Claim,
  records: readonly GrittiV1["record"][],
  seed: Uint8Array,
): Response {
  const { G1 } = curve;
  const stored = records.map(({ copies }) => itemAt(copies, 0));
  const tags = records.map((record) => itemAt(record.tags, 0));
  const sums = sumStored(stored, coefficients, file.parameters.blockSize);
  const sigma = aggregateTags(curve, tags, coefficients);
  const statement = statementOf(challenge);

  // One nonce under two values of γ gives μ away. So the nonces depend on all that γ does, and a repeated seed is harmless.
  const witness = digest(
    suite,
    "witness",
    fromHex(G1.encode(sigma)),
    sums.map((sum) => intToBytes(sum, 32)),
  );
  const random = stream(suite, "nonces", seed, statement, fromHex(witness));
  const rho = random.scalar();
  const mu = [rho, ...sums];
  const nonces = mu.map(() => random.scalar());

  const c = G1.encode(G1.add(sigma, G1.multiply(key.w, rho)));
  const R = G1.encode(G1.combine(key.u.slice(0, mu.length), nonces));
  const gamma = gammaOf(statement, c, R);
  trace("statement", () => toHex(statement));
  trace("sigma", () => G1.encode(sigma));
  trace("witness", () => witness);
  trace("sums", () => sums.map(encodeScalar));
  trace("gamma", () => encodeScalar(gamma));
  return { c, R, z: nonces.map((nonce, j) => encodeScalar((nonce + gamma * itemAt(mu, j)) % ORDER)) };
}

export function verifyKnowledge(
  curve: Curve,
  { key, file, challenge, coefficients }: Claim,
  labels: readonly Hex[],
  { c, R, z }: Response,
): void {
  const { G1 } = curve;
  const count = generatorCount(file.parameters.blockSize);
  must(z.length === count, "GRITTI-7", `the proof has ${z.length} responses for ${count} generators`);
  const [blinded, commitment, responses] = [decodePoint(G1, c), decodePoint(G1, R), z.map(decodeScalar)];
  const gamma = gammaOf(statementOf(challenge), c, R);
  trace("gamma", () => encodeScalar(gamma));
  const hashes = blockPoints(curve, suite, file, labels);
  trace("H", () => hashes.map(G1.encode));
  const B = G1.combine(
    [G1.combine(hashes, coefficients), ...key.u.slice(0, z.length)],
    [gamma, ...responses],
  );
  trace("B", () => G1.encode(B));
  checkMaskedEquation(curve, key.y, G1.multiply(blinded, gamma), commitment, B);
}
