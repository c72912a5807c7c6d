/** Digests of what vectors mean, which no regrouping or rewording changes. */
import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { readJson, releasedList } from "./released.fixture.js";

const DIGEST_LENGTH = 12;

function withSortedKeys(_, value) {
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

function digestOf(suite, group, { method, params, outcome, result = {} }) {
  const call = { given: group.given, method, params: { suite, ...group.params, ...params } };
  const text = JSON.stringify({ ...call, outcome, result }, withSortedKeys);
  return createHash("sha256").update(text).digest("hex").slice(0, DIGEST_LENGTH);
}

export const filesIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(".json"))
    .map((name) => readJson(join(folder, name)));

export const digestsOf = (files) =>
  files.flatMap(({ suite, groups }) =>
    groups.flatMap((group) =>
      group.vectors.map((vector) => ({ id: vector.id, digest: digestOf(suite, group, vector) })),
    ),
  );

export const releasedVectors = () =>
  releasedList("vectors").map((line) => {
    const [id, digest] = line.split(" ");
    return { id, digest, suite: id.split("/", 2).join("/") };
  });
