/** Runs failed cases again on their own. One that then passes fails only after earlier calls, and those are looked for. */
import type { Failure } from "../../reference/messages/generated/report.js";
import type { Case } from "../cases/case.js";
import { failureGroups } from "./failure-groups.js";
import { type Run, type RunOptions, runCases } from "./run.js";

export interface Isolation {
  readonly alone: NonNullable<Failure["alone"]>;
  /** The cases to play first, in order. */
  readonly after: readonly Case[];
}

type Options = Pick<RunOptions, "connect" | "seed" | "data" | "signal">;

/** Each try starts a process. The failures that a report shows in full come first. */
const MOST_CASES = 24;
const MOST_SEARCHES = 4;

/** The fewest of the last cases that bring the failure back, by doubling and then halving. */
async function shortestLead(
  history: readonly Case[],
  failsAfter: (earlier: readonly Case[]) => Promise<boolean>,
) {
  let [tooFew, enough] = [0, 1];
  for (
    ;
    !(await failsAfter(history.slice(-enough)));
    [tooFew, enough] = [enough, Math.min(4 * enough, history.length)]
  ) {
    if (enough >= history.length) return undefined;
  }
  while (enough - tooFew > 1) {
    const middle = (tooFew + enough) >> 1;
    if (await failsAfter(history.slice(-middle))) enough = middle;
    else tooFew = middle;
  }
  // The first of them is needed, and often it is all that is.
  const lead = history.slice(-enough);
  return lead.length > 1 && (await failsAfter(lead.slice(0, 1))) ? lead.slice(0, 1) : lead;
}

/** Those that passed alone, by case id. A crash or a hang costs too much to repeat, and an exploration has shrunk its own finding. */
export async function isolateFailures(
  { results, histories }: Run,
  options: Options,
): Promise<Map<string, Isolation>> {
  const groups = failureGroups(results).filter(({ rule }) => rule !== undefined);
  const chosen = [
    ...groups.map(({ results: [first] }) => first),
    ...groups.flatMap(({ results: [, ...rest] }) => rest.slice(0, 2)),
  ];
  const found = new Map<string, Isolation>();
  let searches = 0;
  for (const { id } of chosen.slice(0, MOST_CASES)) {
    const history = histories.find((played) => played.some((each) => each.id === id)) ?? [];
    const at = history.findIndex((each) => each.id === id);
    const failed = history[at];
    if (failed === undefined || failed.isTimed) continue;
    const failsAfter = async (earlier: readonly Case[]): Promise<boolean> =>
      (await runCases({ ...options, cases: [...earlier, failed] })).results.at(-1)?.status === "failed";
    if (at === 0 || (await failsAfter([]))) continue;
    const earlier = history.slice(0, at);
    const after = searches++ < MOST_SEARCHES ? await shortestLead(earlier, failsAfter) : earlier;
    if (options.signal?.aborted) break;
    found.set(id, {
      alone: after ? "needs-earlier-cases" : "not-repeated",
      after: after ?? [],
    });
  }
  return found;
}
