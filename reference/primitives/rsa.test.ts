import fc from "fast-check";
import { expect, test } from "vitest";
import { utf8 } from "./bytes.js";
import { range } from "./lists.js";
import { stream } from "./random.js";
import { bitLength, drawPrimes, gcd, hashToModulus, modPow, powerWithPrimes } from "./rsa.js";
import { INSECURE_TEST_PRIMES } from "./rsa-test-keys.js";

function plainPower(base, exponent, modulus) {
  let result = 1n;
  for (const bit of exponent.toString(2)) result = (result * result * (bit === "1" ? base : 1n)) % modulus;
  return result;
}

const upTo = (bits) => fc.bigInt({ min: 0n, max: 2n ** BigInt(bits) });
const [small] = INSECURE_TEST_PRIMES[1024];
const N = small.p * small.q;

test.each([8, 511, 512, 1025, 3072, 3073])("a power modulo %i bits is the plain one", (bits) => {
  const moduli = upTo(bits - 2).map((low) => 2n ** BigInt(bits - 1) + low);
  const exponents = fc.oneof(upTo(10), upTo(80), upTo(2 * bits + 10));
  const property = fc.property(upTo(bits + 8), exponents, moduli, (base, exponent, modulus) => {
    for (const m of [modulus | 1n, modulus & ~1n]) {
      expect(modPow(base, exponent, m)).toBe(plainPower(base, exponent, m));
    }
  });
  fc.assert(property, { numRuns: bits > 2000 ? 3 : 15 });
});

test("powers at the edges, with and without the factors", () => {
  const power = powerWithPrimes(small);
  for (const base of [0n, 1n, 7n, small.p, N - 1n, N]) {
    for (const exponent of [0n, 1n, 256n, small.p - 1n, N - 1n, N, 2n ** 2046n]) {
      const expected = plainPower(base, exponent, N);
      expect([modPow(base, exponent, N), power(base, exponent)]).toEqual([expected, expected]);
    }
  }
  expect((modPow(7n, -1000n, N) * modPow(7n, 1000n, N)) % N).toBe(1n);
  expect(power(7n, -1000n)).toBe(modPow(7n, -1000n, N));
});

test("the test keys come from the seeded procedure", () => {
  expect(drawPrimes(stream("test/v1", "rsa-test-key", new Uint8Array(32), 1024, 0), 1024)).toEqual(small);
  for (const [bits, pairs] of Object.entries(INSECURE_TEST_PRIMES)) {
    for (const { p, q } of pairs) {
      expect([bitLength(p * q), modPow(2n, (p - 1n) * (q - 1n), p * q)]).toEqual([Number(bits), 1n]);
    }
  }
});

test("drawn primes leave e invertible", () => {
  const random = stream("test/v1", "primes", new Uint8Array(32));
  for (const { p, q } of range(20).map(() => drawPrimes(random, 64, 3n))) {
    expect([bitLength(p * q), gcd(3n, (p - 1n) * (q - 1n))]).toEqual([64, 1n]);
  }
});

test("the hash fills the modulus", () => {
  const hashes = range(32).map((i) => hashToModulus(N, "test/v1", "tag", utf8("block"), i));
  expect(new Set(hashes.map((hash) => (4n * hash) / N))).toEqual(new Set([0n, 1n, 2n, 3n]));
});
