import { concat } from "../../../../reference/primitives/bytes.js";
import type { Adversary } from "../../../adversaries/adversary.js";
import { copyKeptOnce } from "../../../adversaries/general/copies.js";
import { setUpTestFile, type TestFile } from "../../../adversaries/test-file.js";

/** The same file under the same key, set up with a tag for each copy. */
export function withSeparateTags(testFile: TestFile, seed: Uint8Array): TestFile {
  const parameters = { ...testFile.parameters, separateTags: 1 };
  return setUpTestFile(testFile.suite, testFile, parameters, concat(testFile.blocks), seed);
}

export const separateTagsReused: Adversary = {
  ...copyKeptOnce,
  name: "separate-tags-reused",
  summary: "On a file with separate tags, keeps one copy, and answers for all with it and its tags.",
  play: (honestSide) =>
    copyKeptOnce.play({
      ...honestSide,
      testFile: withSeparateTags(honestSide.testFile, honestSide.randomness.seed("set-up")),
    }),
};
