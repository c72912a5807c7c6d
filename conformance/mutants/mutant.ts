import { readdirSync, readFileSync } from "node:fs";

/** The compiled reference. Mutants exist only in the built package. */
export const REFERENCE = new URL("../../reference/", import.meta.url);

/** A change to the text of one compiled module of the reference. White space in `find` matches any. */
export interface Patch {
  readonly file: string;
  readonly find: string;
  readonly replace: string;
}

/** The reference with one rule broken. */
export interface Mutant {
  readonly name: string;
  readonly summary: string;
  /** The requirement that it breaks. The cases that name it are tried first. */
  readonly breaks: string;
  readonly patches: readonly Patch[];
}

/** The id of each `must` in a module. */
const CHECK = /,\s*"([A-Z][A-Z0-9]*-\d+)",\s/g;

/** One mutant for each check in the reference, named after the check's requirement, and the module that makes it. */
export function skipMutants(): (Mutant & { readonly module: string })[] {
  const modules = readdirSync(REFERENCE, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".js"),
  );
  return modules.sort().flatMap((module) =>
    [...readFileSync(new URL(module, REFERENCE), "utf8").matchAll(CHECK)].map(([, id = ""]) => ({
      name: id,
      summary: `Skips the check of ${id}.`,
      breaks: id,
      module: module.replaceAll("\\", "/"),
      patches: [
        {
          file: "primitives/must.js",
          find: "if (!condition)",
          replace: `if (!condition && requirement !== "${id}")`,
        },
      ],
    })),
  );
}

/** Throws unless the patch fits in exactly one place, so that a mutant never silently equals the reference. */
export function applyPatch(source: string, { file, find, replace }: Patch): string {
  const words = find.trim().split(/\s+/);
  const pattern = new RegExp(words.map((word) => word.replace(/[^\w]/g, "\\$&")).join("\\s*"), "g");
  const places = source.match(pattern)?.length ?? 0;
  if (places !== 1) throw new Error(`the patch ${JSON.stringify(find)} fits ${places} places of ${file}`);
  return source.replace(pattern, () => replace);
}
