import fc from "fast-check";
import { expect, test } from "vitest";
import { range } from "../../primitives/lists.js";
import { editRanks, firstRanks } from "./ranks.js";

const insert = (index: number) => ({ op: "insert", index }) as const;

test("on a new file, a block inserted after block i has the paper's rank (2i + 1)/2", () => {
  const ranks = range(4).flatMap((i) => editRanks(firstRanks(3), [insert(i)]).touched);
  expect(ranks).toEqual(["0.5", "1.5", "2.5", "3.5"]);
});

test("ranks stay ascending through insertions, and old blocks keep theirs", () => {
  const property = fc.property(fc.array(fc.nat(), { maxLength: 40, size: "max" }), (places) => {
    const inserts = places.map((place, at) => insert(place % (4 + at)));
    const { touched, ranks } = editRanks(firstRanks(3), inserts);
    expect(ranks.map(Number)).toEqual([...new Set(ranks.map(Number))].sort((a, b) => a - b));
    expect(ranks.filter((rank) => !touched.includes(rank))).toEqual(["1", "2", "3"]);
  });
  fc.assert(property);
});

test("one gap takes 64 insertions, and the end any number", () => {
  const atFront = (count: number) => editRanks(["1"], range(count).fill(0).map(insert));
  expect(atFront(64).ranks).toHaveLength(65);
  expect(() => atFront(65)).toThrow("GRITTIP-4");
  const appends = range(1000).map((at) => insert(at + 1));
  expect(editRanks(["1"], appends).ranks.at(-1)).toBe("501");
});
