/** What the two RSA authenticators share (wang-rsa.md, Keys and elements). */

import { hash } from "node:crypto";
import { fromHex, type Hex, hexToInt, intToHex, toHex } from "../../primitives/bytes.js";
import { itemAt } from "../../primitives/lists.js";
import { memoizeCalls } from "../../primitives/memo.js";
import { must } from "../../primitives/must.js";
import { stream } from "../../primitives/random.js";
import { bitLength, drawPrimes, gcd, modInverse, modPow, powerWithPrimes } from "../../primitives/rsa.js";
import { deriveSecret } from "../../structures/keys.js";

/** What sets one RSA suite's arithmetic apart. */
export interface RsaProfile {
  readonly suite: string;
  /** The size of the modulus. */
  readonly bits: 1024 | 3072;
  /** The public exponent, a prime. */
  readonly e: bigint;
  sectorSize(blockSize: number): number;
}

export interface SecretFields {
  secret: Hex;
  p: Hex;
  q: Hex;
}

/** The integers modulo a checked modulus. */
export interface Ring {
  readonly N: bigint;
  encode(element: bigint): Hex;
  decode(hex: Hex): bigint;
  decodeGenerator(hex: Hex): bigint;
  /** The product of each base raised to its exponent. */
  combine(bases: readonly bigint[], exponents: readonly bigint[]): bigint;
  /** Whether `root` is the e-th root of `value`. */
  isRoot(root: Hex, value: bigint): boolean;
}

export interface Trapdoor extends Ring {
  power(base: bigint, exponent: bigint): bigint;
  /** The e-th root. */
  root(value: bigint): bigint;
}

export function generateSecret({ suite, bits, e }: RsaProfile, seed: Uint8Array): SecretFields {
  const secret = toHex(deriveSecret(suite, seed));
  const { p, q } = drawPrimes(stream(suite, "primes", fromHex(secret)), bits, e);
  return { secret, p: intToHex(p, bits / 16), q: intToHex(q, bits / 16) };
}

/** Each power costs up to 10 ms, and calls about one file ask for the same few again. */
function remembering<Values extends bigint[]>(power: (...values: Values) => bigint): typeof power {
  return memoizeCalls(power, 1024, (...values) =>
    hash("sha256", values.map((value) => value.toString(16)).join()),
  );
}

const publicPower = remembering(modPow);

export function openRing({ bits, e }: RsaProfile, N: bigint): Ring {
  must(bitLength(N) === bits && N % 2n === 1n, "WRSA-2", `the modulus is not an odd number of ${bits} bits`);
  function decode(hex: Hex): bigint {
    const element = hexToInt(hex);
    must(element > 0n && element < N, "WRSA-3", "an element is zero, or not below the modulus");
    return element;
  }
  return {
    N,
    encode: (element) => intToHex(element, bits / 8),
    decode,
    decodeGenerator(hex) {
      const u = decode(hex);
      const usable = u !== 1n && u !== N - 1n && gcd(u, N) === 1n;
      must(usable, "WRSA-4", "a generator is 1 or -1, or shares a factor with the modulus");
      return u;
    },
    combine(bases, exponents) {
      // Equal blocks have equal tags, which then need one power.
      const sums = new Map<Hex, bigint>();
      for (const [i, exponent] of exponents.entries()) {
        const base = itemAt(bases, i).toString(16);
        sums.set(base, (sums.get(base) ?? 0n) + exponent);
      }
      return [...sums].reduce(
        (product, [base, sum]) => (product * publicPower(hexToInt(base), sum, N)) % N,
        1n,
      );
    },
    isRoot: (root, value) => publicPower(decode(root), e, N) === value,
  };
}

export function openTrapdoor(profile: RsaProfile, fields: SecretFields): Trapdoor {
  const { e } = profile;
  const [p, q] = [hexToInt(fields.p), hexToInt(fields.q)];
  const ring = openRing(profile, p * q);
  // One Fermat test finds a damaged key, which would otherwise make tags that no audit passes.
  const suits = (prime: bigint): boolean => prime % e !== 1n && modPow(2n, prime - 1n, prime) === 1n;
  must(gcd(p, q) === 1n && suits(p) && suits(q), "WRSA-1", "the secret key does not hold two usable primes");
  const power = remembering(powerWithPrimes({ p, q }));
  const d = modInverse(e, (p - 1n) * (q - 1n));
  return { ...ring, power, root: (value) => power(value, d) };
}

export function checkRsaEquation(ring: Ring, sigma: Hex, base: bigint): void {
  must(ring.isRoot(sigma, base), "WRSA-5", "the proof's equation does not hold");
}
