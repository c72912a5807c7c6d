import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { afterAll, expect, test, vi } from "vitest";
import { toHex } from "../../primitives/bytes.js";
import { range } from "../../primitives/lists.js";
import { mcl } from "../../primitives/mcl.js";
import { finishList, helpWith, shareList } from "./lists.js";
import { finishProduct, helpWithProduct, shareProduct } from "./product.js";
import { leanRecords, shareBlocks, wholeRecords } from "./shared-blocks.js";
import { hashesBy, productsBy, unpack } from "./work.js";

// A worker cannot load TypeScript, so the pool is the built one.
const built = (path) => import(/* @vite-ignore */ pathToFileURL(resolve("dist/reference", path)).href);
const { Threads } = await built("service/threads/threads.js");
const { suiteOn } = await built("schemes/registry.js");
const { setup } = await built("schemes/setup.js");
const { hold } = await built("schemes/server.js");
const { splitBlocks } = await built("structures/blocks.js");

const threads = new Threads(3);
afterAll(() => threads.close());

const seed = new Uint8Array(32).fill(1);
const messages = range(20).map((n) => Uint8Array.of(n));
const points = messages.map(mcl.hashToG1);
const encoded = (list) => list.map(mcl.G1.encode);

/** Each way in which the items of a list can fall to threads. */
const RUNS = Object.entries({
  "the caller alone": () => undefined,
  "a helper alone": helpWith,
  "a helper that is lost with two items": (list) => list.marks.fill(2, -1),
  "the caller and a helper": (list) => {
    list.marks.fill(1, -1);
    helpWith(list);
  },
}).map(([name, help]) => [
  name,
  (work) => {
    const list = shareList(work);
    help(structuredClone(list));
    return finishList(list, 1);
  },
]);

test.each(RUNS)("hashes and products are those of one thread, from %s", (_, run) => {
  expect(encoded(hashesBy(run, messages))).toEqual(encoded(points));
  const many = [...points, ...points.map(mcl.G1.negate).slice(1), mcl.G1.identity];
  for (const [rowCount, kinds] of [
    [7, ["partial products"]],
    [8, ["part of a table", "product from a table"]],
  ]) {
    const rows = range(rowCount).map((row) => many.map((_, k) => BigInt(row * (k + 1)) ** 28n));
    const watched = vi.fn(run);
    expect(encoded(productsBy(watched, many, rows, 3))).toEqual(
      encoded(rows.map((row) => mcl.G1.combine(many, row))),
    );
    expect(watched.mock.calls.map(([{ kind }]) => kind)).toEqual(kinds);
    expect(() => productsBy(run, many, rows.with(3, rows[3].slice(1)), 3)).toThrow(
      "each point needs one scalar",
    );
  }
});

test("a helper that was taken for lost cannot change the results", () => {
  const list = shareList({ kind: "hash", messages });
  helpWith(list);
  const results = finishList(list);
  list.results.fill(0);
  expect(encoded(unpack(results))).toEqual(encoded(points));
});

test.each([0, 5, 300])(
  "a product of hashes and %i points is that of one thread, whoever does the work",
  (count) => {
    const factors = {
      messages,
      weights: messages.map((_, at) => 2n ** 127n + BigInt(at)),
      points: range(count).map((at) => points[at % points.length]),
      scalars: range(count).map((at) => 2n ** 250n * BigInt(at % 7) + BigInt(at)),
    };
    const whole = mcl.G1.combine([...points, ...factors.points], [...factors.weights, ...factors.scalars]);
    const [alone, helped, lost] = range(3).map(() => shareProduct(factors, 2));
    for (const helper of [1, 0]) helpWithProduct({ shared: helped, helper });
    lost.counters[0] = 4;
    const products = [alone, helped, lost].map((shared) => finishProduct(shared, 1));
    expect(encoded(products)).toEqual(encoded([whole, whole, whole]));
  },
);

test("a product that would leave a factor out is refused", () => {
  const scalars = points.map(() => 1n);
  const share = (change) => () => shareProduct({ messages, weights: scalars, points, scalars, ...change }, 1);
  expect(share({ messages: [], weights: [] })).toThrow("needs a message");
  expect(share({ weights: scalars.slice(1) })).toThrow("each point needs one scalar");
  expect(share({ scalars: scalars.slice(1) })).toThrow("each point needs one scalar");
});

test("threads that each do a part of a product give the whole", async () => {
  const { mcl: plain } = await built("primitives/mcl.js");
  const many = range(400).map((n) => Uint8Array.of(n >> 8, n));
  const weights = many.map((_, at) => BigInt(at + 1));
  const hashes = many.map(plain.hashToG1);
  const factors = { messages: many, weights, points: hashes, scalars: weights.toReversed() };
  const whole = plain.G1.encode(
    plain.G1.combine(
      hashes,
      weights.map(() => 401n),
    ),
  );
  await threads.startHelpers();
  for (const _ of range(5)) expect(plain.G1.encode(threads.curve.hashAndCombine(factors))).toBe(whole);
});

test("records come back whole and in order, whichever worker made them, and no block travels back", async () => {
  const make = (block, at) => ({
    copies: [`ff${toHex(block)}`, toHex(block)],
    tags: [`0${at % 10}`],
    label: "ab",
  });
  const anyBlocks = fc.array(fc.uint8Array({ maxLength: 20 }), { maxLength: 30, size: "max" });
  await fc.assert(
    fc.asyncProperty(anyBlocks, anyBlocks, fc.nat(30), async (earlier, blocks, joinsAt) => {
      const shared = shareBlocks(blocks, shareBlocks(earlier));
      let second = [];
      const first = leanRecords(structuredClone(shared), (block, at) => {
        if (at === joinsAt) second = leanRecords(structuredClone(shared), make);
        return make(block, at);
      });
      expect([...first, ...second].map(([, { copies }]) => copies[1])).toEqual(blocks.map(() => null));
      expect(await wholeRecords(shared, structuredClone([second, first]))).toEqual(blocks.map(make));
    }),
  );
});

test("shared memory is used again if the blocks fit", () => {
  const spent = shareBlocks([new Uint8Array(10)]);
  const isReused = (size) => shareBlocks([new Uint8Array(size)], spent).bytes.buffer === spent.bytes.buffer;
  expect([0, 10, 11].map(isReused)).toEqual([true, true, false]);
});

test("calls at the same time, after a failure, or with more than fits in shared memory keep their own blocks", async () => {
  const suite = suiteOn(threads.curve, "capdp/v1");
  const { secretKey } = suite.owner.keygen(suite.defaults, seed);
  const parameters = suite.owner.fitParameters(suite.defaults, { size: 2 ** 24 });
  const file = suite.owner.beginSetup(secretKey, parameters, seed);
  const make = suite.owner.recordMaker(secretKey, file, seed);
  const onThreads = (blocks) => threads.makeRecords({ suite: suite.id, secretKey, file, seed }, blocks, 5);
  const { blockSize } = parameters;
  const lists = [100, 99, 2 ** 23 / blockSize + 2].map((count) =>
    range(count).map((at) => Buffer.alloc(blockSize - (at % 2), `${count} ${at}`)),
  );
  await onThreads(lists[0]);
  await expect(onThreads([new Uint8Array(blockSize + 1), ...lists[0]])).rejects.toThrow("BLOCK-3");
  await onThreads(lists[0]);
  const made = await Promise.all(lists.map(onThreads));
  const expected = lists.map((blocks) => blocks.map((block, at) => make(block, 5 + at)));
  // A failure would print megabytes.
  expect(isDeepStrictEqual(made, expected)).toBe(true);
});

test.each([
  ["wang/v1", { blockSize: 40 }],
  ["mb/v1", { blockSize: 500, copies: 3, separateTags: 1 }],
  ["mb/v1", { blockSize: 1000, copies: 8, separateTags: 0 }],
])("%s on threads makes the records and gives the verdicts of one thread", async (id, parameters) => {
  const suite = suiteOn(threads.curve, id);
  const { secretKey } = suite.owner.keygen(parameters, seed);
  const data = Uint8Array.from(range(71 * parameters.blockSize - 5), (n) => n % 251);
  const { upload, anchor } = setup(suite, secretKey, parameters, data, seed);
  const recipe = { suite: id, secretKey, file: suite.owner.beginSetup(secretKey, parameters, seed), seed };
  const blocks = splitBlocks(data, parameters.blockSize);
  expect(await threads.makeRecords(recipe, blocks.slice(1), 1)).toEqual(upload.records.slice(1));
  expect(await threads.makeRecords(recipe, [], 0)).toEqual([]);

  const holding = hold(suite, upload);
  const challenge = suite.verifier.challenge(anchor, { count: 71 }, seed);
  const verify = (records) =>
    suite.verifier.verify(anchor, challenge, suite.prover.prove({ ...holding, records }, challenge, seed));
  expect(() => verify(upload.records)).not.toThrow();
  expect(() => verify(upload.records.with(7, upload.records[8]))).toThrow("TAG-4");
});
