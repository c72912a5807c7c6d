import { expect, test } from "vitest";
import { madeAhead } from "./records.js";

const BATCHES = [[3, 4], [5, 6], [7]];
const blockAt = (index) => Uint8Array.of(index);

test("batches come in order, and exactly one more is under way when the caller gets one", async () => {
  const [begun, seen] = [[], []];
  const make = async (blocks, start) => {
    begun.push(start);
    return blocks.map(([byte]) => ({ byte }));
  };
  for await (const { start, blocks, records } of madeAhead(BATCHES, blockAt, make)) {
    expect(records.map(({ byte }) => blockAt(byte))).toEqual(blocks);
    seen.push([start, blocks.length, begun.at(-1)]);
  }
  expect(seen).toEqual([
    [3, 2, 5],
    [5, 2, 7],
    [7, 1, 7],
  ]);
});

test.each([3, 5, 7])("the failure of the batch at %i comes after the batches before it", async (failing) => {
  const make = async (_, start) => (start === failing ? Promise.reject(new Error("no tags")) : []);
  const starts = [];
  const run = async () => {
    for await (const { start } of madeAhead(BATCHES, blockAt, make)) {
      await new Promise(setImmediate);
      starts.push(start);
    }
  };
  await expect(run()).rejects.toThrow("no tags");
  expect(starts).toEqual([3, 5, 7].filter((start) => start < failing));
});
