/** Runs the reference on what a file holds, and records each step. */

import type { Endpoint } from "../../reference/adapter/endpoint.js";
import type { InspectedRun } from "../../reference/messages/generated/inspect.js";
import type { Message } from "../../reference/messages/message.js";
import { Rejection } from "../../reference/primitives/rejection.js";
import { type Step, type Traced, watch } from "../../reference/primitives/trace.js";

const SHOWN_ITEMS = 8;

function valueText(value: Traced): string {
  if (typeof value !== "object")
    return typeof value === "string" && value.length > 192 ? `${value.slice(0, 64)}...` : `${value}`;
  const more = value.length > SHOWN_ITEMS ? [`${value.length - SHOWN_ITEMS} more`] : [];
  return `[${[...value.slice(0, SHOWN_ITEMS).map(valueText), ...more].join(", ")}]`;
}

export interface Call {
  readonly title: string;
  readonly method: string;
  readonly params: object;
  /** Values that are computed from a secret can give it away. */
  readonly hideValues: boolean;
}

/** The call's steps, with a check that recurs listed where it first holds. */
export function runCall(
  endpoint: Endpoint,
  { title, method, params, hideValues }: Call,
): { run: InspectedRun; rejection?: Rejection } {
  const steps: InspectedRun["steps"] = [];
  const held = new Set<string>();
  function record(step: Step): void {
    if (step.kind === "value")
      steps.push({ name: step.name, value: hideValues ? "(not shown)" : valueText(step.value) });
    else if (!step.held || !held.has(step.requirement))
      steps.push({ requirement: step.requirement, held: step.held });
    if (step.kind === "check") held.add(step.requirement);
  }
  const { verdict, reason = "", outdated, corrupted } = watch(record, () => endpoint(method, params));
  if (Array.isArray(corrupted)) steps.push({ name: "corrupted copies", value: valueText(corrupted) });
  if (verdict === "accept") return { run: { title, steps, outcome: "accepted" } };
  const [requirement = "", ...fault] = reason.split(": ");
  return {
    run: { title, steps, outcome: outdated ? "outdated" : "rejected" },
    rejection: new Rejection(requirement, fault.join(": ")),
  };
}

/** Which call checks each kind of answer, and the message that it answers. */
const EXCHANGES: Readonly<Record<string, { method: string; asked: string; param: string }>> = {
  proof: { method: "verify", asked: "challenge", param: "challenge" },
  outdated: { method: "verify", asked: "challenge", param: "challenge" },
  "copy-proof": { method: "locateCopies", asked: "challenge", param: "challenge" },
  "update-proof": { method: "verifyUpdate", asked: "update-request", param: "request" },
};

/** The verifications in a transcript: each answer, against the latest anchor and question before it. */
export function* callsOf(suite: string, messages: readonly Message[], hideValues: boolean): Generator<Call> {
  const latest = new Map<string, Message>();
  for (const [at, message] of messages.entries()) {
    latest.set(message.type, message);
    const exchange = Object.hasOwn(EXCHANGES, message.type) ? EXCHANGES[message.type] : undefined;
    if (exchange === undefined) continue;
    const { method, asked, param } = exchange;
    const missing = ["anchor", asked].find((type) => !latest.has(type));
    if (missing)
      throw new Rejection("MSG-1", `messages[${at}] is an answer with no ${missing} before it: add it`);
    const params = { suite, anchor: latest.get("anchor"), [param]: latest.get(asked), proof: message };
    yield { title: `${method} of messages[${at}]`, method, params, hideValues };
  }
}
