/** Reed-Solomon erasure decoding over the scalar field, in O(n log n) for each codeword. */
import { FFT, log2, nextPowerOfTwo, rootsOfUnity } from "@noble/curves/abstract/fft.js";
import { Field } from "@noble/curves/abstract/modular.js";
import { itemAt, range } from "./lists.js";
import { ORDER } from "./scalar.js";

const Fr = Field(ORDER);
const roots = rootsOfUnity(Fr, 7n);
const fft = FFT<bigint>(roots, Fr);

/** A polynomial's values at the `size` powers of ω, from its coefficients. */
const evaluate = (coefficients: readonly bigint[], size: number): bigint[] =>
  fft.direct(range(size).map((i) => coefficients[i] ?? 0n));

const times = (a: readonly bigint[], b: readonly bigint[]): bigint[] =>
  a.map((x, i) => Fr.mul(x, itemAt(b, i)));

/** x·f'(x), from the coefficients of f. */
const scaledDerivative = (f: readonly bigint[]): bigint[] => f.map((c, i) => Fr.mul(c, BigInt(i)));

/** The coefficients of Π (x - point). */
function vanishing(points: readonly bigint[]): bigint[] {
  if (points.length < 2) return [...points.map((point) => Fr.neg(point)), 1n];
  const half = points.length >> 1;
  const size = nextPowerOfTwo(points.length + 1);
  const valuesOf = (some: readonly bigint[]): bigint[] => evaluate(vanishing(some), size);
  const product = times(valuesOf(points.slice(0, half)), valuesOf(points.slice(half)));
  return fft.inverse(product).slice(0, points.length + 1);
}

/**
 * Prepares for codewords of `length` symbols, of which those at the distinct positions `known` are given.
 * The result takes those symbols, and returns the values at ω^0 … ω^(length - 1) of the one polynomial
 * through them of degree below their number. ω has the least order 2^j that is at least `length`.
 */
export function codewordCompleter(
  known: readonly number[],
  length: number,
): (symbols: readonly bigint[]) => bigint[] {
  const size = nextPowerOfTwo(length);
  const slotOf = new Map(known.map((position, slot) => [position, slot]));
  // Z is zero where P is unknown, so P·Z is known everywhere; and there (P·Z)' = P·Z'.
  const Z = vanishing(roots.roots(log2(size)).filter((_, position) => !slotOf.has(position)));
  const valuesOfZ = evaluate(Z, size);
  const divisors = Fr.invertBatch(evaluate(scaledDerivative(Z), size));
  return (symbols) => {
    const given = range(size).map((position) => symbols[slotOf.get(position) ?? -1] ?? 0n);
    const slopes = evaluate(scaledDerivative(fft.inverse(times(given, valuesOfZ))), size);
    return range(length).map((i) =>
      slotOf.has(i) ? itemAt(given, i) : Fr.mul(itemAt(slopes, i), itemAt(divisors, i)),
    );
  };
}
