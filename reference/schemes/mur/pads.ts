/**
 * The paper's replicas, b = m + ψ(j ‖ i), sector by sector. The pads depend on nothing else, which is a flaw.
 * A replica's first sector is the index i at which it was written, since insertions move it away from there.
 */
import { fromHex, type Hex, hexToInt, intToBytes, splitHex } from "../../primitives/bytes.js";
import { range } from "../../primitives/lists.js";
import { must } from "../../primitives/must.js";
import { type Stream, stream } from "../../primitives/random.js";
import { decodeScalar, encodeScalar, reduce } from "../../primitives/scalar.js";
import { SECTOR_SIZE, sectorCount, toSectors } from "../../structures/blocks.js";

const LENGTH_DIGITS = 8;
const SCALAR_SIZE = 32;

const padsOf = (readKey: Hex, replica: number, index: bigint): Stream =>
  stream("mur/paper", "pad", fromHex(readKey), replica, intToBytes(index, SCALAR_SIZE));

export const paddedSectorCount = (blockSize: number): number => 1 + sectorCount(blockSize);

export function padBlock(readKey: Hex, replica: number, index: number, block: Hex, blockSize: number): Hex {
  const pads = padsOf(readKey, replica, BigInt(index));
  const padded = toSectors(block, blockSize).map((sector) => reduce(sector + pads.scalar()));
  return [BigInt(index), ...padded].map(encodeScalar).join("");
}

/** What a tag covers. A replica that has been damaged on the server still has sectors, though wrong ones. */
export function paddedSectors(stored: Hex, blockSize: number): bigint[] {
  const scalars = splitHex(stored, SCALAR_SIZE);
  return range(paddedSectorCount(blockSize)).map((k) => hexToInt(scalars[k] ?? ""));
}

export function checkReplica(stored: Hex, blockSize: number): void {
  const length = SCALAR_SIZE * paddedSectorCount(blockSize);
  must(stored.length === 2 * length, "MURP-3", `a replica has ${stored.length / 2} bytes, not ${length}`);
  splitHex(stored, SCALAR_SIZE).forEach(decodeScalar);
}

/** The block in an authentic replica. */
export function unpadBlock(readKey: Hex, replica: number, stored: Hex, blockSize: number): Uint8Array {
  const [index = 0n, ...padded] = paddedSectors(stored, blockSize);
  const pads = padsOf(readKey, replica, index);
  const sectors = padded.map((sector) => reduce(sector - pads.scalar()));
  const bytes = sectors.map((sector) => encodeScalar(sector).slice(-2 * SECTOR_SIZE)).join("");
  const length = Number(hexToInt(bytes.slice(0, LENGTH_DIGITS)));
  const block = bytes.slice(LENGTH_DIGITS, LENGTH_DIGITS + 2 * length);
  must(
    length <= blockSize && toSectors(block, blockSize).every((sector, k) => sector === sectors[k]),
    "MURP-19",
    "a replica without its pads is no block: the read key is wrong",
  );
  return fromHex(block);
}
