/** Mutants patch the compiled reference, so these tests load the built modules. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { allMutants, MISTAKES } from "../../dist/conformance/mutants/all.js";
import { checksInReference, EXCLUDED } from "../../dist/conformance/mutants/checks.js";
import { applyPatch, isOfService, REFERENCE } from "../../dist/conformance/mutants/mutant.js";
import { readSpec } from "../review/requirements.js";

const mutants = allMutants();

function patchedSources({ patches }) {
  const sources = new Map();
  for (const patch of patches) {
    const before = sources.get(patch.file) ?? readFileSync(new URL(patch.file, REFERENCE), "utf8");
    sources.set(patch.file, applyPatch(before, patch));
    expect(sources.get(patch.file)).not.toBe(before);
  }
  return sources;
}

test.each(mutants)("each patch of $name fits in one place, and changes it", (mutant) => {
  expect(patchedSources(mutant).size).toBeGreaterThan(0);
});

// Such a mutant would crash, and any case would kill it.
test("no mutant uses a name that its module lacks", () => {
  const files = new Map(
    mutants.flatMap((mutant) =>
      [...patchedSources(mutant)].map(([file, source]) => [`${mutant.name}/${file}`, source]),
    ),
  );
  const options = { allowJs: true, checkJs: true, noResolve: true, noLib: true, types: [] };
  const getSourceFile = (name) => ts.createSourceFile(name, files.get(name), ts.ScriptTarget.Latest);
  const program = ts.createProgram([...files.keys()], options, {
    ...ts.createCompilerHost(options),
    getSourceFile,
  });
  const unknown = program.getSemanticDiagnostics().flatMap(({ file, messageText }) => {
    const [, name] = /^(?:Cannot find name|No value exists .* property) '(\w+)'/.exec(messageText) ?? [];
    return name === undefined || name in globalThis ? [] : [`${file.fileName}: ${name}`];
  });
  expect(unknown).toEqual([]);
});

test("a patch that fits no place, or two, is refused", () => {
  const patch = { file: "a.js", find: "f(x, y)", replace: "$&" };
  expect(applyPatch("1 + f(x,\n  y)", patch)).toBe("1 + $&");
  expect(() => applyPatch("f(x)", patch)).toThrow("fits 0 places");
  expect(() => applyPatch("f(x, y) + f(x, y)", patch)).toThrow("fits 2 places");
});

test("the scan finds every check in the source", () => {
  const source = readdirSync("reference", { recursive: true })
    .filter((name) => /(?<!\.test|\.fixture)\.ts$/.test(name))
    .map((name) => readFileSync(join("reference", name), "utf8"))
    .join("");
  const count = (pattern) => source.match(pattern).length;
  const refusals = count(/new Refusal\(/g);
  const ids = checksInReference().map(({ id }) => id);
  expect(ids).toHaveLength(count(/(?<!function )\bmust\(/g) + refusals);
  expect(ids).toEqual(expect.arrayContaining(Object.keys(EXCLUDED)));
  expect(mutants.filter(isOfService).length + Object.keys(EXCLUDED).length).toBeGreaterThanOrEqual(refusals);
});

test("each mutant has its own name, and breaks a requirement of the spec", () => {
  const ids = new Set(readSpec().requirements.map(({ id }) => id));
  expect(new Set(mutants.map(({ name }) => name)).size).toBe(mutants.length);
  expect(mutants.filter(({ breaks }) => !ids.has(breaks))).toEqual([]);
  expect(MISTAKES.length).toBeGreaterThanOrEqual(30);
});
