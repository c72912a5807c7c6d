/** What the search for corrupted copies adds to the sweep. */

import { searchOf } from "../../../reference/adapter/search.js";
import type { Message } from "../../../reference/messages/message.js";
import { range } from "../../../reference/primitives/lists.js";
import { sample } from "../../../reference/structures/challenge.js";
import { changed, valueAt } from "../../adversaries/json.js";
import type { TestPlan } from "../../cases/plan.js";
import { damaged } from "../../cases/sweep/exchanges.js";
import { type HonestRun, runScenario } from "../../cases/sweep/honest-run.js";
import { outdatedAudit } from "../../cases/sweep/role-calls.js";
import type { Script } from "../../cases/sweep/script.js";
import { onProver } from "../../cases/vectors/calls.js";

const searchable = (run: HonestRun): HonestRun =>
  run.once("searchable", () => run.withParameters({ separateTags: 1 }));

function locating(run: HonestRun) {
  const { anchor, holding } = run.file;
  const { challenge } = run.audit(run.listed);
  const answer = (asked: Message): Message => searchOf(run.suite).prove(holding, asked);
  return {
    params: { anchor, challenge, proof: answer(challenge) },
    derived: [
      {
        path: ["proof"],
        from: [["challenge"]],
        compute: (params: object) => answer(valueAt(params, ["challenge"])),
      },
    ],
  };
}

function searches(script: Script, small: HonestRun): void {
  for (const copies of [1, 5, 12]) {
    const run = small.withParameters(
      { blockSize: 2, copies, separateTags: 1 },
      { data: Uint8Array.of(1, 2, 3) },
    );
    const { anchor, holding } = run.file;
    const { challenge } = run.audit({ count: 2 });
    script.valid(`${copies} copies`, onProver(run.file, "proveCopies", { challenge }));
    const random = run.randomness.stream("corrupted");
    const sets = [[], [0], [copies >> 1], [copies - 1], [2, 10], sample(random, 3, copies), range(copies)];
    for (const corrupted of sets.filter((set) => set.every((copy) => copy < copies))) {
      const held = corrupted.reduce((before, copy) => damaged(before, { index: copy % 2, copy }), holding);
      const proof = searchOf(run.suite).prove(held, challenge);
      script.valid(`of ${copies} copies, those corrupted are [${corrupted}]`, {
        method: "locateCopies",
        params: { anchor, challenge, proof },
      });
    }
    // Errors in the sigmas cancel within a range, so the outcome shows where Search splits.
    const proof = searchOf(run.suite).prove(damaged(holding, { index: 0 }), challenge);
    for (const copy of range(copies - 1)) {
      const swapped = changed(proof, ["sigmas"], (sigmas: string[]) =>
        sigmas.toSpliced(copy, 2, ...sigmas.slice(copy, copy + 2).reverse()),
      );
      script.valid(`of ${copies} copies, 0 corrupted, and the sigmas at ${copy} and after swapped`, {
        method: "locateCopies",
        params: { anchor, challenge, proof: swapped },
      });
    }
  }
}

export const SEARCH_SWEEP: TestPlan["sweep"] = {
  calls: [
    {
      name: "prove-copies",
      method: "proveCopies",
      make: (run) =>
        onProver(searchable(run).file, "proveCopies", {
          challenge: searchable(run).audit(run.counted).challenge,
        }),
    },
    {
      name: "locate-copies",
      repeats: ["anchor", "challenge"],
      method: "locateCopies",
      make: (run) => locating(searchable(run)),
    },
    {
      name: "locate-notice",
      method: "locateCopies",
      repeats: ["proof"],
      varies: ["proof"],
      make: (run) => ({
        params: outdatedAudit(searchable(run)),
        // MC-9 lets a party put either MC-8 or the notice first.
        admits: (params) => valueAt(params, ["anchor", "state", "parameters", "separateTags"]) !== 0,
      }),
    },
  ],
  scenarios: (plan) => [
    runScenario(
      plan,
      {
        name: "searches",
        comment: "Searches among 1, 5 and 12 copies, with damage in each part.",
        tests: { proveCopies: ["MC-9"], locateCopies: ["MC-10"] },
      },
      searches,
    ),
  ],
};
