/** The cases of `--vectors`: a user's own vector files, in the place of ours. */
import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { findMethod } from "../../reference/adapter/endpoint.js";
import type { VectorFile } from "../../reference/messages/generated/vectors.js";
import { schemaFault } from "../../reference/messages/schema.js";
import schema from "../../schemas/vectors.json" with { type: "json" };
import { casesFrom } from "../cases/replay.js";
import type { Catalogue } from "../runner/select.js";
import { MIB, readJson } from "./files.js";

const FILE_LIMIT = 256 * MIB;

async function pathsUnder(path: string): Promise<string[]> {
  const isFolder = await stat(path).then(
    (found) => found.isDirectory(),
    () => false,
  );
  if (!isFolder) return [path];
  const names = (await readdir(path, { recursive: true })).filter((name) => name.endsWith(".json"));
  if (names.length === 0) throw new Error(`${path} holds no .json file`);
  return names.sort().map((name) => join(path, name));
}

function faultIn(value: unknown): string | undefined {
  const fault = schemaFault(schema, "VectorFile", value);
  if (fault !== undefined) return fault;
  const { count, groups } = value as VectorFile;
  const { length } = groups.flatMap(({ vectors }) => vectors);
  if (length !== count) return `its count is ${count}, and it holds ${length} vectors`;
  try {
    for (const { method } of groups.flatMap(({ given, vectors }) => [...given, ...vectors]))
      findMethod(method);
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

export async function catalogueOfFiles(path: string): Promise<Catalogue> {
  const files: VectorFile[] = [];
  for (const each of await pathsUnder(path)) {
    const value = await readJson(each, FILE_LIMIT);
    const fault = faultIn(value);
    if (fault !== undefined) throw new Error(`${each} is not a vector file: ${fault}`);
    files.push(value as VectorFile);
  }
  const cases = files.flatMap(casesFrom);
  const ids = new Set<string>();
  const twice = cases.find(({ id }) => ids.has(id) || !ids.add(id));
  if (twice) throw new Error(`${path} holds two vectors with the id ${twice.id}`);
  return {
    suiteIds: [...new Set(files.map(({ suite }) => suite))],
    casesOf: (id) => cases.filter(({ suite }) => suite === id),
    notes: [`only the vectors in ${path} were run`],
    isPartial: true,
  };
}
