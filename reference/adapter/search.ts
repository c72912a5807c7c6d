/** The feature `search`: which copies of a file are corrupted (multicopy.md). */

import schema from "../../schemas/adapter-search.json" with { type: "json" };
import type * as wire from "../messages/generated/adapter-search.js";
import { type MethodSet, storedDisk, type WithMessages } from "../schemes/methods.js";
import type { CopySearch, Suite } from "../schemes/suite.js";

export function searchOf({ id, search }: Suite): CopySearch {
  if (search === undefined) throw new TypeError(`${id} has no search for corrupted copies`);
  return search;
}

export const searchMethods: MethodSet = {
  feature: "search",
  schema,
  offeredBy: ({ search }) => search !== undefined,
  methods: {
    proveCopies: {
      role: "prover",
      run: (p: WithMessages<wire.ProveCopiesParams>, session) => ({
        proof: searchOf(session.suite).prove(storedDisk(session).holding, p.challenge),
      }),
    },
    locateCopies: {
      role: "verifier",
      run: (p: WithMessages<wire.LocateCopiesParams>, { suite }) => ({
        corrupted: searchOf(suite).locate(p.anchor, p.challenge, p.proof),
      }),
    },
  },
};
