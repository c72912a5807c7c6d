/** Runs the reference on what a file holds, and records each step. */
import type { Endpoint } from "../../reference/adapter/endpoint.js";
import type { InspectedRun } from "../../reference/messages/generated/inspect.js";
import { attempt, Rejection } from "../../reference/primitives/rejection.js";
import { type Step, type Traced, watch } from "../../reference/primitives/trace.js";
import { inWords } from "./checks-in-words.js";

const SHOWN_ITEMS = 8;

/** How much of each intermediate value a run shows. Those that are computed from a secret can give it away. */
export type Shown = "none" | "start" | "all";

function valueText(value: Traced, shown: Shown): string {
  if (shown === "none") return "(not shown)";
  if (typeof value !== "object")
    return shown === "start" && `${value}`.length > 192 ? `${`${value}`.slice(0, 64)}...` : `${value}`;
  const items = shown === "all" ? value : value.slice(0, SHOWN_ITEMS);
  const more = items.length < value.length ? [`${value.length - items.length} more`] : [];
  return `[${[...items.map((item) => valueText(item, shown)), ...more].join(", ")}]`;
}

export interface Ran {
  readonly run: InspectedRun;
  readonly rejection?: Rejection;
}

/** The steps of a check that throws a `Rejection`. A step that recurs is listed where it first holds. */
export function runCheck(title: string, shown: Shown, check: () => unknown): Ran {
  const steps: InspectedRun["steps"] = [];
  const seen = new Set<string>();
  function record(step: Step): void {
    if (step.kind === "value") steps.push({ name: step.name, value: valueText(step.value, shown) });
    else if (!step.held) steps.push({ requirement: step.requirement, held: false });
    else if (!seen.has(step.requirement)) {
      steps.push({ requirement: step.requirement, held: true, meaning: inWords(step.requirement) });
      seen.add(step.requirement);
    }
  }
  const rejection = watch(record, () => attempt(check));
  if (!(rejection instanceof Rejection)) return { run: { title, steps, outcome: "accepted" } };
  const { requirement, fault } = rejection;
  if (requirement === "STATE-8") return { run: { title, steps, outcome: "outdated" }, rejection };
  const last = steps.findLast((step) => "held" in step && !step.held && step.requirement === requirement);
  if (last) Object.assign(last, { meaning: fault });
  else steps.push({ requirement, held: false, meaning: fault });
  return { run: { title, steps, outcome: "rejected" }, rejection };
}

/** An adapter's method as a check. Returns its outputs. */
export function called(endpoint: Endpoint, method: string, params: object): Record<string, unknown> {
  const { verdict, reason = "", ...outputs } = endpoint(method, params);
  if (verdict === "accept") return outputs;
  const [requirement = "", ...fault] = reason.split(": ");
  throw new Rejection(requirement, fault.join(": "));
}
