import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

/** Imports point down this list only. */
const LAYERS = [
  ...[
    "bench",
    "cli",
    "report",
    "runner",
    "review",
    "generate",
    "cases",
    "adversaries",
    "mutants",
    "adapters",
  ].map((name) => `conformance/${name}/`),
  ...["index.", "service/", "schemes/", "structures/", "messages/", "primitives/"].map(
    (name) => `reference/${name}`,
  ),
  "schemas/",
];

const sources = ["conformance", "reference"]
  .flatMap((root) =>
    readdirSync(root, { recursive: true }).map((name) => join(root, name).replaceAll("\\", "/")),
  )
  .filter((path) => path.endsWith(".ts") && !/\.(test|fixture)\.ts$/.test(path))
  .map((path) => ({ path, text: readFileSync(path, "utf8") }));

const layerOf = (path) => LAYERS.findIndex((layer) => path.startsWith(layer));
const importsOf = (text) => [...text.matchAll(/(?:from |import\()"([^"]+)"/g)].map(([, name]) => name);

test("imports point down the layers", () => {
  const upward = sources.flatMap(({ path, text }) =>
    importsOf(text)
      .filter((name) => name.startsWith("."))
      .map((name) => join(dirname(path), name).replaceAll("\\", "/"))
      .filter((target) => layerOf(path) < 0 || layerOf(target) < layerOf(path))
      .map((target) => `${path} -> ${target}`),
  );
  expect(sources.length).toBeGreaterThan(50);
  expect(upward).toEqual([]);
});

test("below the service, the reference has no I/O, clock or system randomness", () => {
  const pure = sources.filter(({ path }) => layerOf(path) > LAYERS.indexOf("reference/service/"));
  const impure = /from "node:(?!crypto"|buffer")|\bDate\b|\bprocess\.|\bconsole\.|randomBytes|Math\.random/;
  expect(pure.filter(({ text }) => impure.test(text)).map(({ path }) => path)).toEqual([]);
});

test("the reference enforces each requirement in one place", () => {
  const ids = sources
    .filter(({ path }) => path.startsWith("reference/"))
    .flatMap(({ text }) => [...text.matchAll(/,\s+"([A-Z][A-Z0-9]*-\d+)",\s/g)].map(([, id]) => id));
  expect(ids.length).toBeGreaterThan(30);
  expect(ids.filter((id, at) => ids.indexOf(id) !== at)).toEqual([]);
});
