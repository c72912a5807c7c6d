// Writes reference/messages/generated/ from schemas/. Run from the project's root.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { compile, type JSONSchema } from "json-schema-to-typescript";

const OUT = "reference/messages/generated";
const EXTERNAL_REF = /^([a-z0-9-]+)\.json#\/\$defs\/(\w+)$/;

const namespaceOf = (file: string): string => file.replaceAll("-", "_");

/** Reads a schema, and turns each reference to another file into an import, so a type is declared once. */
function load(file: string): { schema: JSONSchema; imports: Set<string> } {
  const imports = new Set<string>();
  const schema: JSONSchema = JSON.parse(readFileSync(`schemas/${file}`, "utf8"), (_, value: JSONSchema) => {
    const [, other, name] = EXTERNAL_REF.exec(value?.$ref ?? "") ?? [];
    if (other === undefined) return value;
    imports.add(other);
    const { $ref: _ref, ...rest } = value;
    return { ...rest, tsType: `${namespaceOf(other)}.${name}` };
  });
  return { schema, imports };
}

rmSync(OUT, { recursive: true, force: true });
mkdirSync(OUT);
for (const file of readdirSync("schemas").filter((name) => name.endsWith(".json"))) {
  const { schema, imports } = load(file);
  const header = [
    `// Generated from schemas/${file} by \`npm run generate:types\`.`,
    ...[...imports].sort().map((other) => `import type * as ${namespaceOf(other)} from "./${other}.js";`),
  ];
  // The generator skips definitions that the root does not reach, so give it a root that reaches all.
  const { $defs = {}, title: _title, $id: _id, ...root } = schema;
  const all = Object.keys($defs).map((name) => [name, { $ref: `#/$defs/${name}` }]);
  const properties = { ...Object.fromEntries(all), ...(root.type || root.$ref ? { root } : {}) };
  const source = await compile(
    { type: "object", additionalProperties: false, properties, $defs },
    "Definitions",
    {
      bannerComment: header.join("\n"),
      ignoreMinAndMaxItems: true,
      style: { printWidth: 110 },
    },
  );
  writeFileSync(`${OUT}/${file.replace(/\.json$/, ".ts")}`, source);
}
