import { register } from "node:module";
import { MISTAKES } from "./mistakes.js";
import { type Mutant, skipMutants } from "./mutant.js";

/** Makes every later import of the reference a mutant's. */
export function installMutant(name: string): void {
  const all: Mutant[] = [...skipMutants(), ...MISTAKES];
  const mutant = all.find((candidate) => candidate.name === name);
  if (mutant === undefined)
    throw new Error(`there is no mutant ${JSON.stringify(name)}: see pdp mutants --list`);
  register("./hooks.js", import.meta.url, { data: mutant.patches });
}
