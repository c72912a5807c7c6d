/** The instance of simd.wat. Its first page is for hex on its way through, and the rest is its caller's. */
import { simd } from "#built/wasm";
import { fromHex, type Hex } from "./bytes.js";
import { instanceOf } from "./wasm.js";

interface Kernel {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): void };
  /** Decodes 16 digits at a time, at least once. Returns 1 if all were lowercase hex. */
  decodeHex(from: number, end: number, to: number): number;
  /**
   * Adds from 1 to 64 sectors, each times a coefficient that is five 32-bit words from `limbs` to `end`, the lowest first.
   * `totals` has 16 sums of 64 bits for each of those five: for the sector's eight words, from the top, first the upper
   * halves of their products and then the lower.
   */
  addSectors(sectors: number, stride: number, limbs: number, end: number, totals: number): void;
}

const PAGE = 2 ** 16;
/** Small enough to stay in the processor's first cache. */
const DIGITS_AT_A_TIME = 2 ** 14;
const ZEROS = 0x30303030;

const kernel = instanceOf<Kernel>(simd);
let heap = Buffer.from(kernel.memory.buffer);

export const { addSectors } = kernel;

export const FREE_FROM = PAGE;

/** All the memory, grown to at least `size` bytes. Growing makes any earlier result empty. */
export function memoryOf(size: number): Buffer {
  if (size <= heap.length) return heap;
  kernel.memory.grow(Math.ceil((size - heap.length) / PAGE));
  heap = Buffer.from(kernel.memory.buffer);
  return heap;
}

/** Decodes one piece, and writes up to 8 zeros behind its bytes. */
function decodePiece(digits: string, to: number): boolean {
  const end = heap.write(digits, 0, "latin1");
  for (let at = end; at < end + 16; at += 4) heap.writeUInt32LE(ZEROS, at);
  return kernel.decodeHex(0, end, to) === 1;
}

/** Writes the bytes of checked hex to the memory, and up to 8 zeros behind them. */
export function decodeTo(address: number, hex: Hex): void {
  for (let at = 0; at < hex.length; at += DIGITS_AT_A_TIME) {
    if (!decodePiece(hex.slice(at, at + DIGITS_AT_A_TIME), address + at / 2))
      throw new TypeError("expected lowercase hex digits");
  }
}

/** Latin-1 would drop such a character's upper byte. On other text, V8 answers without looking. */
const WIDE = /[\u0100-\uffff]/;

const DECODED_PIECE = PAGE / 2;

/** Whether the text is pairs of lowercase hex digits. `take` gets each piece's place and size while it is at `DECODED_PIECE`. */
function decodeInPieces(text: string, take?: (place: number, size: number) => void): boolean {
  if (text.length % 2 !== 0 || WIDE.test(text)) return false;
  for (let at = 0; at < text.length; at += DIGITS_AT_A_TIME) {
    const digits = text.slice(at, at + DIGITS_AT_A_TIME);
    if (!decodePiece(digits, DECODED_PIECE)) return false;
    take?.(at / 2, digits.length / 2);
  }
  return true;
}

/** Whether the text is pairs of lowercase hex digits. */
export const isHex = (text: string): boolean => decodeInPieces(text);

/** Up to here, Node's own functions are quicker. */
export const SHORT_HEX = 128;

/** Writes the bytes of {@link fromHex} from `start` on, or throws its error. Returns where they end. */
export function writeHex(hex: Hex, out: Buffer, start: number): number {
  const isWritten =
    hex.length <= SHORT_HEX
      ? 2 * out.write(hex, start, "hex") === hex.length
      : decodeInPieces(hex, (place, size) =>
          out.set(heap.subarray(DECODED_PIECE, DECODED_PIECE + size), start + place),
        );
  if (!isWritten) out.set(fromHex(hex), start);
  return start + hex.length / 2;
}

/** {@link fromHex}, more quickly on a block. */
export function fromLongHex(hex: Hex): Uint8Array {
  const bytes = Buffer.allocUnsafe(hex.length >> 1);
  writeHex(hex, bytes, 0);
  return bytes;
}
