/**
 * Many products over the same points of G1, as the copies of a file need over its generators. Each point's powers
 * 2^(9j) are computed once. A product is then a single pass of Pippenger's buckets, with no squaring.
 */
import wasm from "mcl-wasm";

/** What mcl-wasm exports of mcl's C interface, but has no wrapper for. A point is an address. */
export interface Unwrapped {
  stackSave(): number;
  stackRestore(address: number): void;
  sallocBytes(bytes: Uint8Array): number;
  _malloc(size: number): number;
  _free(address: number): void;
  _mclBnG1_setDst(address: number, length: number): number;
  _mclBnG1_clear(point: number): void;
  _mclBnG1_dbl(result: number, point: number): void;
  _mclBnG1_normalize(result: number, point: number): void;
  _mclBnG1_add(result: number, a: number, b: number): void;
  _mclBnG1_sub(result: number, a: number, b: number): void;
}

/** It exists once mcl has been initialised. */
export const unwrapped = (): Unwrapped => (wasm as unknown as { mod: Unwrapped }).mod;

const POINT_SIZE = 144;
const WINDOW = 9;
/** Enough for a scalar below 2^256 in signed digits. */
const DIGITS = 29;
const BUCKETS = 2 ** (WINDOW - 1);

/** Digits in -255 .. 256, the lowest first. */
function signedDigits(scalar: bigint): number[] {
  let [rest, carry] = [scalar, 0];
  return Array.from({ length: DIGITS }, () => {
    const digit = Number(BigInt.asUintN(WINDOW, rest)) + carry;
    rest >>= BigInt(WINDOW);
    carry = digit > BUCKETS ? 1 : 0;
    return digit - 2 * BUCKETS * carry;
  });
}

/** Lends `work` a function from scalars in 0 .. r - 1 to their product. The table lies in mcl's memory until then. */
export function withTable<T>(
  points: readonly wasm.G1[],
  work: (combine: (scalars: readonly bigint[]) => wasm.G1) => T,
): T {
  const c = unwrapped();
  const start = c._malloc(POINT_SIZE * (2 + BUCKETS + points.length * DIGITS));
  if (start === 0) throw new RangeError(`mcl has no memory for a table of ${points.length} points`);
  const [running, total] = [start, start + POINT_SIZE];
  const bucket = (digit: number): number => total + POINT_SIZE * digit;
  const power = (k: number, j: number): number => bucket(BUCKETS + 1 + k * DIGITS + j);

  function fill(point: wasm.G1, k: number): void {
    point.copyToMem(running);
    for (let j = 0; j < DIGITS; j++) {
      c._mclBnG1_normalize(power(k, j), running);
      for (let bit = 0; bit < WINDOW && j < DIGITS - 1; bit++) c._mclBnG1_dbl(running, running);
    }
  }

  function combine(scalars: readonly bigint[]): wasm.G1 {
    if (points.length !== scalars.length) throw new RangeError("each point needs one scalar");
    for (let at = running; at <= bucket(BUCKETS); at += POINT_SIZE) c._mclBnG1_clear(at);
    scalars.forEach((scalar, k) => {
      signedDigits(scalar).forEach((digit, j) => {
        if (digit > 0) c._mclBnG1_add(bucket(digit), bucket(digit), power(k, j));
        if (digit < 0) c._mclBnG1_sub(bucket(-digit), bucket(-digit), power(k, j));
      });
    });
    // Bucket d is in the running sum d times.
    for (let digit = BUCKETS; digit > 0; digit--) {
      c._mclBnG1_add(running, running, bucket(digit));
      c._mclBnG1_add(total, total, running);
    }
    const product = new wasm.G1();
    product.copyFromMem(total);
    return product;
  }

  try {
    points.forEach(fill);
    return work(combine);
  } finally {
    c._free(start);
  }
}
