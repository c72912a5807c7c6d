import { Writable } from "node:stream";
import { setImmediate as tick } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { jsonLine, jsonPieces, LineWriter } from "./lines.js";

const longList = (items) => Array.from({ length: 1500 }, (_, at) => items[at % items.length]);

test("the pieces of a value spell its line", () => {
  const item = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom(undefined, "\u2028", "ab".repeat(50)));
  const list = fc.array(item, { minLength: 1, maxLength: 3 }).map(longList);
  const fields = (inner) =>
    fc.dictionary(fc.string({ unit: "binary" }), fc.oneof(item, inner), { maxKeys: 3 });
  fc.assert(
    fc.property(fields(fc.oneof(list, fields(list))), (value) => {
      expect([...jsonPieces(value)].join("") === jsonLine(value)).toBe(true);
    }),
    { numRuns: 60 },
  );
});

test("a long line is made no faster than the stream takes it, and the next follows it", async () => {
  const [written, waiting] = [[], []];
  function write(chunk, _, done) {
    written.push(`${chunk}`);
    waiting.push(done);
  }
  const writer = new LineWriter(new Writable({ write }));
  const values = [{ blocks: longList(["ab".repeat(500)]) }, { next: true }];
  let made = 0;
  function* counting(value) {
    for (const piece of jsonPieces(value)) {
      made += piece.length;
      yield piece;
    }
  }
  for (const value of values) writer.add(counting(value));
  writer.flush();
  expect(made).toBeLessThan(100_000);
  while (waiting.length > 0) {
    waiting.shift()();
    await tick();
  }
  expect(written.join("") === values.map((value) => `${JSON.stringify(value)}\n`).join("")).toBe(true);
});
