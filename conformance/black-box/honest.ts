/** Honest proofs pass, whatever the file. */
import { concat, utf8 } from "../../reference/primitives/bytes.js";
import { expectPasses } from "./audits.js";
import { type Box, LARGE_FILE } from "./box.js";
import { blockedBy, type Check, otherSizes, ownFailure } from "./check.js";

const UNEVEN = "Code that pairs, halves or batches the blocks mishandles the one that is left over.";
const SHORT = "Owner and prover pad a short block differently, or a sector is read past the block's end.";
const TEXT = utf8("A line of text, with a carriage return and a NUL: \u00e9\r\n\0".repeat(20));

function honest(
  name: string,
  file: string,
  likelyMistake: string,
  content: (box: Box, data?: Uint8Array) => Uint8Array,
): Check {
  return {
    name: `honest/${name}`,
    requirements: ["BOX-1", "BOX-2", "BOX-5"],
    comment: `An honest server is audited on ${file}.`,
    likelyMistake,
    async run({ box, notes, data }) {
      const bytes = content(box, data);
      if (bytes.length === 0) return "the --data file is empty";
      if (bytes.length > (box.declared.maxBlocks ?? Number.POSITIVE_INFINITY) * box.blockSize)
        return "the --data file has more blocks than maxBlocks allows";
      const audit = async (each: Uint8Array) => expectPasses(box, await box.setup(each));
      await notes.firstThatWorks([bytes], audit);
      const [failure] = notes.setAside;
      if (failure === undefined) {
        if (name === `${LARGE_FILE}-blocks` && box.maxBlocks < LARGE_FILE)
          notes.warnings.push(`no file has more than ${box.maxBlocks} blocks, as maxBlocks asks`);
        return undefined;
      }
      // This file is to blame only if another passes.
      const sizes = otherSizes(box, 3);
      if (await notes.firstThatWorks(sizes, (count) => audit(box.blocks(count)))) throw ownFailure(failure);
      const tried = sizes.slice(0, notes.setAside.length - 1);
      throw blockedBy(failure, tried.length > 0 ? `. Files of ${tried.join(", ")} blocks fail too` : "");
    },
  };
}

const filled = (box: Box, byte: number) => new Uint8Array(4 * box.blockSize).fill(byte);

export const honestChecks: readonly Check[] = [
  honest("1-byte", "a file of one byte", SHORT, (box) => box.noise(1)),
  honest(
    "1-block",
    "a file of exactly one block",
    "A tree of one leaf, or a sample that is larger than the file, is mishandled.",
    (box) => box.blocks(1),
  ),
  ...[2, 3, 5, 7].map((count) =>
    honest(`${count}-blocks`, `a file of ${count} blocks`, UNEVEN, (box) => box.blocks(count)),
  ),
  honest(
    `${LARGE_FILE}-blocks`,
    `a file of ${LARGE_FILE} blocks`,
    "An index or a sum overflows its field, or prover and verifier draw different samples.",
    (box) => box.blocks(box.maxBlocks),
  ),
  honest("short-last-block", "a file whose fourth and last block is half full", SHORT, (box) =>
    box.noise(Math.floor(3.5 * box.blockSize)),
  ),
  honest(
    "zeros",
    "a file of zero bytes only",
    "Zero or the identity element is refused, or is encoded as no bytes.",
    (box) => filled(box, 0),
  ),
  honest(
    "0xff",
    "a file of 0xff bytes only",
    "A sector above the group order is refused or reduced on one side only, or is read as negative.",
    (box) => filled(box, 0xff),
  ),
  honest(
    "repeated-blocks",
    "a file of four equal blocks",
    "Blocks or tags are looked up by content, or the addition of two equal points is mishandled.",
    (box) => concat(Array(4).fill(box.blocks(1))),
  ),
  honest(
    "data",
    "the --data file, or on some text if there is none",
    "The content is treated as text, or the file is larger than the implementation allows.",
    (box, data) => data ?? TEXT.subarray(0, box.maxBlocks * box.blockSize),
  ),
];
