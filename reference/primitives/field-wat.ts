/**
 * The source of the base field's WebAssembly, with each loop written out. An element is 13 signed limbs of 30 bits, the
 * lowest first, each in a word of 32. So a column of 26 products fits 63 bits, and needs no carry until its end.
 */
import { FIELD_MODULUS } from "./curve.js";
import { itemAt, range } from "./lists.js";

export const LIMBS = 13;
export const LIMB_BITS = 30;

/** Limbs in -2^29 .. 2^29 - 1. A value has only one such form. */
export function toLimbs(value: bigint): bigint[] {
  let rest = value;
  return range(LIMBS).map(() => {
    const limb = BigInt.asIntN(LIMB_BITS, rest);
    rest = (rest - limb) >> BigInt(LIMB_BITS);
    return limb;
  });
}

const get = (local: string): string => `(local.get $${local})`;
const set = (local: string, value: string): string => `(local.set $${local} ${value})`;
const constant = (value: bigint | number): string => `(i64.const ${value})`;
const times = (a: string, b: string): string => `(i64.mul ${a} ${b})`;
const load = (element: string, at: number): string => `(i64.load32_s offset=${4 * at} ${get(element)})`;
const store = (at: number, limb: string): string => `(i64.store32 offset=${4 * at} ${get("out")} ${limb})`;

const SUM = get("sum");
const plus = (a: string, b: string): string => `(i64.add ${a} ${b})`;
/** The terms are added up first, so that a column need not wait for the carry of the one before. */
const addToSum = (terms: readonly string[]): string[] =>
  terms.length > 0 ? [set("sum", plus(SUM, terms.reduce(plus)))] : [];
const SPARE_BITS = constant(64 - LIMB_BITS);
const lowLimb = (value: string): string => `(i64.shr_s (i64.shl ${value} ${SPARE_BITS}) ${SPARE_BITS})`;
/** Takes the low limb off the sum. As that limb is signed, this rounds to the nearest. */
const CARRY = set("sum", `(i64.shr_s ${plus(SUM, constant(2 ** (LIMB_BITS - 1)))} ${constant(LIMB_BITS)})`);
const emit = (at: number): string[] => [store(at, lowLimb(SUM)), CARRY];

const limbsOf = (name: string): string[] => range(LIMBS).map((at) => `${name}${at}`);
const declare = (locals: readonly string[]): string[] => locals.map((local) => `(local $${local} i64)`);
/** All at the start, so that `out` may be an input. */
const loadAll = (name: string): string[] => limbsOf(name).map((limb, at) => set(limb, load(name, at)));

/** The pairs of limbs whose products have the weight of this column. */
const pairsIn = (column: number): [number, number][] =>
  range(LIMBS).flatMap((i): [number, number][] =>
    column - i >= 0 && column - i < LIMBS ? [[i, column - i]] : [],
  );

/** -1/p in a limb. Each of Newton's steps doubles the bits that are right. */
const clearingFactor = (): bigint =>
  range(5).reduce((x) => BigInt.asIntN(LIMB_BITS, x * (2n + FIELD_MODULUS * x)), 1n);

/** Montgomery's product, a column at a time: each limb of q clears one of the low columns of a·b + q·p. */
function product(name: string, inputs: readonly string[], termsIn: (column: number) => string[]): string[] {
  const p = toLimbs(FIELD_MODULUS).map(constant);
  const multiples = (pairs: [number, number][]): string[] =>
    addToSum(pairs.map(([i, j]) => times(get(`q${i}`), itemAt(p, j))));
  const columns = range(2 * LIMBS - 1).flatMap((column) => [
    ...addToSum(termsIn(column)),
    ...multiples(pairsIn(column).filter(([i]) => i < column)),
    ...(column < LIMBS
      ? [
          set(`q${column}`, lowLimb(times(SUM, constant(clearingFactor())))),
          ...multiples([[column, 0]]),
          CARRY,
        ]
      : emit(column - LIMBS)),
  ]);
  return [
    `(func (export "${name}") (param $out i32) ${inputs.map((input) => `(param $${input} i32)`).join(" ")}`,
    ...declare(["sum", ...[...inputs, "q"].flatMap(limbsOf)]),
    ...inputs.flatMap(loadAll),
    ...columns,
    `${store(LIMBS - 1, SUM)})`,
  ];
}

const multiply = (): string[] =>
  product("multiply", ["a", "b"], (column) =>
    pairsIn(column).map(([i, j]) => times(get(`a${i}`), get(`b${j}`))),
  );

/** Each product of two different limbs comes twice. */
const square = (): string[] =>
  product("square", ["a"], (column) =>
    pairsIn(column)
      .filter(([i, j]) => i <= j)
      .map(([i, j]) => times(get(`a${i}`), i === j ? get(`a${j}`) : times(get(`a${j}`), constant(2)))),
  );

function weightedSum(): string[] {
  const term = (weight: string, element: string, at: number): string =>
    times(`(i64.extend_i32_s ${get(weight)})`, load(element, at));
  return [
    `(func (export "weightedSum") (param $out i32) (param $i i32) (param $a i32) (param $j i32) (param $b i32)`,
    ...declare(["sum"]),
    ...range(LIMBS).flatMap((at) => [...addToSum([term("i", "a", at), term("j", "b", at)]), ...emit(at)]),
    ")",
  ];
}

export const fieldWat = (): string =>
  ["(module", '(memory (export "memory") 1 1)', ...multiply(), ...square(), ...weightedSum(), ")"].join("\n");
