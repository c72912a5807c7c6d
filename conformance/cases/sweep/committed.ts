/** The part of the sweep that is small enough to be committed as vectors. */
import type { Given } from "../../../reference/messages/generated/vectors.js";
import { requirementsOf } from "../suite-under-test.js";
import { type Draft, kebab } from "../vectors/builder.js";
import { replyTo } from "./field-sweep.js";
import type { Judged } from "./scenario.js";
import { CHANGING, partOf, reasonOf, type Script, type Step } from "./script.js";
import { type Change, type HonestCall, Variations } from "./variations.js";

const slug = (name: string): string => kebab(name).replace(/[^a-z0-9]+/g, "-");

/** Gives each step the earlier calls that it depends on: those that have changed the prover since it last stored a file. */
export function withGiven(steps: readonly Step[]): (Step & { given: Given[] })[] {
  let held: Given[] = [];
  return steps.map((step) => {
    const { method, params, reply } = step;
    const given = partOf(method).role === "prover" && method !== "store" ? held : [];
    if (reply.verdict === "accept" && CHANGING.includes(method))
      held = [...given, { method, params, outcome: "valid" }];
    return { ...step, given };
  });
}

export function draftsOf(plan: Judged, steps: readonly Step[], about: string, prefix = "sweep"): Draft[] {
  return withGiven(steps)
    .filter(({ isAside, mayReject }) => !isAside && !mayReject)
    .map(({ name, method, params, reply, given, requirements = [] }) => {
      const reason = reasonOf(reply);
      const shown = [...requirementsOf(plan, method), ...requirements];
      return {
        id: `${plan.suite}/${kebab(method)}/${prefix}-${slug(name)}`,
        comment: `${about}: ${name}.`,
        method,
        params,
        given,
        outcome: reason ? "invalid" : "valid",
        reason,
        requirements: reason ? [] : shown.length > 0 ? shown : ["ADAPT-1"],
      };
    });
}

/** The faults that get past a schema, or that a common validator lets through. The others only take room. */
export const isWorthCommitting = ({ fault, field }: Change, isMalformed: boolean): boolean =>
  isMalformed
    ? fault.name === "above maximum" ||
      (fault.name === "with line feed" && field.node.minLength !== field.node.maxLength)
    : fault.kind === "value" || field.kind === "SigningKey";

/** The variations of an honest call that must be rejected, each on its own. */
export function rejectedVariations(
  script: Script,
  title: string,
  honest: HonestCall,
  isChosen: (change: Change) => boolean,
  isKept: (change: Change, isMalformed: boolean) => boolean,
): void {
  const variations = new Variations(honest);
  script.prepare(title, honest);
  for (const change of variations.changes().filter(isChosen)) {
    // Where a fault can be signed again, that is the stricter test.
    for (const { name, call } of variations.of(change).slice(-1)) {
      const reply = replyTo(script, call);
      if (reply?.verdict === "reject" && isKept(change, reasonOf(reply) === "MSG-1"))
        script.add(`${title} ${name}`, call, reply, {});
      if (reply?.verdict === "accept" && honest.evidence) script.prepare(title, honest);
    }
  }
}
