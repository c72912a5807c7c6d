import {
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { readBytes, readJson, writeOutput } from "./files.js";
import { prepareOutputs } from "./outputs.js";

const folder = mkdtempSync(join(tmpdir(), "pdp-files-"));
afterAll(() => rmSync(folder, { recursive: true }));
const input = join(folder, "input");
writeFileSync(input, '{"a":1,"a":2}');

test("reading names the file and the cause", async () => {
  expect(await readBytes(input, 13)).toHaveLength(13);
  await expect(readBytes(input, 12)).rejects.toThrow("larger than the limit of 12 bytes");
  await expect(readBytes("/dev/zero", 2 ** 20)).rejects.toThrow("limit of 1 MiB");
  await expect(readBytes(folder, 2 ** 20)).rejects.toThrow("it is a folder");
  await expect(readBytes(`${input}.gone`, 1)).rejects.toThrow("input.gone: no such file");
  await expect(readJson(input, 99)).rejects.toThrow("input: duplicate key at $.a");
});

test("writing makes folders, follows links and leaves no draft", async () => {
  const path = join(folder, "new/deep/out");
  await writeOutput(path, "one");
  symlinkSync(path, `${path}.link`);
  await writeOutput(`${path}.link`, "two");
  expect(readFileSync(path, "utf8")).toBe("two");
  expect(lstatSync(`${path}.link`).isSymbolicLink()).toBe(true);
  expect(readdirSync(join(path, ".."))).toEqual(["out", "out.link"]);
});

test("an output may not be a folder, an input or another output", async () => {
  await expect(prepareOutputs({ "--json": folder })).rejects.toThrow("it is a folder");
  await expect(prepareOutputs({ "--json": input }, { "--data": input })).rejects.toThrow(
    "--data and --json both",
  );
  await expect(prepareOutputs({ "--json": "-", "--html": "-" })).rejects.toThrow("both name standard output");
});
