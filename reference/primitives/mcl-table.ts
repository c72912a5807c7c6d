/**
 * Many products over the same points of G1, as the copies of a file need over its generators. Each point's powers
 * 2^(9j) are computed once. A product is then a single pass of Pippenger's buckets, with no squaring.
 */
import { checkScalars } from "./curve.js";
import { c, make, onStack, type Value, WORDS } from "./mcl-instance.js";

const POINT_SIZE = 4 * WORDS.G1;
const WINDOW = 9;
/** Enough for a scalar below 2^256 in signed digits. */
const DIGITS = 29;
const BUCKETS = 2 ** (WINDOW - 1);

/** Digits in -255 .. 256, the lowest first. */
function signedDigits(scalar: bigint): number[] {
  const digits: number[] = [];
  let [rest, word, carry] = [scalar, 0, 0];
  for (let j = 0; j < DIGITS; j++) {
    // Three digits for each step in BigInt.
    if (j % 3 === 0) {
      word = Number(BigInt.asUintN(3 * WINDOW, rest));
      rest >>= BigInt(3 * WINDOW);
    }
    const digit = (word & (2 * BUCKETS - 1)) + carry;
    word >>= WINDOW;
    carry = digit > BUCKETS ? 1 : 0;
    digits.push(digit - 2 * BUCKETS * carry);
  }
  return digits;
}

/** Powers of one point of G1, from a table of each digit in each place. The table takes a megabyte, and stays. */
export function powersOf(point: Value): (scalar: bigint) => Value {
  const total = c._malloc(POINT_SIZE * (1 + DIGITS * BUCKETS));
  if (total === 0) throw new RangeError("mcl has no memory for a table of powers");
  const entry = (j: number, digit: number): number => total + POINT_SIZE * (j * BUCKETS + digit);
  c.copyToHeap32(point, total);
  for (let j = 0; j < DIGITS; j++) {
    c._mclBnG1_normalize(entry(j, 1), total);
    for (let digit = 2; digit <= BUCKETS; digit++)
      c._mclBnG1_add(entry(j, digit), entry(j, digit - 1), entry(j, 1));
    c._mclBnG1_dbl(total, entry(j, BUCKETS));
  }
  return (scalar) => {
    c._mclBnG1_clear(total);
    signedDigits(scalar).forEach((digit, j) => {
      if (digit > 0) c._mclBnG1_add(total, total, entry(j, digit));
      if (digit < 0) c._mclBnG1_sub(total, total, entry(j, -digit));
    });
    return make("G1", (power) => c.copyFromHeap32(power, total));
  };
}

/** A table pays for itself from about this many products, over at least this many points. */
export const isWorthTable = (points: number, products: number): boolean => products >= 8 && points >= 32;

/** The bytes that each point has in a table. */
export const TABLE_PART_SIZE = POINT_SIZE * DIGITS;

/** A point's part of a table. Any thread can join the parts, and take products from them. */
export function tablePartOf(point: Value): Uint8Array {
  const part = new Uint32Array(TABLE_PART_SIZE / 4);
  onStack(() => {
    const start = c.salloc(part);
    const power = (j: number): number => start + POINT_SIZE * j;
    c.copyToHeap32(point, start);
    for (let j = 1; j < DIGITS; j++) {
      c._mclBnG1_dbl(power(j), power(j - 1));
      for (let bit = 1; bit < WINDOW; bit++) c._mclBnG1_dbl(power(j), power(j));
    }
    // One inversion serves them all.
    c._mclBnG1_normalizeVec(start, start, DIGITS);
    c.copyFromHeap32(part, start);
  });
  return new Uint8Array(part.buffer);
}

/** The product of a table's points under scalars in 0 .. r - 1. */
export function productFromTable(table: Uint8Array, scalars: readonly bigint[]): Value {
  checkScalars({ length: table.length / TABLE_PART_SIZE }, scalars);
  const running = c._malloc(POINT_SIZE * (2 + BUCKETS) + table.length);
  if (running === 0) throw new RangeError(`mcl has no memory for a table of ${scalars.length} points`);
  const total = running + POINT_SIZE;
  const bucket = (digit: number): number => total + POINT_SIZE * digit;
  const power = (k: number, j: number): number => bucket(BUCKETS + 1 + k * DIGITS + j);
  try {
    c.copyToHeap32(new Uint32Array(table.buffer, table.byteOffset, table.length / 4), power(0, 0));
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
    return make("G1", (product) => c.copyFromHeap32(product, total));
  } finally {
    c._free(running);
  }
}
