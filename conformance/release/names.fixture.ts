/** The names that users rely on, as this build has them. */
import ts from "typescript";
import { expect } from "vitest";
import * as api from "../../reference/index.js";
import { OK, pdp } from "../cli/service.fixture.js";
import { linesOf, readJson } from "./released.fixture.js";

async function outputOf(...args) {
  const result = await pdp(".", ...args);
  expect(result).toMatchObject(OK);
  return result.stdout;
}

export const caseIds = async (...flags) => linesOf(await outputOf("test", "--list", ...flags));

export async function requirementIds() {
  // The status is left out: a requirement with no case is still defined.
  const { stdout } = await pdp(".", "coverage", "--json", "-");
  const { requirements, notObservable } = JSON.parse(stdout);
  return [...requirements, ...notObservable].map(({ id }) => id);
}

function exportedTypes() {
  const path = "dist/reference/index.d.ts";
  const program = ts.createProgram([path], { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const targetOf = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)))
    .filter((symbol) => targetOf(symbol).flags & ts.SymbolFlags.Type)
    .map(({ name }) => name);
}

export function exportNames() {
  const { bin, exports } = readJson("package.json");
  const conditionsOf = (target) => (typeof target === "string" ? ["default"] : Object.keys(target ?? {}));
  return [
    ...Object.keys(api).map((name) => `value ${name}`),
    ...exportedTypes().map((name) => `type ${name}`),
    ...Object.keys(bin).map((name) => `bin ${name}`),
    ...Object.entries(exports).flatMap(([path, target]) =>
      conditionsOf(target).map((condition) => `path ${path} ${condition}`),
    ),
  ];
}

/** The left column of a help page's section, such as `-h, --help` or `put [options] <file>`. */
function termsUnder(heading, help) {
  const section = help.split("\n\n").find((paragraph) => paragraph.startsWith(`${heading}:`)) ?? "";
  return section.match(/(?<=^ {2})\S+( \S+)*/gm) ?? [];
}

function flagsOf(term) {
  const value = term.includes("<") ? " VALUE" : "";
  return term.match(/(?<=^|, )-[\w-]+/g).map((flag) => flag + value);
}

/** A command, its flags, and the same for each command below it. */
export async function commandLines(...path) {
  const help = await outputOf(...path, "--help");
  const command = ["pdp", ...path].join(" ");
  const flags = termsUnder("Options", help).flatMap(flagsOf);
  const lines = [command, ...flags.map((flag) => `${command} ${flag}`)];
  for (const term of termsUnder("Commands", help)) {
    const [name] = term.split(/[ |]/);
    lines.push(...(name === "help" ? [`${command} help`] : await commandLines(...path, name)));
  }
  return lines;
}
