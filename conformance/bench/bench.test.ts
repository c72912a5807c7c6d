import { expect, test } from "vitest";
import { freshSeed } from "../../reference/service/client/remote.js";
import { beginFile, finishFile, makerOf, modification, randomBlocks } from "./files.js";
import { fill, markdown } from "./page.js";
import { drawPlot } from "./plot.js";
import { median, ratio } from "./section.js";
import { binarySize, proofAtScale, updateProofAtScale } from "./sizes.js";

function fileOf(id, choices, blockCount) {
  const owned = beginFile(id, { blockSize: 20, ...choices });
  return finishFile(owned, randomBlocks(blockCount, 20).map(makerOf(owned)));
}

test.each([
  ["wang/paper", {}],
  ["wang/v1", {}],
  ["wang-rsa/paper", {}],
  ["tb/paper", { copies: 2 }],
  ["tb/v1", { copies: 2 }],
  ["mb/paper", { copies: 2 }],
  ["mur/v1", { copies: 3 }],
])("a size computed from a small %s file is that of the real message", (id, choices) => {
  const [small, real] = [fileOf(id, choices, 2), fileOf(id, choices, 21)];
  const { prover, verifier } = real.suite;
  const indices = [0, 7, 8, 20];
  const proof = prover.prove(
    real.holding,
    verifier.challenge(real.anchor, { indices }, freshSeed()),
    freshSeed(),
  );
  expect(binarySize(proofAtScale(small, 21, indices))).toBe(binarySize(proof));
  if (real.suite.insecure) return;
  const update = prover.proveUpdate(real.holding, modification(real, 13), freshSeed());
  expect(binarySize(updateProofAtScale(small, 21, 13))).toBe(binarySize(update));
});

test("a message's size counts its content, and not its names", () => {
  expect(
    binarySize({ suite: "wang/v1", type: "proof", tree: [{ kind: "pruned", hash: "00ff", count: 7 }] }),
  ).toBe(7);
});

test("a target is met on its own side of the bound only", () => {
  const met = (bound) => [1.9, 2, 2.1].map((value) => ratio("", value, bound, 2, "").met);
  expect([met("at least"), met("at most")]).toEqual([
    [false, true, true],
    [true, true, false],
  ]);
  expect([median([10, 1, 2]), median([10, 1, 2, 4])]).toEqual([2, 3]);
});

test("a table replaces its own part of the page, and one with no place is an error", () => {
  const part = (name, text) => `<!-- measured: ${name} -->\n\n${text}\n\n<!-- end -->\n`;
  const table = markdown({ head: ["a"], rows: [["long"]] });
  expect(fill(part("x", "old") + part("y", "old"), "x", table)).toBe(
    part("x", "| a    |\n| ---- |\n| long |") + part("y", "old"),
  );
  expect(() => fill(part("x", "old"), "z", table)).toThrow("no place for z");
});

test("a plot spans its frame", () => {
  const svg = drawPlot({
    title: "t",
    x: "x",
    y: "y",
    series: [
      {
        name: "s",
        points: [
          [0, 0],
          [10, 50],
        ],
      },
    ],
  });
  expect(svg).toContain('points="64,232 390,40"');
});
