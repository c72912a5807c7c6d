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
  const choices = [kit.parameters, ...Object.values(kit.variants ?? {})];
  return [...FLOWS, ...ACCESS, ...REFUSALS].flatMap(
    ({ name, comment, requirements, start, applies, blockSize, run }) => {
      const chosen = choices.find((choice) => applies?.(suiteOf(kit, mcl), choice) ?? true);
      if (chosen === undefined) return [];
      const parameters = { ...chosen, blockSize: blockSize ?? chosen.blockSize };
      return {
        id: `${suite}/http/${name}`,
        suite,
        comment,
        requirements,
        role: "prover",
        async run({ peer, seed }) {
          const probe = await Probe.on(peer, { ...kit, parameters }, diceFrom(seed).under(suite));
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
      };
    },
  );
}

/** The binding is defined for the v1 suites. */
export const HTTP_CATALOGUE = {
  suiteIds: KITS.filter((kit) => !suiteOf(kit, mcl).insecure).map(({ suite }) => suite),
  casesOf,
};
