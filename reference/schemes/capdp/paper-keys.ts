/** The keys of capdp/paper. */
import { checkPrimeSync } from "node:crypto";
import type { PublicKey, SecretKey } from "../../messages/generated/capdp-paper.js";
import { bytesToInt, fromHex, type Hex, hexToInt, intToHex, toHex } from "../../primitives/bytes.js";
import { memoize } from "../../primitives/memo.js";
import { must } from "../../primitives/must.js";
import { SEED_LENGTH, stream } from "../../primitives/random.js";
import { bitLength, primesBelow, type RsaPrimes } from "../../primitives/rsa.js";
import { type Signer, signerOf } from "../../primitives/signature.js";
import { deriveSecret, deriveSigner } from "../../structures/keys.js";
import { encodeResidue, PAPER, RESIDUE_SIZE } from "./accumulator.js";

const PRIME_SIZE = RESIDUE_SIZE / 2;
const SIEVE_SIZE = 2 ** 16;

export interface PaperSecret {
  readonly publicKey: PublicKey;
  readonly signer: Signer;
  /** k_H, which is also the private key of the owner's tag certificate. */
  readonly tagKey: Hex;
  readonly phi: bigint;
}

/** The least p from `start` on for which p and (p − 1)/2 are prime. `start` is above 2^17. */
export function nextSafePrime(start: bigint): bigint {
  const primes = primesBelow(SIEVE_SIZE);
  for (let low = start; ; low += BigInt(SIEVE_SIZE)) {
    const struck = new Uint8Array(SIEVE_SIZE);
    for (const prime of primes) {
      // The prime divides p where p ≡ 0, and (p − 1)/2 where p ≡ 1 modulo twice the prime.
      const offset = 2 * prime - Number(low % BigInt(2 * prime));
      for (let at = offset % prime; at < SIEVE_SIZE; at += prime) struck[at] = 1;
      for (let at = (offset + 1) % (2 * prime); at < SIEVE_SIZE; at += 2 * prime) struck[at] = 1;
    }
    for (let at = struck.indexOf(0); at >= 0; at = struck.indexOf(0, at + 1)) {
      const p = low + BigInt(at);
      if (checkPrimeSync(p) && checkPrimeSync(p >> 1n)) return p;
    }
  }
}

export const secretKeyOf = (secret: Hex, { p, q }: RsaPrimes): SecretKey => ({
  suite: PAPER,
  type: "secret-key",
  secret,
  p: intToHex(p, PRIME_SIZE),
  q: intToHex(q, PRIME_SIZE),
});

/** Takes several seconds. */
export function generateKey(seed: Uint8Array): SecretKey {
  const secret = deriveSecret(PAPER, seed);
  const random = stream(PAPER, "primes", secret);
  const draw = (): bigint =>
    nextSafePrime(bytesToInt(random.bytes(PRIME_SIZE)) | (3n << BigInt(8 * PRIME_SIZE - 2)));
  return secretKeyOf(toHex(secret), { p: draw(), q: draw() });
}

export function modulusOf({ modulus }: PublicKey): bigint {
  const n = hexToInt(modulus);
  must(
    bitLength(n) === 8 * RESIDUE_SIZE && n % 2n === 1n,
    "CAPDPP-1",
    "the modulus is not odd and of 3072 bits",
  );
  return n;
}

export const certificateOf = (tagKey: Hex): Hex => signerOf(fromHex(tagKey)).publicKey;

export const expandKey = memoize((key: SecretKey): PaperSecret => {
  const [p, q] = [hexToInt(key.p), hexToInt(key.q)];
  const signer = deriveSigner(PAPER, key.secret);
  const tagKey = toHex(stream(PAPER, "tag-key", fromHex(key.secret)).bytes(SEED_LENGTH));
  const publicKey: PublicKey = {
    suite: PAPER,
    type: "public-key",
    signer: signer.publicKey,
    certificate: certificateOf(tagKey),
    modulus: encodeResidue(p * q),
  };
  modulusOf(publicKey);
  return { publicKey, signer, tagKey, phi: (p - 1n) * (q - 1n) };
});
