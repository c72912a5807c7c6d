/** The records of gritti/v1, and reads of them. A block is stored behind one random sector, which hides it in its tag. */
import { fromHex, type Hex, hexToInt, toHex } from "../../primitives/bytes.js";
import { type Curve, checkPoint, decodePoint, type G1 } from "../../primitives/curve.js";
import { digest } from "../../primitives/hash.js";
import { itemAt } from "../../primitives/lists.js";
import { stream } from "../../primitives/random.js";
import { decodeScalar, encodeScalar, ORDER } from "../../primitives/scalar.js";
import { blockName, expectedBase, makeTag, sumSectors } from "../../structures/authenticator.js";
import { checkBlockLength, toSectors } from "../../structures/blocks.js";
import { checkReadBlock, checkReadCount } from "../../structures/reads.js";
import type { FileInfo } from "../../structures/state.js";
import { drawLabel } from "../../structures/table.js";
import type { Pinned, ReadPart, RecordPart } from "../v1/parts.js";
import type { TableLedger } from "../v1/table-ledger.js";
import { type GrittiV1, suite } from "./shapes.js";
import { isTagOf } from "./tags.js";

const SALT_DIGITS = 64;
const saltOf = (stored: Hex): Hex => stored.slice(0, SALT_DIGITS);
const blockOf = (stored: Hex): Hex => stored.slice(SALT_DIGITS);

/** A block's point H. */
export const labelPoint = (curve: Curve, file: FileInfo, label: Hex): G1 =>
  curve.hashToG1(blockName(suite, file, label));

/** μ_1, μ_2, ...: the sums of the stored blocks' sectors, the random one first. */
export function sumStored(
  stored: readonly Hex[],
  coefficients: readonly bigint[],
  blockSize: number,
): bigint[] {
  const salts = stored.reduce((sum, hex, i) => sum + hexToInt(saltOf(hex)) * itemAt(coefficients, i), 0n);
  return [salts, ...sumSectors(stored.map(blockOf), coefficients, blockSize)].map((sum) => sum % ORDER);
}

function checkStored(file: FileInfo, stored: Hex): void {
  decodeScalar(saltOf(stored));
  checkBlockLength(blockOf(stored).length / 2, file.parameters.blockSize);
}

/** Checks the form of a stored block, and decodes its tag. */
function openRecord({ G1 }: Curve, file: FileInfo, stored: Hex, tag: Hex): G1 {
  checkStored(file, stored);
  return decodePoint(G1, tag);
}

export function grittiRecords(curve: Curve): RecordPart<GrittiV1> {
  return {
    make({ exponent, sectorLogs }, file, block, random) {
      const label = toHex(drawLabel(random));
      const salt = random.scalar();
      const sectors = [salt, ...toSectors(block, file.parameters.blockSize)];
      const tag = makeTag(curve, exponent, sectorLogs, labelPoint(curve, file, label), sectors);
      return { copies: [encodeScalar(salt) + block], tags: [curve.G1.encode(tag)], label };
    },
    check(_key, file, { copies, tags }) {
      checkStored(file, itemAt(copies, 0));
      checkPoint(curve.G1, itemAt(tags, 0));
    },
  };
}

interface Returned {
  readonly stored: Hex;
  readonly tag: G1;
  readonly H: G1;
  readonly weight: bigint;
}

/** Checks many tags in one equation. */
function areAuthentic(curve: Curve, { key, state }: Pinned<GrittiV1>, blocks: readonly Returned[]): boolean {
  const column = <K extends keyof Returned>(name: K): Returned[K][] => blocks.map((block) => block[name]);
  const weights = column("weight");
  const mu = sumStored(column("stored"), weights, state.parameters.blockSize);
  const base = expectedBase(curve, column("H"), weights, key.u.slice(1), mu);
  return isTagOf(curve, key.y, curve.G1.combine(column("tag"), weights), base);
}

/** The position of a block that fails, among blocks that fail together. */
function culprit(passes: (from: number, to: number) => boolean, from: number, to: number): number {
  if (to - from <= 1) return from;
  const middle = (from + to) >>> 1;
  return passes(from, middle) ? culprit(passes, middle, to) : culprit(passes, from, middle);
}

export function grittiReads(curve: Curve, ledger: TableLedger<GrittiV1>): ReadPart<GrittiV1> {
  return {
    prove({ records }, { indices }) {
      const blocks = indices.map((index) => {
        const { copies, tags } = itemAt(records, index);
        return { stored: itemAt(copies, 0), tag: itemAt(tags, 0) };
      });
      return { suite, type: "read-proof", blocks };
    },
    verify(pinned, { indices }, { blocks }) {
      const { state } = pinned;
      checkReadCount(blocks.length, indices.length);
      const labels = ledger.entriesAt(pinned, indices);
      // The weights hash all that the server sent, so it cannot make errors that cancel under them.
      const sent = blocks.map(({ stored, tag }) => [fromHex(stored), fromHex(tag)]);
      const seed = digest(suite, "read", fromHex(state.fileId), labels.map(fromHex), sent);
      const random = stream(suite, "read-weights", fromHex(seed));
      const returned = blocks.map(({ stored, tag }, at) => ({
        stored,
        tag: openRecord(curve, state, stored, tag),
        H: labelPoint(curve, state, itemAt(labels, at)),
        weight: random.coefficient(),
      }));
      const passes = (from: number, to: number) => areAuthentic(curve, pinned, returned.slice(from, to));
      const authentic = passes(0, returned.length);
      checkReadBlock(authentic, itemAt(indices, authentic ? 0 : culprit(passes, 0, returned.length)));
      return blocks.map(({ stored }) => fromHex(blockOf(stored)));
    },
  };
}
