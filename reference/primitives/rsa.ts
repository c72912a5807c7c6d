/** Arithmetic modulo an RSA modulus, seeded primes and a full-domain hash. None of it is constant-time. */
import { checkPrimeSync, constants, createPublicKey, publicEncrypt } from "node:crypto";
import { invert, mod, pow } from "@noble/curves/abstract/modular.js";
import { bytesToInt, intToBytes } from "./bytes.js";
import { type Field, frame, sha256 } from "./hash.js";
import { range } from "./lists.js";
import { type Stream, stream } from "./random.js";

/** The factors of a modulus. */
export interface RsaPrimes {
  readonly p: bigint;
  readonly q: bigint;
}

export function bitLength(value: bigint): number {
  const digits = value.toString(16);
  return 4 * (digits.length - 1) + 32 - Math.clz32(Number.parseInt(digits.charAt(0), 16));
}

export const byteLength = (value: bigint): number => Math.ceil(bitLength(value) / 8);

export function gcd(a: bigint, b: bigint): bigint {
  let [x, y] = [a, b];
  while (y !== 0n) [x, y] = [y, x % y];
  return x < 0n ? -x : x;
}

/** The inverse of a value that is coprime to the modulus. It throws on any other. */
export const modInverse = (value: bigint, modulus: bigint): bigint => invert(mod(value, modulus), modulus);

/** Above 3072 bits, OpenSSL takes public exponents of 64 bits only. Below 512, BigInt is as quick. */
const suitsOpenSsl = (modulus: bigint): boolean =>
  modulus % 2n === 1n && modulus >> 511n > 0n && modulus >> 3072n === 0n;

/** A power with an exponent below the modulus, as the raw RSA operation: several times quicker than BigInt. */
function rawRsa(base: bigint, exponent: bigint, modulus: bigint): bigint {
  if (exponent >> 8n === 0n) return pow(base, exponent, modulus);
  const encode = (value: bigint): string =>
    Buffer.from(intToBytes(value, byteLength(value))).toString("base64url");
  const key = createPublicKey({
    format: "jwk",
    key: { kty: "RSA", n: encode(modulus), e: encode(exponent) },
  });
  const input = intToBytes(base, byteLength(modulus));
  return bytesToInt(publicEncrypt({ key, padding: constants.RSA_NO_PADDING }, input));
}

/** base^exponent modulo a modulus above 1. The exponent can have any size, and a negative one inverts. */
export function modPow(base: bigint, exponent: bigint, modulus: bigint): bigint {
  if (exponent < 0n) return modPow(modInverse(base, modulus), -exponent, modulus);
  let square = mod(base, modulus);
  if (!suitsOpenSsl(modulus)) return pow(square, exponent, modulus);
  // OpenSSL wants an exponent below the modulus, so a longer one goes digit by digit.
  const width = BigInt(bitLength(modulus) - 1);
  let result = 1n;
  let rest = exponent;
  for (; rest >= modulus; rest >>= width) {
    result = (result * rawRsa(square, rest % (1n << width), modulus)) % modulus;
    square = rawRsa(square, 1n << width, modulus);
  }
  return (result * rawRsa(square, rest, modulus)) % modulus;
}

/** The same power modulo p·q for whoever knows the factors, by the Chinese remainder theorem. */
export function powerWithPrimes({ p, q }: RsaPrimes): (base: bigint, exponent: bigint) => bigint {
  const qInverse = modInverse(q, p);
  const part = (base: bigint, exponent: bigint, prime: bigint): bigint =>
    base % prime === 0n && exponent > 0n ? 0n : modPow(base, mod(exponent, prime - 1n), prime);
  return (base, exponent) => {
    const [modP, modQ] = [part(base, exponent, p), part(base, exponent, q)];
    return modQ + q * mod((modP - modQ) * qInverse, p);
  };
}

export function primesBelow(limit: number): number[] {
  const composite = new Uint8Array(limit).fill(1, 0, 2);
  return range(limit).filter((n) => {
    if (composite[n]) return false;
    for (let multiple = n * n; multiple < limit; multiple += n) composite[multiple] = 1;
    return true;
  });
}

/** These lie below every candidate. Trial by them spares six of seven candidates a Miller-Rabin round. */
const SMALL_PRIMES = primesBelow(4096).map(BigInt);

const isPrime = (candidate: bigint): boolean =>
  SMALL_PRIMES.every((prime) => candidate % prime !== 0n) && checkPrimeSync(candidate);

/**
 * The first usable prime among a stream's candidates (wang-rsa.md, Primes). A candidate is the next
 * `bits / 8` bytes, with its top two bits and its lowest bit set.
 */
export function drawPrime(random: Stream, bits: number, usable: (candidate: bigint) => boolean): bigint {
  if (bits < 16 || bits % 8 !== 0)
    throw new RangeError(`a prime has 2 or more whole bytes, not ${bits} bits`);
  for (;;) {
    const candidate = bytesToInt(random.bytes(bits / 8)) | (3n << BigInt(bits - 2)) | 1n;
    if (usable(candidate) && isPrime(candidate)) return candidate;
  }
}

/** Two primes whose product has exactly `bits` bits, and modulo which the prime `e` has an inverse exponent. */
export function drawPrimes(random: Stream, bits: number, e = 65537n): RsaPrimes {
  const p = drawPrime(random, bits / 2, (candidate) => candidate % e !== 1n);
  const q = drawPrime(random, bits / 2, (candidate) => candidate % e !== 1n && candidate !== p);
  return { p, q };
}

/** A full-domain hash. It draws 16 bytes more than the modulus has, so that the bias is below 2^-128. */
export function hashToModulus(modulus: bigint, suite: string, purpose: string, ...fields: Field[]): bigint {
  const length = byteLength(modulus);
  const seed = sha256(frame(suite, purpose, intToBytes(modulus, length), ...fields));
  return bytesToInt(stream(suite, "full-domain", seed).bytes(length + 16)) % modulus;
}
