/** The data that the release left, and folders in which a test may change it. */
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const released = (...path) => resolve("conformance/release/2579a6e", ...path);

export const linesOf = (text) => text.trimEnd().split("\n");

export const releasedList = (name) => linesOf(readFileSync(released(`${name}.txt`), "utf8"));

export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "pdp-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
