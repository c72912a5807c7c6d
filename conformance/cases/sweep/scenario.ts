/** A scenario writes a script. That becomes a case for each role and feature in it, or committed vectors. */

import { equalBytes, toHex } from "../../../reference/primitives/bytes.js";
import { itemAt } from "../../../reference/primitives/lists.js";
import { memoize } from "../../../reference/primitives/memo.js";
import { type NamedRandomness, randomnessFrom } from "../../adversaries/test-file.js";
import type { Case, Peer } from "../case.js";
import { expectReply } from "../expect.js";
import { type RequirementsByMethod, requirementsOf, type SuiteUnderTest } from "../suite-under-test.js";
import { knowingCurve } from "./known-exponents.js";
import { type Part, partOf, reasonOf, Script, type Step } from "./script.js";

export interface Scenario {
  /** Unique among those of its suite that test one role and feature. */
  readonly name: string;
  readonly comment: string;
  /** The methods under test, each with the requirements that the scenario is sure to test there. */
  readonly tests: RequirementsByMethod;
  /** Some of its calls are large, and get more time. */
  readonly isLarge?: boolean;
  /** Its script has a few long strings many times over, each of which another thread would have to copy. */
  readonly repeatsStrings?: boolean;
  /** It tests one part, which has to answer all its calls, whatever part they belong to. */
  readonly isWhole?: boolean;
  write(script: Script, randomness: NamedRandomness): void;
}

/** What the sweep needs of a suite to judge replies. */
export type Judged = Pick<SuiteUnderTest, "suite" | "requirements">;

/** How many times the usual time-out a large call gets. */
const LARGE_CALL_TIME = 20;

export const partName = ({ role, feature }: Part): string => [feature, role].filter(Boolean).join("-");

/** A prover's features act on the file that its plain methods have stored. */
export function isFor(part: Part, { method, isAside }: Step): boolean {
  const { role, feature } = partOf(method);
  const isStoring = role === "prover" && feature === undefined && isAside === true;
  return role === part.role && (feature === part.feature || isStoring);
}

/** Puts the steps to an implementation, and fails at the first reply that is not the reference's. */
export async function playSteps(
  plan: Judged,
  steps: readonly Step[],
  peer: Peer,
  time?: number,
): Promise<void> {
  const calls = steps.map(({ method, params }) => ({ method, params: { suite: plan.suite, ...params } }));
  peer.announce?.(calls);
  for (const [at, { name, method, reply, mayReject, requirements = [] }] of steps.entries()) {
    const actual = await peer.call(method, itemAt(calls, at).params, time);
    if (mayReject && actual.verdict === "reject") continue;
    const reason = reasonOf(reply);
    const rules = reason ? [reason] : [...requirementsOf(plan, method), ...requirements];
    expectReply(method, actual, reply, { about: name, ...(rules.length > 0 && { rules }) });
  }
}

export function writeScript(suite: string, scenario: Scenario, seed: Uint8Array, confirm?: boolean): Step[] {
  const script = new Script(suite, knowingCurve, confirm);
  scenario.write(script, randomnessFrom(seed).under(`${suite} sweep`));
  return script.steps;
}

/** Gives a scenario's script. A run can have that done on another thread. */
export type ScriptSource = (suite: string, scenario: Scenario, seed: Uint8Array) => Promise<Step[]>;

let source: ScriptSource = async (suite, scenario, seed) => writeScript(suite, scenario, seed);

export function takeScriptsFrom(other: ScriptSource): void {
  source = other;
}

/** A scenario's cases follow one another, so only the latest scripts are kept. */
const stepsOf = memoize(
  (asked: Parameters<ScriptSource>) => source(...asked),
  4,
  ([suite, scenario, seed]) => `${suite} ${keyOf(scenario)} ${toHex(seed)}`,
);

/** Tells a suite's scenarios apart. */
export const keyOf = ({ name, tests }: Scenario): string => `${name} ${Object.keys(tests)}`;

/** The distinct parts that some methods belong to, each with its methods. */
export function partsOf(methods: readonly string[]): { part: Part; methods: string[] }[] {
  const nameOf = (method: string): string => partName(partOf(method));
  return methods
    .filter((method, at) => methods.findIndex((other) => nameOf(other) === nameOf(method)) === at)
    .map((first) => ({
      part: partOf(first),
      methods: methods.filter((each) => nameOf(each) === nameOf(first)),
    }));
}

export function scenarioCases(plan: Judged, scenario: Scenario): Case[] {
  const { suite } = plan;
  const { name, comment, tests, isLarge } = scenario;
  return partsOf(Object.keys(tests)).map(({ part, methods }) => {
    /** Held here until the case is played, as other connections may push it out of the latest. */
    let prepared: { readonly seed: Uint8Array; readonly script: Promise<Step[]> } | undefined;
    const scriptFor = (seed: Uint8Array): Promise<Step[]> =>
      prepared && equalBytes(prepared.seed, seed) ? prepared.script : stepsOf([suite, scenario, seed]);
    return {
      id: `${suite}/sweep/${partName(part)}/${name}`,
      suite,
      ...part,
      comment,
      requirements: [...new Set(methods.flatMap((method) => tests[method] ?? []))],
      isSweep: true,
      prepare(seed) {
        prepared = { seed, script: scriptFor(seed) };
        // A failure shows when the case itself asks for the script.
        prepared.script.catch(() => {});
      },
      async run({ peer, seed }) {
        const script = scriptFor(seed);
        prepared = undefined;
        const steps = (await script).filter((step) => scenario.isWhole || isFor(part, step));
        if (steps.length === 0) throw new Error(`${name} has no call for the ${partName(part)}`);
        await playSteps(plan, steps, peer, isLarge ? LARGE_CALL_TIME : undefined);
        return undefined;
      },
    };
  });
}
