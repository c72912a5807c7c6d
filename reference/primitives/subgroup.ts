/**
 * Whether an x belongs to a point of G1, for a caller that does not need the point. The test is exact. It is Scott's, from
 * "A note on group membership tests for G1, G2 and GT on BLS pairing-friendly curves": z²·(x, y) = (βx, -y).
 *
 * It needs no square root. With c = x³ + 4, the point (cx, c²) lies on Y² = X³ + 4c³, and no formula here uses the
 * curve's constant. If c is a square, that curve is ours in other coordinates. If not, it is the quadratic twist, which
 * has no point of order r. Only a point of order r passes, as β² + β + 1 = 0 and r = z⁴ - z² + 1.
 */
import { assign, type Element, isZero, multiply, newElement, square, weightedSum } from "./field.js";

/** The bits of the curve's parameter z, without its sign, after the first. */
const Z_BITS = 0xd201000000010000n.toString(2).slice(1);
const ONE = assign(newElement(), 1n);
const BETA = assign(
  newElement(),
  0x5f19672fdf76ce51ba69c6076a0f77eaddb3a93be6f89688de17d813620a00022e01fffffffefffen,
);

/**
 * (X / Z², Y / Z³). No value below exceeds 13p in size. Where a formula does not apply, it gives Z = 0, and that stays so.
 * No point of G1 meets such a case.
 */
type Point = Readonly<Record<"X" | "Y" | "Z", Element>>;

const newPoint = (): Point => ({ X: newElement(), Y: newElement(), Z: newElement() });
const given: Point = { X: newElement(), Y: newElement(), Z: ONE };
const [timesZ, timesZSquared] = [newPoint(), newPoint()];
const [a, b, c, d] = [newElement(), newElement(), newElement(), newElement()];

const scale = (out: Element, factor: number, element: Element): void =>
  weightedSum(out, factor, element, 0, element);
const subtract = (out: Element, left: Element, right: Element): void => weightedSum(out, 1, left, -1, right);

function double({ X, Y, Z }: Point): void {
  multiply(Z, Y, Z);
  scale(Z, 2, Z);
  square(a, X);
  scale(a, 3, a); // The slope, M = 3X²
  square(b, Y);
  multiply(c, X, b); // S = XY²
  square(X, a);
  weightedSum(X, 1, X, -8, c); // M² - 8S
  weightedSum(c, 4, c, -1, X);
  multiply(Y, a, c);
  square(b, b);
  weightedSum(Y, 1, Y, -8, b); // M(4S - X) - 8Y⁴
}

/** A point's X and Y, after its Z is multiplied by `factor`. It leaves the cube of that in `d`. */
function rescale(outX: Element, outY: Element, { X, Y }: Point, factor: Element): void {
  square(d, factor);
  multiply(outX, X, d);
  multiply(d, d, factor);
  multiply(outY, Y, d);
}

function add(sum: Point, other: Point): void {
  const { X, Y, Z } = sum;
  rescale(X, Y, sum, other.Z);
  rescale(a, b, other, Z);
  subtract(a, a, X); // H
  subtract(b, b, Y); // R
  multiply(Z, Z, other.Z);
  multiply(Z, Z, a);
  rescale(c, Y, sum, a); // XH² and YH³, and H³ in d
  square(X, b);
  subtract(X, X, d);
  weightedSum(X, 1, X, -2, c); // R² - H³ - 2XH²
  subtract(c, c, X);
  multiply(c, b, c);
  subtract(Y, c, Y);
}

function multiplyByZ(out: Point, point: Point): void {
  for (const coordinate of ["X", "Y", "Z"] as const) scale(out[coordinate], 1, point[coordinate]);
  for (const bit of Z_BITS) {
    double(out);
    if (bit === "1") add(out, point);
  }
}

export function isXOfG1(x: bigint): boolean {
  assign(a, x);
  square(c, a);
  multiply(c, c, a);
  weightedSum(c, 1, c, 4, ONE);
  multiply(given.X, c, a);
  square(given.Y, c);
  multiplyByZ(timesZ, given);
  multiplyByZ(timesZSquared, timesZ);
  const { X, Y, Z } = timesZSquared;
  rescale(a, b, given, Z);
  multiply(a, BETA, a);
  subtract(a, a, X);
  weightedSum(b, 1, b, 1, Y);
  return !isZero(Z) && isZero(a) && isZero(b);
}
