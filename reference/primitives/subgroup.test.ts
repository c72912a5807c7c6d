import { bls12_381 } from "@noble/curves/bls12-381.js";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { intToHex } from "./bytes.js";
import { checkPoint, decodePoint, FIELD_MODULUS as p } from "./curve.js";
import { range } from "./lists.js";
import { mcl } from "./mcl.js";
import { noble } from "./noble.js";
import { attempt, Rejection } from "./rejection.js";
import { ORDER } from "./scalar.js";
import { isXOfG1 } from "./subgroup.js";

const { Point } = bls12_381.G1;
const z = -0xd201000000010000n;
const COFACTOR = (z - 1n) ** 2n / 3n;
const members = range(300).map((n) => mcl.G1.encode(mcl.hashToG1(Buffer.from(`${n}`))));
const xOf = (hex) => BigInt(`0x${hex}`) % 2n ** 381n;
const encoded = (x, flags = 4n) => intToHex((flags << 381n) + x, 48);

/** Noble's own product takes no scalar from r on. */
const times = (point, scalar) =>
  [...scalar.toString(2)].reduce(
    (sum, bit) => (bit === "1" ? sum.double().add(point) : sum.double()),
    Point.ZERO,
  );

function pointOfOrder(prime) {
  for (let x = 1n; ; x++) {
    const point = noble.G1.decompress(encoded(x));
    // The exponent of the curve's group is r(1 - z).
    const small = point && times(point, (ORDER * (1n - z)) / prime);
    if (small && !small.is0()) return small;
  }
}

test("r divides the curve's order once, and that of its quadratic twist not at all", () => {
  const [curve, twist] = [p - z, p + 2n + z];
  expect([curve, COFACTOR % ORDER === 0n, twist % ORDER === 0n]).toEqual([COFACTOR * ORDER, false, false]);
});

test("the x of a member passes", () => {
  expect(members.filter((hex) => !isXOfG1(xOf(hex)))).toEqual([]);
});

test.each([3n, 11n, 10177n, 859267n, 52437899n])(
  "a part of order %i does not pass, alone or in a sum",
  (prime) => {
    const small = pointOfOrder(prime);
    expect(times(small, prime).is0()).toBe(true);
    const points = [1n, 2n].flatMap((k) => [times(small, k), times(small, k).add(Point.BASE)]);
    expect(points.map((point) => isXOfG1(point.toAffine().x))).toEqual([false, false, false, false]);
  },
);

const reasonOf = (work) => {
  const result = attempt(work);
  return result instanceof Rejection ? result.requirement : "accepted";
};

test("checkPoint gives the verdict and the reason of decodePoint on noble", () => {
  const memberX = fc.constantFrom(...members).map(xOf);
  const x = fc.oneof(
    memberX,
    memberX.map((x) => (x + p) % 2n ** 381n),
    fc.bigInt(0n, 2n ** 381n - 1n),
    fc.constantFrom(0n, 1n, 4n, p - 1n, p),
  );
  const flags = fc.oneof(fc.constantFrom(4n, 5n), fc.bigInt(0n, 7n));
  const seen = new Set();
  const property = fc.property(x, flags, (x, flags) => {
    const hex = encoded(x, flags);
    const reason = reasonOf(() => decodePoint(noble.G1, hex));
    expect(reasonOf(() => checkPoint(mcl.G1, hex))).toBe(reason);
    seen.add(reason);
  });
  fc.assert(property, { numRuns: 400, examples: [[0n, 6n]] });
  expect([...seen].sort()).toEqual(["ENC-1", "ENC-2", "ENC-3", "accepted"]);
});

test("a member with a byte too many is refused", () => {
  expect(reasonOf(() => checkPoint(mcl.G1, `${members[0]}00`))).toBe("ENC-1");
});

test.each([" ", "\n"])("a member that is shifted by %j at its end is refused", (space) => {
  const member = mcl.G1.encode(mcl.G1.multiply(mcl.G1.generator, 3n));
  const shifted = member.slice(1) + space;
  const reasons = [checkPoint, decodePoint].map((check) => reasonOf(() => check(mcl.G1, shifted)));
  expect(reasons).toEqual(["ENC-2", "ENC-2"]);
});

test("a member is accepted without a square root", () => {
  const decompress = vi.fn(mcl.G1.decompress);
  for (const hex of members) checkPoint({ ...mcl.G1, decompress }, hex);
  expect(decompress).not.toHaveBeenCalled();
});
