/** What anyone can compute modulo an owner's public modulus. */
import type { Message } from "../../../../reference/messages/message.js";
import { bytesToInt, type Hex, hexToInt, intToHex } from "../../../../reference/primitives/bytes.js";
import { modPow } from "../../../../reference/primitives/rsa.js";
import type { Holding, Suite } from "../../../../reference/schemes/suite.js";
import type { RsaProfile } from "../../../../reference/schemes/wang-rsa/modulus.js";
import { RSA_PAPER } from "../../../../reference/schemes/wang-rsa/paper.js";
import { RSA_V1 } from "../../../../reference/schemes/wang-rsa/v1.js";
import type { Algebra } from "../../../adversaries/adversary.js";
import { valueAt } from "../../../adversaries/json.js";

export const profileOf = ({ id }: Suite): RsaProfile => (id === RSA_V1.suite ? RSA_V1 : RSA_PAPER);

export const modulusOf = (publicKey: Message): bigint => hexToInt(valueAt(publicKey, ["modulus"]));

/** A value in the length of another, less whatever does not fit. */
export const sizedLike = (model: Hex, value: bigint): Hex =>
  intToHex(BigInt.asUintN(4 * model.length, value), model.length / 2);

const element = (publicKey: Message, value: bigint): Hex =>
  sizedLike(valueAt(publicKey, ["modulus"]), value % modulusOf(publicKey));

/** element · Π u_k^exponent_k. The generators are in the key, or in the file tag. */
export function timesGenerators(
  { publicKey, state }: Holding,
  value: Hex,
  exponents: readonly bigint[],
): Hex {
  const N = modulusOf(publicKey);
  const u = valueAt<Hex[] | undefined>(publicKey, ["u"]) ?? [valueAt<Hex>(state, ["fileTag", "u"])];
  const powers = exponents.map((exponent, k) => modPow(hexToInt(valueAt(u, [k])), exponent, N));
  return element(
    publicKey,
    powers.reduce((product, power) => (product * power) % N, hexToInt(value)),
  );
}

export const rsaAlgebra = (): Algebra => ({
  tagFields: ["sigma"],
  scalarFields: ["mu"],
  identity: (publicKey) => element(publicKey, 1n),
  random: (publicKey, random) => element(publicKey, bytesToInt(random.bytes(400))),
  power: (publicKey, tag, exponent) =>
    element(publicKey, modPow(hexToInt(tag), exponent, modulusOf(publicKey))),
  multiple: (sum, factor) => sizedLike(sum, hexToInt(sum) * factor),
});
