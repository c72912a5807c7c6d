import { execFileSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { readerOf, withFile } from "./disk.js";
import { noise, scratch } from "./service.fixture.js";

test("a relative folder is made, however short its name", () => {
  const [cwd, folders] = [scratch(), ["s", "h/lock", "./a", "b/", "c/../d", "e/f/g", "."]];
  const script = `import { makeFolder } from "${pathToFileURL(resolve("dist/reference/service/disk.js"))}";
    process.argv.slice(1).forEach(makeFolder);`;
  // In a process of its own, as no test can stop a loop in this one.
  execFileSync(process.execPath, ["--input-type=module", "-e", script, ...folders], {
    cwd,
    timeout: 120_000,
  });
  expect(folders.filter((folder) => !existsSync(join(cwd, folder)))).toEqual([]);
});

const CONTENT = Buffer.from(noise(2 ** 20));

function withContent(work) {
  const path = join(scratch(), "file");
  writeFileSync(path, CONTENT);
  withFile(path, "r", work);
}

test("a reader gives the file's bytes, whether reads follow on, jump or pass the end", () =>
  withContent((fd) => {
    const jump = fc.option(fc.nat(CONTENT.length + 100), { freq: 2, nil: undefined });
    const length = fc.oneof(fc.nat(40), fc.nat(400_000));
    const property = fc.property(fc.array(fc.tuple(jump, length), { minLength: 20 }), (steps) => {
      const read = readerOf(() => fd);
      let next = 0;
      for (const [position = next, length] of steps) {
        next = position + length;
        expect(read(position, length).equals(CONTENT.subarray(position, next))).toBe(true);
      }
    });
    fc.assert(property, { numRuns: 50 });
  }));

test("a reader goes to the file seldom for reads that follow on, and fetches no more than asked after a jump", () =>
  withContent((fd) => {
    const open = vi.fn(() => fd);
    const fetchesWith = (step) => {
      const read = readerOf(open.mockClear());
      for (let at = 0; at < 100; at++) read(at * step, 4096);
      return open.mock.calls.length;
    };
    expect([fetchesWith(4096), fetchesWith(4097)]).toEqual([7, 100]);
  }));
