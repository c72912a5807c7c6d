import fc from "fast-check";
import { expect, test } from "vitest";
import { splitBlocks } from "../../structures/blocks.js";
import { applyEdits, countAfter, toEdits } from "../../structures/edits.js";
import { noise } from "../service.fixture.js";
import { differences } from "./diff.js";
import { lineOf, Manifest } from "./manifest.js";

const manifestOf = (blocks) => new Manifest(Buffer.concat(blocks.map(lineOf)));

function diff(blocks, data, blockSize) {
  const source = { size: data.length, read: (at, length) => data.subarray(at, at + length) };
  const operations = Array.from(
    differences(manifestOf(blocks), source, blockSize),
    ([operation]) => operation,
  );
  countAfter(blocks.length, operations);
  const after = applyEdits(
    blocks,
    toEdits(operations, (block) => block),
  );
  expect(Buffer.concat(after).equals(data)).toBe(true);
  expect(after.every(({ length }) => length <= blockSize)).toBe(true);
  return { operations, after, kinds: operations.map(({ op }) => op).join(" ") };
}

test("any chain of versions is reached, and the manifest keeps step batch by batch", () => {
  // Few distinct bytes make many equal blocks.
  const version = fc.uint8Array({ max: 1, maxLength: 40, size: "max" });
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 5 }),
      version,
      fc.array(version, { maxLength: 4 }),
      (blockSize, first, later) => {
        let blocks = splitBlocks(first, blockSize);
        for (const data of later) {
          const { operations, after } = diff(blocks, data, blockSize);
          const stepped = manifestOf(blocks).after(operations.slice(0, 2)).after(operations.slice(2));
          expect(stepped.bytes).toEqual(manifestOf(after).bytes);
          expect(diff(after, data, blockSize).operations).toEqual([]);
          blocks = after;
        }
      },
    ),
  );
});

const SIZE = 64;
const data = noise(100 * SIZE + 7);
const spliced = (from, at, removed, added) =>
  Buffer.concat([from.subarray(0, at), added, from.subarray(at + removed)]);
const none = Buffer.alloc(0);

test.each([
  ["a changed byte", spliced(data, 1000, 1, Buffer.of(~data[1000])), "modify"],
  ["bytes at the front", spliced(data, 0, 0, noise(3, "x")), "insert"],
  ["bytes at a boundary", spliced(data, 5 * SIZE, 0, noise(SIZE + 1, "x")), "insert insert"],
  ["bytes inside a block", spliced(data, 5 * SIZE + 9, 0, noise(3, "x")), "modify insert"],
  ["bytes taken out of a block", spliced(data, 5 * SIZE + 9, 3, none), "modify"],
  ["two blocks taken out", spliced(data, 5 * SIZE, 2 * SIZE, none), "delete delete"],
  ["bytes before the short last block", spliced(data, 100 * SIZE, 0, noise(3, "x")), "insert"],
  ["an append", Buffer.concat([data, noise(3, "x")]), "insert"],
  ["a late block repeated early", spliced(data, SIZE, 0, data.subarray(90 * SIZE, 91 * SIZE)), "insert"],
  [
    "more new bytes than one read holds",
    spliced(data, SIZE, 0, noise(9000 * SIZE + 1, "x")),
    Array(9001).fill("insert").join(" "),
  ],
])("%s costs only its own blocks", (_, changed, kinds) => {
  expect(diff(splitBlocks(data, SIZE), changed, SIZE).kinds).toBe(kinds);
});

test("one changed byte among equal blocks is one modification", () => {
  const zeros = Buffer.alloc(100 * SIZE);
  expect(diff(splitBlocks(zeros, SIZE), spliced(zeros, 1000, 1, Buffer.of(1)), SIZE).kinds).toBe("modify");
});
