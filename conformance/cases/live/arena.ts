import { toHex } from "../../../reference/primitives/bytes.js";
import { recalling } from "../../adapters/recalling.js";
import type { Arena } from "../../adversaries/adversary.js";
import { diceFrom } from "../../adversaries/scene.js";
import { makeArena } from "../arena.js";
import type { CaseContext } from "../case.js";
import type { Kit } from "../kit.js";

const arenas = new WeakMap<Kit, { seed: string; data: CaseContext["data"]; arena: Arena }>();

/** The arena of a run. Games never change it, so a suite's cases share one set-up. */
export function liveArena(kit: Kit, { seed, data }: CaseContext): Arena {
  const last = arenas.get(kit);
  if (last?.seed === toHex(seed) && last.data === data) return last.arena;
  const arena = makeArena(kit, recalling, diceFrom(seed).under(kit.suite), data);
  arenas.set(kit, { seed: toHex(seed), data, arena });
  return arena;
}
