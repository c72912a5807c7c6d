/**
 * Sums of sectors under short coefficients, without a BigInt for each sector. A sector is 16 limbs of 16 bits, and
 * a coefficient 5 limbs of 26 bits, so a double holds the sum of 2^11 of their products exactly. The limbs are
 * read straight from hex digits, two for each byte. Offsets and sizes count the bytes.
 */
import { SECTOR_SIZE } from "./blocks.js";

const SECTOR_LIMBS = 16;
const LIMBS = 5;
const LIMB_BITS = 26;
const EXACT_TERMS = 2 ** 11;

/** A sector is read as 32 bytes, so this many bytes have to come before the first one. They count as zero. */
export const LEAD = 32 - SECTOR_SIZE;

export const fitsLimbs = (coefficient: bigint): boolean => coefficient >> BigInt(LIMBS * LIMB_BITS) === 0n;

export function toLimbs(coefficients: readonly bigint[]): Float64Array {
  if (!coefficients.every(fitsLimbs)) throw new RangeError("a coefficient is negative or has over 130 bits");
  const limbs = new Float64Array(LIMBS * coefficients.length);
  coefficients.forEach((coefficient, at) => {
    for (let limb = 0; limb < LIMBS; limb++) {
      limbs[LIMBS * at + limb] = Number(BigInt.asUintN(LIMB_BITS, coefficient >> BigInt(LIMB_BITS * limb)));
    }
  });
  return limbs;
}

/** The value of four ASCII hex digits, the first in the top byte. Only a letter has bit 6. */
function limbOf(digits: number): number {
  const nibbles = (digits & 0x0f0f0f0f) + Math.imul((digits >> 6) & 0x01010101, 9);
  const pairs = nibbles | (nibbles >> 4);
  return ((pairs >> 8) & 0xff00) | (pairs & 0xff);
}

/** A running sum of sectors, each times its coefficient. */
export class LimbSum {
  /** By the sector's limb, from the top, and then by the coefficient's limb, from the bottom. */
  private readonly partial = new Float64Array(SECTOR_LIMBS * LIMBS);
  private terms = 0;
  private carried = 0n;

  constructor(
    private readonly bytes: DataView,
    private readonly limbs: Float64Array,
  ) {}

  /** Adds `count` sectors that lie `stride` bytes apart from `offset` on, under the coefficients from `first` on. */
  add(offset: number, stride: number, first: number, count: number): void {
    if (LIMBS * (first + count) > this.limbs.length) throw new RangeError("a sector has no coefficient");
    for (let done = 0; done < count; ) {
      if (this.terms === EXACT_TERMS) this.carry();
      const run = Math.min(count - done, EXACT_TERMS - this.terms);
      for (let word = 0; word < SECTOR_LIMBS / 2; word++) {
        this.addWord(word, offset + done * stride, stride, first + done, run);
      }
      this.terms += run;
      done += run;
    }
  }

  /** Returns the sum, and starts a new one. */
  take(): bigint {
    this.carry();
    const sum = this.carried;
    this.carried = 0n;
    return sum;
  }

  /** Two limbs of each sector. It is written out so that the ten sums stay in registers. */
  private addWord(word: number, offset: number, stride: number, first: number, count: number): void {
    const { bytes, limbs, partial } = this;
    const mask = word === 0 ? 0xff : 0xffff;
    // biome-ignore format: a row for each of the two limbs
    let a0 = 0, a1 = 0, a2 = 0, a3 = 0, a4 = 0,
        b0 = 0, b1 = 0, b2 = 0, b3 = 0, b4 = 0;
    let at = 2 * (offset - LEAD + 4 * word);
    for (let i = LIMBS * first, end = LIMBS * (first + count); i < end; i += LIMBS, at += 2 * stride) {
      const a = limbOf(bytes.getInt32(at)) & mask;
      const b = limbOf(bytes.getInt32(at + 4));
      let x = limbs[i] as number;
      a0 += a * x;
      b0 += b * x;
      x = limbs[i + 1] as number;
      a1 += a * x;
      b1 += b * x;
      x = limbs[i + 2] as number;
      a2 += a * x;
      b2 += b * x;
      x = limbs[i + 3] as number;
      a3 += a * x;
      b3 += b * x;
      x = limbs[i + 4] as number;
      a4 += a * x;
      b4 += b * x;
    }
    const sums = [a0, a1, a2, a3, a4, b0, b1, b2, b3, b4];
    for (let i = 0, to = 2 * LIMBS * word; i < sums.length; i++, to++) {
      partial[to] = (partial[to] as number) + (sums[i] as number);
    }
  }

  private carry(): void {
    let sum = 0n;
    for (let limb = LIMBS - 1; limb >= 0; limb--) {
      let column = 0n;
      for (let at = limb; at < this.partial.length; at += LIMBS) {
        column = (column << 16n) + BigInt(this.partial[at] as number);
      }
      sum = (sum << BigInt(LIMB_BITS)) + column;
    }
    this.carried += sum;
    this.partial.fill(0);
    this.terms = 0;
  }
}

/** Room for `size` bytes of sectors, which begin at {@link LEAD}, and a sum over them. */
export function sectorBuffer(
  size: number,
  coefficients: readonly bigint[],
): { buffer: Buffer; sum: LimbSum } {
  const buffer = Buffer.alloc(2 * (LEAD + size));
  const view = new DataView(buffer.buffer, buffer.byteOffset, buffer.length);
  return { buffer, sum: new LimbSum(view, toLimbs(coefficients)) };
}
