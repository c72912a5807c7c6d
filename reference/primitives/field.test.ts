import fc from "fast-check";
import { expect, test } from "vitest";
import { FIELD_MODULUS as p } from "./curve.js";
import { assign, isZero, limbsAt, multiply, newElement, square, weightedSum } from "./field.js";
import { toLimbs } from "./field-wat.js";

const R = 2n ** 390n;
const [a, b, out] = [newElement(), newElement(), newElement()];
const integerOf = (limbs) => limbs.reduceRight((sum, limb) => (sum << 30n) + BigInt(limb), 0n);
const store = (element, integer) => limbsAt(element).set(toLimbs(integer).map(Number));

function stored(element) {
  const integer = integerOf(limbsAt(element));
  expect([...limbsAt(element)]).toEqual(toLimbs(integer).map(Number));
  return integer;
}

/** Limbs at their bounds give the largest sums of a column. */
const ofExtremeLimbs = fc
  .tuple(
    fc.array(fc.constantFrom(-(2 ** 29), 2 ** 29 - 1), { minLength: 12, maxLength: 12 }),
    fc.constantFrom(0n, (16n * p) >> 360n, (-16n * p) >> 360n),
  )
  .map(([low, top]) => integerOf([...low, top]));
const allLowest = integerOf(Array(12).fill(-(2 ** 29)));
const factor = fc.oneof(
  fc.bigInt(-17n * p, 17n * p),
  ofExtremeLimbs,
  fc.constantFrom(0n, 1n, -1n, p, -p, 17n * p, -17n * p, allLowest),
);

function expectProduct(element, x, y) {
  const product = stored(element);
  expect((product * R - x * y) % p).toBe(0n);
  expect(-p < product && product < p).toBe(true);
}

test("a product is right and lies between -p and p, also in the place of a factor", () => {
  const property = fc.property(factor, factor, (x, y) => {
    store(a, x);
    store(b, y);
    multiply(out, a, b);
    expectProduct(out, x, y);
    multiply(b, a, b);
    expectProduct(b, x, y);
    square(a, a);
    expectProduct(a, x, x);
  });
  fc.assert(property, { numRuns: 1000, examples: [[allLowest, allLowest]] });
});

test("a weighted sum is the sum of the integers", () => {
  const weight = fc.integer({ min: -8, max: 8 });
  const property = fc.property(weight, factor, weight, factor, (i, x, j, y) => {
    store(a, x);
    store(b, y);
    weightedSum(a, i, a, j, b);
    expect(stored(a)).toBe(BigInt(i) * x + BigInt(j) * y);
  });
  fc.assert(property, { numRuns: 500 });
});

test("every multiple of p is zero, and none of its neighbours", () => {
  for (let k = -16n; k <= 16n; k++) {
    // The square of 2^195 has only its lowest limb.
    const verdicts = [-1n, 0n, 1n, 2n ** 195n, 2n ** 360n].map((offset) => {
      store(a, k * p + offset);
      return isZero(a);
    });
    expect(verdicts).toEqual([false, true, false, false, false]);
  }
});

test("an assigned value is scaled by 2^390", () => {
  expect(stored(assign(a, p - 2n))).toBe(((p - 2n) * R) % p);
});
