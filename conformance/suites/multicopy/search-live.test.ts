import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodePoint } from "../../../reference/primitives/curve.js";
import { range } from "../../../reference/primitives/lists.js";
import { mcl } from "../../../reference/primitives/mcl.js";
import { attempt, Rejection } from "../../../reference/primitives/rejection.js";
import { suitesOn } from "../../../reference/schemes/registry.js";
import { changed, flipBit } from "../../adversaries/json.js";
import { withRecords } from "../../adversaries/moves.js";
import { audit, EVERY_BLOCK, randomnessFrom, setUpTestFile } from "../../adversaries/test-file.js";
import { corruptCopies } from "./search-live.js";

const randomness = randomnessFrom(new Uint8Array(32));

function file(suite, copies) {
  const parameters = { blockSize: 20, copies, separateTags: 1 };
  const keys = suite.owner.keygen(parameters, randomness.seed("key"));
  return setUpTestFile(
    suite,
    keys,
    parameters,
    randomness.stream("data").bytes(50),
    randomness.seed("set-up"),
  );
}

describe.each(suitesOn(mcl).filter(({ search }) => search))("$id", (suite) => {
  const { search, verifier } = suite;

  test.each([1, 2, 5, 20])("of %i copies, the search returns exactly the corrupted ones", (copies) => {
    const testFile = file(suite, copies);
    const seeds = fc.uint8Array({ minLength: 32, maxLength: 32 });
    const property = fc.property(fc.subarray(range(copies)), seeds, (corrupted, seed) => {
      const holding = corruptCopies(testFile.holding, corrupted, randomnessFrom(seed).stream("faults"));
      const { challenge, proof } = audit({ ...testFile, holding }, EVERY_BLOCK, seed);
      const verdict = attempt(() => verifier.verify(testFile.anchor, challenge, proof));
      expect(verdict instanceof Rejection).toBe(corrupted.length > 0);
      expect(search.locate(testFile.anchor, challenge, search.prove(holding, challenge))).toEqual(corrupted);
    });
    fc.assert(property, { numRuns: copies === 5 ? 8 : 3 });
  });

  test("a stored tag that no longer decodes costs only its own copy", () => {
    const { anchor, holding } = file(suite, 3);
    const challenge = verifier.challenge(anchor, EVERY_BLOCK, randomness.seed("challenge"));
    const flipped = range(16).map((at) => flipBit(holding.records[0].tags[1], -1 - at));
    for (const fault of ["ENC-2", "ENC-3"]) {
      const tag = flipped.find((hex) => attempt(() => decodePoint(mcl.G1, hex)).requirement === fault);
      const rotten = withRecords(holding, (record, at) =>
        at === 0 ? changed(record, ["tags", 1], () => tag) : record,
      );
      expect(search.locate(anchor, challenge, search.prove(rotten, challenge))).toEqual([1]);
    }
  });
});
