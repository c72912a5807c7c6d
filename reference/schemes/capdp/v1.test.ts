import fc from "fast-check";
import { expect, test } from "vitest";
import { fromHex, toHex } from "../../primitives/bytes.js";
import { range } from "../../primitives/lists.js";
import { mcl } from "../../primitives/mcl.js";
import { stream } from "../../primitives/random.js";
import { attempt } from "../../primitives/rejection.js";
import { ORDER } from "../../primitives/scalar.js";
import { watch } from "../../primitives/trace.js";
import { displaced } from "../../structures/displaced.js";
import { applyEdits } from "../../structures/edits.js";
import { suiteOn } from "../registry.js";
import { hold, serve } from "../server.js";
import { setup } from "../setup.js";
import { columnCount, scan } from "./matrix.js";
import { slotAt } from "./slots.js";

const suite = suiteOn(mcl, "capdp/v1");
const { owner, prover, verifier } = suite;
const random = stream("test/v1", "capdp", new Uint8Array(32));
const seed = () => random.bytes(32);
const { secretKey } = owner.keygen(suite.defaults, seed());

const BLOCK_SIZE = 40;
const step = fc.record({
  op: fc.constantFrom("modify", "insert", "delete"),
  place: fc.nat(),
  block: fc.uint8Array({ maxLength: BLOCK_SIZE }).map(toHex),
});
const history = fc.record({
  width: fc.integer({ min: 1, max: 4 }),
  data: fc.uint8Array({ maxLength: 12 * BLOCK_SIZE, size: "max" }),
  batches: fc.array(fc.array(step, { minLength: 1, maxLength: 6 }), { maxLength: 3 }),
});

/** Turns steps into operations that a file of `blockCount` blocks allows. */
function operationsOf(steps, blockCount) {
  let count = blockCount;
  return steps.map(({ op, place, block }) => {
    if (op === "modify") return { op, index: place % count, block };
    if (op === "delete" && count > 1) return { op, index: place % count-- };
    return { op: "insert", index: place % ++count, block };
  });
}

function delegated(anchor, holding, delegateSeed) {
  const pass = owner.delegate(anchor, delegateSeed);
  for (const index of range(holding.records.length)) pass.add(prover.read(holding, { indices: [index] }));
  return pass.finish();
}

/** A file after its updates, with a delegate who has followed them all. */
function live({ width, data, batches }, delegateSeed = seed()) {
  let { upload, anchor } = setup(suite, secretKey, { blockSize: BLOCK_SIZE, width }, data, seed());
  const disk = { holding: hold(suite, upload) };
  const server = serve(suite, disk);
  let delegate = delegated(anchor, disk.holding, delegateSeed);
  for (const steps of batches) {
    const request = owner.prepareUpdate(
      secretKey,
      anchor,
      operationsOf(steps, anchor.state.blockCount),
      seed(),
    );
    const proof = server.proveUpdate(request, seed());
    const sealed = owner.signUpdate(secretKey, anchor, request, proof);
    server.commit(request, sealed.state);
    anchor = sealed.anchor;
    delegate = verifier.follow(delegate, request, proof, sealed.state);
  }
  return { anchor, delegate, holding: disk.holding };
}

/** The requirement that stops one audit, if any does. */
function audit(anchor, holding) {
  const challenge = verifier.challenge(anchor, { count: 1 }, seed());
  return attempt(() => verifier.verify(anchor, challenge, prover.prove(holding, challenge, seed())))
    ?.requirement;
}

test("one flipped bit fails the next audit, also after updates", () => {
  const property = fc.property(history, fc.nat(), fc.nat(), (story, place, position) => {
    const { anchor, delegate, holding } = live(story);
    const index = place % holding.records.length;
    const copy = fromHex(holding.records[index].copies[0]);
    const bit = position % (8 * copy.length);
    copy[bit >> 3] ^= 1 << (bit & 7);
    const damaged = { ...holding, records: holding.records.with(index, { copies: [toHex(copy)], tags: [] }) };
    for (const kept of [anchor, delegate]) {
      expect(audit(kept, holding)).toBeUndefined();
      expect(audit(kept, damaged)).toBe("CAPDP-9");
    }
  });
  fc.assert(property, { numRuns: 100 });
});

test("following the updates gives the anchor that a new pass gives, and no two blocks share a slot", () => {
  const property = fc.property(history, (story) => {
    const delegateSeed = seed();
    const { anchor, delegate, holding } = live(story, delegateSeed);
    expect(delegate).toEqual(delegated(anchor, holding, delegateSeed));
    expect(delegate.auditKey).not.toBe(anchor.auditKey);
    const slots = range(holding.records.length).map((index) => slotAt(holding.table, index));
    expect(new Set(slots).size).toBe(slots.length);
  });
  fc.assert(property, { numRuns: 30 });
});

test("displaced names what each edit removes from a plain array", () => {
  const property = fc.property(fc.array(step, { maxLength: 30, size: "max" }), (steps) => {
    const edits = operationsOf(steps, 4).map(({ op, index }, at) => ({ op, index, record: `new ${at}` }));
    const expected = edits.flatMap(({ op, index }, at) =>
      op === "insert" ? [] : [applyEdits(range(4), edits.slice(0, at))[index]],
    );
    expect(displaced(edits, (index) => index)).toEqual(expected);
  });
  fc.assert(property);
});

test("the scan is a matrix product, in which a free slot is zero", () => {
  // A copy of up to 29 bytes has two sectors. The first begins with its length.
  const parameters = { blockSize: 1, width: 2 };
  const first = 29n << 216n;
  const blocks = [
    { slot: 5, copy: `${"00".repeat(26)}020300` },
    { slot: 0, copy: `${"00".repeat(26)}010000` },
  ];
  expect(scan(parameters, 3, blocks, [2n, 3n, 5n, 7n])).toEqual([
    (first + 1n) * 2n,
    0n,
    ((first + 2n) * 5n + (3n << 240n) * 7n) % ORDER,
  ]);
});

test("fitted parameters give a nearly square matrix, within the limit on columns", () => {
  const serverKey = "ab".repeat(32);
  const fit = (size) => owner.fitParameters(suite.defaults, { size, serverKey });
  expect(fit(0)).toEqual({ blockSize: 16384, width: 1, server: serverKey });
  const gibibyte = fit(2 ** 30);
  expect([columnCount(gibibyte), Math.ceil(2 ** 16 / gibibyte.width)]).toEqual([5830, 5958]);
  expect(columnCount(fit(2 ** 50))).toBe(65190);
});

test("the steps of a rejected audit do not depend on the secret pair", () => {
  const { anchor, delegate, holding } = live({ width: 2, data: random.bytes(200), batches: [] });
  const challenge = verifier.challenge(anchor, { count: 1 }, seed());
  const proof = prover.prove(holding, challenge, seed());
  const seen = [anchor, delegate].map((kept) => {
    const steps = [];
    const { message } = watch(
      (next) => steps.push(next),
      () => attempt(() => verifier.verify(kept, challenge, { ...proof, y: proof.y.toReversed() })),
    );
    return { steps, message };
  });
  expect(seen[0].message).toMatch(/^CAPDP-9/);
  expect(seen[0]).toEqual(seen[1]);
});
