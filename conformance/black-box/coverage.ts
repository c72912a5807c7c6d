/** Audits reach every part of a block, and every block of a file. */
import { itemAt, range } from "../../reference/primitives/lists.js";
import { sample } from "../../reference/structures/challenge.js";
import { Trial } from "./audits.js";
import { type Box, LARGE_FILE } from "./box.js";
import type { Check } from "./check.js";
import { corrupted, flipped, withBlock } from "./damage.js";

/** One more than a power of two, so that a tree or a batch has a block left over. */
const SMALL_FILE = 17;
/** Bytes: less than a word, a cipher's block, a sector and a hash's block. */
const TINY_FILES = [1, 3, 9, 17, 33];
const EDGE = 64;
const INNER = 128;
/** The most audits that it should take, on average, to draw one given block. */
const PATIENCE = 32;
/** Where a byte is seldom drawn, no further byte is tried after so many audits. */
const AUDITS_FOR_BYTES = 4000;

/** Every offset of a small block. Of a large one, both ends and a random choice between them. */
function offsetsIn(box: Box, length: number): number[] {
  if (length <= 2 * EDGE + INNER) return range(length);
  const inner = sample(box.random, INNER, length - 2 * EDGE).map((offset) => EDGE + offset);
  return [...range(EDGE), ...inner, ...range(EDGE).map((offset) => length - EDGE + offset)];
}

function expectFlipCaught(
  trial: Trial,
  deed: string,
  index: number,
  offset: number,
  mask?: number,
): Promise<void> {
  return trial.expectCaught(deed, ({ storage }) =>
    withBlock(storage, index, (block) => flipped(block, Math.min(offset, block.length / 2 - 1), mask)),
  );
}

function eachByte(bit: string, mask: number): Check["run"] {
  return async (scene) => {
    const trial = await Trial.on(scene);
    const length = itemAt(trial.file.storage.blocks, 0).length / 2;
    const offsets = offsetsIn(scene.box, length);
    const { random, declared } = scene.box;
    // Ranges may use up the audits early, so that the order must favour no part of the block.
    const next = () => offsets.splice(declared.rangeSize ? random.below(offsets.length) : 0, 1);
    while (offsets.length > 0 && trial.audits < AUDITS_FOR_BYTES) {
      const offset = itemAt(next(), 0);
      const deed = `flipped the ${bit} bit of byte ${offset} in a block of ${length} bytes`;
      await expectFlipCaught(trial, deed, 0, offset, mask);
    }
    if (offsets.length > 0) {
      scene.notes.warnings.push(
        `${offsets.length} bytes were left untried after ${trial.audits} audits: use smaller blocks or a larger sample`,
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
    blocks: 1,
    run: eachByte("lowest", 0x01),
  },
  {
    name: "coverage/top-bits",
    requirements: ["BOX-3", "BOX-6"],
    comment: "The server flips the highest bit of each byte of a block in turn.",
    likelyMistake: "Sectors are masked to fit below the group order. Make them a byte shorter instead.",
    blocks: 1,
    run: eachByte("highest", 0x80),
  },
  {
    name: "coverage/short-last-block",
    requirements: ["BOX-6"],
    comment: "The server changes the first byte, then the last, of a last block that is nearly half full.",
    likelyMistake: "A count of blocks or sectors is rounded down, so the end of the file is left out.",
    blocks: 3,
    async run(scene) {
      const { box, count } = scene;
      if (box.blockSize === 1) return "a block of one byte is never short";
      // An odd length, so that the last sector is short as well.
      const short = ((box.blockSize >> 1) - 1) | 1;
      const trial = await Trial.on(scene, box.noise((count - 1) * box.blockSize + short));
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
    name: "coverage/tiny-files",
    requirements: ["BOX-6"],
    comment: `The server changes the first, the middle and the last byte of files of ${TINY_FILES.join(", ")} bytes, and of one a byte short of a block.`,
    likelyMistake:
      "A count of blocks, sectors or samples is rounded down to zero, so that nothing is checked.",
    async run(scene) {
      const { box, notes } = scene;
      const sizes = new Set([...TINY_FILES, Math.max(1, box.blockSize - 1)]);
      let checked = false;
      for (const size of [...sizes].filter((each) => each <= box.maxBlocks * box.blockSize)) {
        await notes.firstThatWorks([size], async () => {
          const trial = await Trial.on(scene, box.noise(size));
          for (const offset of new Set([0, size >> 1, size - 1])) {
            const deed = `changed byte ${offset} of a ${size}-byte file`;
            await expectFlipCaught(trial, deed, Math.floor(offset / box.blockSize), offset % box.blockSize);
          }
          checked = true;
        });
      }
      return checked ? undefined : "no tiny file passes an honest audit";
    },
  },
  {
    name: "coverage/every-block",
    requirements: ["BOX-4", "BOX-7"],
    comment: `The server corrupts each block of a file of ${SMALL_FILE} in turn.`,
    likelyMistake: "The range of the challenged indices is off by one, or the sample is the same each time.",
    blocks: SMALL_FILE,
    async run(scene) {
      const trial = await Trial.on(scene);
      // An erasure code adds blocks, of which the last ones stand for the rest.
      const count = scene.box.positions(trial.file);
      return expectReached(
        scene.box,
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
    blocks: LARGE_FILE,
    async run(scene) {
      const { box, count } = scene;
      const large = await Trial.on(scene);
      const share = box.drawSize / box.blockSize;
      const bearable = Math.ceil((PATIENCE * share * (large.file.sample ?? count)) / box.copies) + 1;
      const trial = bearable < count ? await Trial.on(scene, box.blocks(bearable)) : large;
      return expectReached(box, trial, [box.positions(trial.file) - 1, 0]);
    },
  },
];
