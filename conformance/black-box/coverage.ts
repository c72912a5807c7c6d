/** Audits reach every part of a block, and every block of a file. */
import { itemAt, range } from "../../reference/primitives/lists.js";
import { sample } from "../../reference/structures/challenge.js";
import { Trial } from "./audits.js";
import type { Box } from "./box.js";
import type { Check } from "./check.js";
import { corrupted, flipped, withBlock } from "./damage.js";
import { LARGE_FILE } from "./honest.js";

/** One more than a power of two, so that a tree or a batch has a block left over. */
const SMALL_FILE = 17;
const EDGE = 64;
const INNER = 128;
/** The most audits that it should take, on average, to draw one given block. */
const PATIENCE = 32;

/** Every offset of a small block. Of a large one, both ends and a random choice between them. */
function offsetsIn(box: Box, length: number): number[] {
  if (length <= 2 * EDGE + INNER) return range(length);
  const inner = sample(box.random, INNER, length - 2 * EDGE).map((offset) => EDGE + offset);
  return [...range(EDGE), ...inner, ...range(EDGE).map((offset) => length - EDGE + offset)];
}

function eachByte(bit: string, mask: number): Check["run"] {
  return async (box) => {
    const trial = await Trial.ofBlocks(box, 1);
    const length = itemAt(trial.file.storage.blocks, 0).length / 2;
    for (const offset of offsetsIn(box, length)) {
      await trial.expectCaught(
        `flipped the ${bit} bit of byte ${offset} in a block of ${length} bytes`,
        ({ storage }) =>
          withBlock(storage, 0, (block) => flipped(block, Math.min(offset, block.length / 2 - 1), mask)),
      );
    }
    return undefined;
  };
}

async function expectReached(box: Box, trial: Trial, indices: readonly number[]): Promise<undefined> {
  const count = box.positions(trial.file);
  for (const index of indices) {
    await trial.expectCaught(`corrupted block ${index} of blocks 0 to ${count - 1}`, ({ storage }) =>
      corrupted(storage, index),
    );
  }
  return undefined;
}

export const coverageChecks: readonly Check[] = [
  {
    name: "coverage/every-byte",
    requirements: ["BOX-3", "BOX-6"],
    comment: "The server flips the lowest bit of each byte of a block in turn.",
    likelyMistake: "Tags cover only as many bytes as fit one number or a fixed count of sectors.",
    run: eachByte("lowest", 0x01),
  },
  {
    name: "coverage/top-bits",
    requirements: ["BOX-3", "BOX-6"],
    comment: "The server flips the highest bit of each byte of a block in turn.",
    likelyMistake: "Sectors are masked to fit below the group order. Make them a byte shorter instead.",
    run: eachByte("highest", 0x80),
  },
  {
    name: "coverage/short-last-block",
    requirements: ["BOX-6"],
    comment: "The server changes the first byte, then the last, of a last block that is nearly half full.",
    likelyMistake: "A count of blocks or sectors is rounded down, so the end of the file is left out.",
    async run(box) {
      // An odd length, so that the last sector is short as well.
      const data = box.noise(2 * box.blockSize + (((box.blockSize >> 1) - 1) | 1));
      const trial = await Trial.begin(box, () => box.setup(data));
      const last = box.positions(trial.file) - 1;
      for (const [end, offset] of Object.entries({ first: 0, last: -1 })) {
        await trial.expectCaught(`changed the ${end} byte of the short last block`, ({ storage }) =>
          withBlock(storage, last, (block) => flipped(block, offset)),
        );
      }
      return undefined;
    },
  },
  {
    name: "coverage/every-block",
    requirements: ["BOX-4", "BOX-7"],
    comment: `The server corrupts each block of a file of ${SMALL_FILE} in turn.`,
    likelyMistake: "The range of the challenged indices is off by one, or the sample is the same each time.",
    async run(box) {
      const trial = await Trial.ofBlocks(box, SMALL_FILE);
      // An erasure code adds blocks, of which the last ones stand for the rest.
      const count = box.positions(trial.file);
      return expectReached(
        box,
        trial,
        range(count).filter((at) => at < SMALL_FILE || at >= count - SMALL_FILE),
      );
    },
  },
  {
    name: "coverage/last-blocks",
    requirements: ["BOX-4", "BOX-7"],
    comment: `The server corrupts the last block, then the first, of a file of up to ${LARGE_FILE}.`,
    likelyMistake:
      "Indices come from too few random bits, or from the range of the sample's size and not of the file's.",
    async run(box) {
      const large = await Trial.ofBlocks(box, LARGE_FILE);
      const bearable = Math.ceil((PATIENCE * (large.file.sample ?? LARGE_FILE)) / box.copies) + 1;
      const trial = bearable < LARGE_FILE ? await Trial.ofBlocks(box, bearable) : large;
      return expectReached(box, trial, [box.positions(trial.file) - 1, 0]);
    },
  },
];
