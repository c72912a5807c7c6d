import { register } from "node:module";
import { allMutants, MISTAKES } from "./all.js";
import type { Mutant } from "./mutant.js";

/** Makes every later import of the reference a mutant's. */
export function installMutant(name: string): void {
  const isNamed = (mutant: Mutant): boolean => mutant.name === name;
  const mutant = MISTAKES.find(isNamed) ?? allMutants().find(isNamed);
  if (mutant === undefined)
    throw new Error(`there is no mutant ${JSON.stringify(name)}: see pdp mutants --list`);
  register("./hooks.js", import.meta.url, { data: mutant.patches });
}
