/** Walks a message beside its schema, and says what each value is. */
import { readdirSync, readFileSync } from "node:fs";
import type { Message } from "../../reference/messages/message.js";
import { definitionOf } from "../../reference/messages/message.js";
import { addSchema, type SchemaFile } from "../../reference/messages/schema.js";
import type { Suite } from "../../reference/schemes/suite.js";
import type { JsonPath } from "../adversaries/json.js";
import { packaged } from "../cases/replay.js";

/** As much of JSON Schema as schemas/ uses. `$comment` names the section of the spec. */
export interface SchemaNode {
  readonly $ref?: string;
  readonly $comment?: string;
  readonly description?: string;
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly required?: readonly string[];
  readonly properties?: Readonly<Record<string, SchemaNode>>;
  readonly items?: SchemaNode;
  readonly oneOf?: readonly SchemaNode[];
}

export interface LoadedSchema extends SchemaFile {
  readonly $defs: Readonly<Record<string, SchemaNode>>;
}

export interface Field {
  readonly path: JsonPath;
  readonly value: unknown;
  /** The name of the value's definition, such as `G1`. */
  readonly kind: string | undefined;
  readonly meaning: string | undefined;
  readonly section: string | undefined;
}

export const SCHEMAS: ReadonlyMap<string, LoadedSchema> = new Map(
  readdirSync(packaged("schemas/"))
    .filter((name) => name.endsWith(".json"))
    .map((name) => [name, addSchema(JSON.parse(readFileSync(packaged(`schemas/${name}`), "utf8")))]),
);

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const isMessage = (value: unknown): value is Message & Record<string, unknown> =>
  isObject(value) && typeof value.suite === "string" && typeof value.type === "string";

/** Whether an object is meant as this branch of a choice. */
function isBranchOf(node: SchemaNode, value: unknown): boolean {
  if (!isObject(value)) return node.properties === undefined;
  const fixedFieldsAgree = Object.entries(node.properties ?? {}).every(([name, field]) =>
    ("const" in field ? [field.const] : (field.enum ?? [value[name]])).includes(value[name]),
  );
  return fixedFieldsAgree && (node.required ?? []).every((name) => name in value);
}

interface Place {
  readonly file: LoadedSchema;
  readonly node: SchemaNode;
  readonly kind?: string;
  readonly meaning?: string;
  readonly section?: string;
}

/** Follows references and choices. A field's own description goes before that of its kind. */
function resolve(place: Place, value: unknown): Place {
  const { node } = place;
  const here = {
    ...place,
    meaning: place.meaning ?? node.description,
    section: node.$comment ?? place.section,
  };
  if (node.oneOf) {
    const branches = node.oneOf.map((branch) => resolve({ ...here, node: branch }, value));
    return branches.find((branch) => isBranchOf(branch.node, value)) ?? here;
  }
  const [name, kind] = node.$ref?.split("#/$defs/") ?? [];
  const file = name ? SCHEMAS.get(name) : place.file;
  const target = kind === undefined ? undefined : file?.$defs[kind];
  return file && target ? resolve({ ...here, file, node: target, kind }, value) : here;
}

function* walk(start: Place, value: unknown, path: JsonPath): Generator<Field> {
  const { file, node, kind, meaning, section } = resolve(start, value);
  if (Array.isArray(value) && value.length > 0) {
    // The items of a plain list mean what the list means. Those of a list of objects explain themselves.
    const inherited = typeof value[0] === "object" && !Array.isArray(value[0]) ? undefined : meaning;
    for (const [at, item] of value.entries()) {
      yield* walk({ file, node: node.items ?? {}, meaning: inherited, section }, item, [...path, at]);
    }
  } else if (isObject(value)) {
    for (const [name, inner] of Object.entries(value)) {
      if (isMessage(value) && (name === "suite" || name === "type")) continue;
      yield* walk({ file, node: node.properties?.[name] ?? {}, section }, inner, [...path, name]);
    }
  } else yield { path, value, kind, meaning, section };
}

/** The schema file that defines a message: its suite's, or one that all suites share. */
export function schemaOf(suite: Suite, { type }: Message): LoadedSchema | undefined {
  const definition = definitionOf(type);
  const defines = (file: LoadedSchema): boolean => {
    const node = Object.hasOwn(file.$defs, definition) ? file.$defs[definition] : undefined;
    const fields = node && resolve({ file, node }, undefined).node;
    const { type: named, suite: only } = (fields?.oneOf?.[0] ?? fields)?.properties ?? {};
    return named?.const === type && (only?.const ?? suite.id) === suite.id;
  };
  const shared = [...SCHEMAS.values()].filter(
    ({ $id }) => !/-(v1|paper)\.json$/.test($id) && $id !== "core.json",
  );
  return [SCHEMAS.get(suite.schema.$id), ...shared].find((file) => file && defines(file));
}

/** What a well-formed message is, and each value in it. */
export function explain(
  file: LoadedSchema,
  message: Message,
): Pick<Field, "meaning" | "section"> & { fields: Field[] } {
  const place = { file, node: { $ref: `#/$defs/${definitionOf(message.type)}` } };
  const { meaning, section } = resolve(place, message);
  return { meaning, section, fields: [...walk(place, message, [])] };
}
