/**
 * The base field, in the WebAssembly of field-wat.ts. An element x lies in its memory as some integer that is
 * x · 2^390 modulo p, of either sign. A product lies between -p and p if its factors lie between -17p and 17p.
 */
import { field } from "#built/wasm";
import { FIELD_MODULUS } from "./curve.js";
import { LIMB_BITS, LIMBS, toLimbs } from "./field-wat.js";
import { instanceOf } from "./wasm.js";

/** An address. Any result may be written over an input. */
export type Element = number;

interface Kernel {
  readonly memory: { readonly buffer: ArrayBuffer };
  multiply(out: Element, a: Element, b: Element): void;
  square(out: Element, a: Element): void;
  /** i·a + j·b for small integers i and j, and not reduced. */
  weightedSum(out: Element, i: number, a: Element, j: number, b: Element): void;
}

const kernel = instanceOf<Kernel>(field);
export const { multiply, square, weightedSum } = kernel;

let used = 0;

/** The memory has room for a thousand, and none is ever freed. */
export const newElement = (): Element => 4 * LIMBS * used++;

export const limbsAt = (element: Element): Int32Array => new Int32Array(kernel.memory.buffer, element, LIMBS);

export function assign(out: Element, value: bigint): Element {
  limbsAt(out).set(toLimbs((value << BigInt(LIMBS * LIMB_BITS)) % FIELD_MODULUS).map(Number));
  return out;
}

const reduced = newElement();

export function isZero(element: Element): boolean {
  // Its square is zero only if it is, and between -p and p zero has only one form.
  square(reduced, element);
  return limbsAt(reduced).every((limb) => limb === 0);
}
