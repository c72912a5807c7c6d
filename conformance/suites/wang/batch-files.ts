/** Files of many owners, for batch audits. */
import type { Message } from "../../../reference/messages/message.js";
import type { Curve } from "../../../reference/primitives/curve.js";
import { itemAt, range } from "../../../reference/primitives/lists.js";
import { changed, flipBit } from "../../adversaries/json.js";
import { withRecords } from "../../adversaries/moves.js";
import { type NamedRandomness, setUpTestFile, type TestFile } from "../../adversaries/test-file.js";
import { type SuiteUnderTest, suiteOf } from "../../cases/suite-under-test.js";

/** One file for each owner, of one or two blocks, in block sizes that differ. */
export function makeBatchFiles(
  plan: SuiteUnderTest,
  curve: Curve,
  randomness: NamedRandomness,
  owners: number,
): TestFile[] {
  const suite = suiteOf(plan, curve);
  return range(owners).map((k) => {
    const blockSize = k % 3 === 1 ? plan.parameters.blockSize : 8;
    const keys = suite.owner.keygen({ blockSize }, randomness.seed(`key ${k}`));
    const data = randomness.stream(`data ${k}`).bytes((1 + (k % 2)) * blockSize);
    return setUpTestFile(suite, keys, { blockSize }, data, randomness.seed(`set-up ${k}`));
  });
}

export const anchorsOf = (batchFiles: readonly TestFile[]): Message[] =>
  batchFiles.map(({ anchor }) => anchor);

/** Each file's ordinary proof, from a server on which every block of the files at `damaged` has a flipped bit. */
export function proofsOf(
  batchFiles: readonly TestFile[],
  challenges: readonly Message[],
  damaged: readonly number[] = [],
): Message[] {
  return batchFiles.map(({ suite, holding, seed }, k) => {
    const held = damaged.includes(k)
      ? withRecords(holding, (record) => changed(record, ["copies", 0], flipBit))
      : holding;
    return suite.prover.prove(held, itemAt(challenges, k), seed);
  });
}
