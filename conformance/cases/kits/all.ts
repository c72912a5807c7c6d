import type { Kit } from "../kit.js";
import { capdpKits } from "./capdp.js";
import { grittiKits } from "./gritti.js";
import { mbKits } from "./mb.js";
import { murKits } from "./mur.js";
import { tbKits } from "./tb.js";
import { wangKits } from "./wang.js";
import { wangRsaKits } from "./wang-rsa.js";

/** One kit for each suite of the reference. */
export const KITS: readonly Kit[] = [
  // One line a scheme.
  ...wangKits,
  ...wangRsaKits,
  ...tbKits,
  ...mbKits,
  ...murKits,
  ...grittiKits,
  ...capdpKits,
];

export function kitOf(suite: string): Kit {
  const kit = KITS.find((candidate) => candidate.suite === suite);
  if (kit === undefined) throw new RangeError(`there is no suite ${JSON.stringify(suite)}`);
  return kit;
}
