/** The data that the release left. */
import { readFileSync } from "node:fs";
import { resolve } from "node:path";

export const released = (...path) => resolve("conformance/release/2579a6e", ...path);

export const linesOf = (text) => text.trimEnd().split("\n");

export const releasedList = (name) => linesOf(readFileSync(released(`${name}.txt`), "utf8"));

export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
