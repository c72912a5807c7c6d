/** Puts a cheating server behind the HTTP layer, so that a real client can be tried against it. */
import { randomBytes } from "node:crypto";
import { toArray } from "../../reference/primitives/lists.js";
import { mcl } from "../../reference/primitives/mcl.js";
import { serve } from "../../reference/schemes/server.js";
import type { Holding, Suite } from "../../reference/schemes/suite.js";
import type { Keeper, Substitute } from "../../reference/service/server/operations.js";
import type { Adversary } from "../adversaries/adversary.js";
import { randomnessFrom } from "../adversaries/test-file.js";
import { adversariesOf, makeHonestSide } from "../cases/games.js";
import type { TestPlan } from "../cases/plan.js";
import { suiteOf } from "../cases/suite-under-test.js";
import { PLANS, planOf } from "../suites/all.js";

export interface ServedCheat {
  readonly summary: string;
  /** The suites in which the adversary can play. */
  readonly suites: readonly Suite[];
  readonly substitute: Substitute;
}

export const cheatsOf = (plan: TestPlan): Adversary[] =>
  adversariesOf(plan, mcl).filter(({ corrupt }) => corrupt);

/** The cheat works on a copy of the records in memory. It never writes to the store, so the tree nodes there stay valid. */
function corrupted(name: string, suite: Suite, stored: Holding): Keeper {
  const plan = planOf(suite.id);
  const randomness = randomnessFrom(randomBytes(32));
  const disk = { holding: { ...stored, records: toArray(stored.records) } as Holding };
  const honest = serve(suite, disk);
  const { parameters } = suite.summarize(stored.state);
  const cheat = cheatsOf(plan)
    .find((adversary) => adversary.name === name)
    ?.corrupt?.({
      suite,
      curve: mcl,
      algebra: plan.algebra?.(mcl),
      disk,
      honest,
      random: randomness.stream("adversary"),
      neighbour: (owner) => makeHonestSide({ ...plan, parameters }, mcl, randomness).neighbour(owner).holding,
    });
  return {
    ...honest,
    ...cheat,
    get holding() {
      return disk.holding;
    },
  };
}

export function cheatNamed(name: string): ServedCheat {
  const all = PLANS.flatMap((plan) => cheatsOf(plan).map((adversary) => ({ plan, adversary })));
  const players = all.filter(({ adversary }) => adversary.name === name);
  const [first] = players;
  if (first === undefined) {
    const names = new Set(all.map(({ adversary }) => adversary.name));
    throw new Error(`there is no cheating server "${name}": choose from ${[...names].join(", ")}`);
  }
  const keepers = new Map<string, Keeper>();
  return {
    summary: first.adversary.summary,
    suites: players.map(({ plan }) => suiteOf(plan, mcl)),
    substitute(suite, fileId, holding) {
      const keeper = keepers.get(fileId) ?? corrupted(name, suite, holding);
      keepers.set(fileId, keeper);
      return keeper;
    },
  };
}
