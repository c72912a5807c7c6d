// The part of the build that follows tsc: writes the modules that are imported as #built/. Run from the project's root.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import wabt from "wabt";
import { fieldWat } from "../reference/primitives/field-wat.js";
import { bundle } from "./bundle.js";
import { validatorModules } from "./validators.js";

const SOURCES = { simd: readFileSync("reference/primitives/simd.wat", "utf8"), field: fieldWat() };

const { parseWat } = await wabt();

function assembledExport([name, source]: [string, string]): string {
  const module = parseWat(`${name}.wat`, source);
  module.validate();
  return `export const ${name} = Buffer.from("${Buffer.from(module.toBinary({}).buffer).toString("hex")}", "hex");\n`;
}

mkdirSync("dist/built", { recursive: true });
writeFileSync("dist/built/wasm.js", Object.entries(SOURCES).map(assembledExport).join(""));
for (const [name, code] of validatorModules()) writeFileSync(`dist/built/${name}`, code);
await bundle("dist/conformance/cli/frequent.js", "dist/built/frequent.js");
await bundle("dist/reference/service/threads/worker.js", "dist/built/client-worker.js");
await bundle("dist/reference/service/server/worker.js", "dist/built/server-worker.js");
