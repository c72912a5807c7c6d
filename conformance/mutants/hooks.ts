/** Node's module hooks, which patch the reference as it is loaded. No file changes. */
import type { InitializeHook, LoadHook } from "node:module";
import { applyPatch, type Patch, REFERENCE } from "./mutant.js";

let patches: readonly Patch[] = [];

export const initialize: InitializeHook<readonly Patch[]> = (given) => {
  patches = given;
};

export const load: LoadHook = async (url, context, nextLoad) => {
  const loaded = await nextLoad(url, context);
  const own = patches.filter(({ file }) => new URL(file, REFERENCE).href === url);
  return own.length === 0 ? loaded : { ...loaded, source: own.reduce(applyPatch, String(loaded.source)) };
};
