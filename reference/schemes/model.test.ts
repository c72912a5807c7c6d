import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toHex } from "../primitives/bytes.js";
import { range } from "../primitives/lists.js";
import { mcl } from "../primitives/mcl.js";
import { stream } from "../primitives/random.js";
import { splitBlocks } from "../structures/blocks.js";
import { suitesOn } from "./registry.js";
import { hold, serve } from "./server.js";
import { setup } from "./setup.js";
import { testKey } from "./suite.fixture.js";

const BLOCK_SIZE = 20;
const step = fc.record({
  op: fc.constantFrom("modify", "insert", "delete"),
  place: fc.nat(),
  block: fc.uint8Array({ maxLength: BLOCK_SIZE }).map(toHex),
});

/** Applies a step to the plain array, and returns the operation that does the same. */
function act(model, { op, place, block }) {
  if (op === "delete" && model.length > 1) {
    const index = place % model.length;
    model.splice(index, 1);
    return { op, index };
  }
  const inserts = op !== "modify";
  const index = place % (model.length + Number(inserts));
  model.splice(index, inserts ? 0 : 1, block);
  return { op: inserts ? "insert" : "modify", index, block };
}

describe.each(suitesOn(mcl))("$id", (suite) => {
  const { owner, verifier } = suite;
  const parameters = { ...suite.defaults, blockSize: BLOCK_SIZE };

  test("follows a plain array through random updates, audits and reads", () => {
    const random = stream("test/v1", "model", new Uint8Array(32));
    const seed = () => random.bytes(32);
    const secretKey = testKey(suite, parameters);
    const batches = fc.array(fc.array(step, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 3 });
    const property = fc.property(
      fc.uint8Array({ maxLength: 5 * BLOCK_SIZE, size: "max" }),
      batches,
      (data, updates) => {
        const model = splitBlocks(data, BLOCK_SIZE).map(toHex);
        let { upload, anchor } = setup(suite, secretKey, parameters, data, seed());
        const readKey = owner.readKey?.(secretKey, suite.summarize(anchor).fileId);
        const server = serve(suite, { holding: hold(suite, upload) });
        for (const steps of updates) {
          const request = owner.prepareUpdate(
            secretKey,
            anchor,
            steps.map((next) => act(model, next)),
            seed(),
          );
          const sealed = owner.signUpdate(secretKey, anchor, request, server.proveUpdate(request, seed()));
          server.commit(request, sealed.state);
          server.commit(request, sealed.state);
          anchor = sealed.anchor;

          const challenge = verifier.challenge(anchor, { count: 3 }, seed());
          verifier.verify(anchor, challenge, server.prove(challenge, seed()));
          const all = { indices: range(model.length) };
          expect(verifier.verifyRead(anchor, all, server.read(all), readKey).map(toHex)).toEqual(model);
        }
      },
    );
    fc.assert(property, { numRuns: 8 });
  });
});
