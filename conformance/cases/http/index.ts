/** The cases of `pdp test --server`. */
import { mcl } from "../../../reference/primitives/mcl.js";
import { diceFrom } from "../../adversaries/scene.js";
import type { Case } from "../case.js";
import { suiteOf } from "../kit.js";
import { KITS, kitOf } from "../kits/all.js";
import { ACCESS } from "./access.js";
import { FLOWS } from "./flows.js";
import { Probe } from "./probe.js";
import { REFUSALS } from "./refusals.js";

function casesOf(suite: string): Case[] {
  const kit = kitOf(suite);
  return [...FLOWS, ...ACCESS, ...REFUSALS]
    .filter(({ applies }) => applies?.(suiteOf(kit, mcl)) ?? true)
    .map(({ name, comment, requirements, start, run }) => ({
      id: `${suite}/http/${name}`,
      suite,
      comment,
      requirements,
      role: "prover",
      async run({ peer, seed }) {
        const probe = await Probe.on(peer, kit, diceFrom(seed).under(suite));
        try {
          if (start !== "absent") await probe.stage(start === "public").then(() => probe.admit());
          await run(probe);
        } catch (error) {
          await probe.clear().catch(() => undefined);
          throw error;
        }
        await probe.clear();
        return undefined;
      },
    }));
}

/** The binding is defined for the v1 suites. */
export const HTTP_CATALOGUE = {
  suiteIds: KITS.filter((kit) => !suiteOf(kit, mcl).insecure).map(({ suite }) => suite),
  casesOf,
};
