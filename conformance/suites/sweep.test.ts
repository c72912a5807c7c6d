import { ed25519 } from "@noble/curves/ed25519.js";
import { expect, test } from "vitest";
import { createEndpoint, METHOD_SETS } from "../../reference/adapter/endpoint.js";
import { fromHex } from "../../reference/primitives/bytes.js";
import { cachingCurve } from "../../reference/primitives/caching-curve.js";
import { stateFrame } from "../../reference/structures/state.js";
import { flipBit, valueAt } from "../adversaries/json.js";
import { randomnessFrom } from "../adversaries/test-file.js";
import { SCHEMAS } from "../cases/schemas.js";
import { suiteOf } from "../cases/suite-under-test.js";
import { isVaried } from "../cases/sweep/field-scenarios.js";
import { fieldsOfCall, paramsPlace } from "../cases/sweep/fields.js";
import { smallRun } from "../cases/sweep/honest-run.js";
import { callMakersOf, scenariosOf } from "../cases/sweep/index.js";
import { keyOf, writeScript } from "../cases/sweep/scenario.js";
import { reasonOf } from "../cases/sweep/script.js";
import { Variations } from "../cases/sweep/variations.js";
import { PLANS, planOf } from "./all.js";

const seed = new Uint8Array(32);
const SWEPT = PLANS.filter((plan) => !suiteOf(plan, cachingCurve).insecure);
const runs = new Map(SWEPT.map((plan) => [plan.suite, smallRun(plan, cachingCurve, randomnessFrom(seed))]));
/** Its methods carry no messages: they tell a client which server to use. */
const UNSWEPT_FEATURES = ["client"];

const methodsOf = (plan) =>
  METHOD_SETS.filter(
    (set) => set.offeredBy(suiteOf(plan, cachingCurve)) && !UNSWEPT_FEATURES.includes(set.feature),
  ).flatMap((set) => Object.keys(set.methods));

/** Each field under a node, by its own node, with a name for it. */
function declaredUnder(file, node, name, found) {
  const [id, definition] = node.$ref?.split("#/$defs/") ?? [];
  if (definition) {
    const home = SCHEMAS.get(id || file.$id);
    if (!found.seen.has(home.$defs[definition])) {
      found.seen.add(home.$defs[definition]);
      declaredUnder(home, home.$defs[definition], `${home.$id} ${definition}`, found);
    }
  }
  for (const inner of [...(node.oneOf ?? []), ...(node.items ? [node.items] : [])])
    declaredUnder(file, inner, name, found);
  for (const [key, inner] of Object.entries(node.properties ?? {})) {
    if (!(key === "suite" && name.endsWith("Params"))) found.fields.set(inner, `${name}.${key}`);
    declaredUnder(file, inner, `${name}.${key}`, found);
  }
}

/** The fields of the v1 suites' messages and of their methods' parameters that no honest call brings to the sweep. */
function unreached(makersOf) {
  const found = { seen: new Set(), fields: new Map() };
  const reached = new Set();
  for (const plan of SWEPT) {
    const own = SCHEMAS.get(suiteOf(plan, cachingCurve).schema.$id);
    const roots = [
      ...[own, SCHEMAS.get("grant.json")].flatMap((file) =>
        Object.keys(file.$defs).map((name) => [file, name]),
      ),
      [SCHEMAS.get("batch.json"), "BatchProof"],
    ];
    for (const [file, name] of roots) declaredUnder(file, { $ref: `#/$defs/${name}` }, name, found);
    for (const method of methodsOf(plan))
      declaredUnder(paramsPlace(method).file, paramsPlace(method).node, `${method}Params`, found);
    for (const maker of makersOf(plan)) {
      for (const { holder, path } of fieldsOfCall(plan.suite, runs.get(plan.suite).honestCall(maker))) {
        if (isVaried(maker, path)) reached.add(holder.properties?.[path.at(-1)]);
      }
    }
  }
  expect(found.fields.size).toBeGreaterThan(400);
  return [...found.fields].filter(([node]) => !reached.has(node)).map(([, name]) => name);
}

test("the sweep reaches every field of every schema", () => {
  expect(unreached(callMakersOf)).toEqual([]);
});

test("a field that the sweep does not reach is named", () => {
  const withoutPin = (plan) => callMakersOf(plan).filter(({ method }) => method !== "pin");
  expect(unreached(withoutPin)).toContain("pinParams.after");
});

test.each(SWEPT)("$suite has an honest call of each method of its roles and features", (plan) => {
  const called = new Set(callMakersOf(plan).map(({ method }) => method));
  const { prover, verifier } = suiteOf(plan, cachingCurve);
  const primitives = Object.keys(METHOD_SETS.find(({ feature }) => feature === "primitives").methods);
  // `publish` has no parameters, and is evidence for the others.
  const exempt = [...primitives, "publish", ...(verifier.pin && prover.publish ? [] : ["pin"])];
  expect(methodsOf(plan).filter((method) => !called.has(method) && !exempt.includes(method))).toEqual([]);
  const keys = scenariosOf(plan).map(keyOf);
  expect(new Set(keys).size).toBe(keys.length);
});

const ROOT = ["anchor", "state", "root"];
test.each([
  ["wang/v1", "verify-listed", ROOT, "TREE-5"],
  ["tb/v1", "verify-update", ROOT, "TREE-5"],
  ["mb/v1", "verify-listed", ROOT, "TABLE-3"],
  ["wang/v1", "verify-listed", ["anchor", "state", "owner"], "STATE-2"],
  ["gritti/v1", "verify-listed", ["challenge", "state"], "CHAL-5"],
  ["wang/v1", "verify-read", ["proof", "tree", 3, "value"], "READ-3"],
  ["mur/v1", "verify-read", ["proof", "subtrees", 0, 2, "value"], "READ-3"],
  ["capdp/v1", "commit", ["request", "base"], "UPD-5"],
  ["wang-rsa/v1", "commit", ["state", "previous"], "UPD-8"],
  ["capdp/v1", "judge", ["complaint", "receipt", "state", "parameters", "server"], "CAPDP-19"],
  ["mb/v1", "authorize-holder", ["request", "grant", "fileId"], "GRANT-11"],
  ["gritti/v1", "sign-update", ["anchor", "state", "previous"], undefined],
])("in %s, %s with %j changed and signed again has that fault alone", (suite, name, path, reason) => {
  const honest = runs.get(suite).honestCall(callMakersOf(planOf(suite)).find((maker) => maker.name === name));
  const call = createEndpoint(cachingCurve);
  for (const { method, params } of honest.given ?? []) call(method, { suite, ...params });
  const { method, params } = new Variations(honest).resealed(path, flipBit(valueAt(honest.params, path)));
  expect(reasonOf(call(method, { suite, ...params }))).toBe(reason);
});

test("a key of small order comes with a signature that holds under it, and a key with its own proof of possession", () => {
  const plan = planOf("wang/v1");
  const scenario = scenariosOf(plan).find(({ name }) => name === "challenge-listed/anchor");
  const steps = new Map(writeScript(plan.suite, scenario, seed).map((step) => [step.name, step]));
  const signedBy = (name) => steps.get(`anchor.publicKey.signer ${name} signed again`);
  const { publicKey, state } = signedBy("of small order 1").params.anchor;
  expect(
    ed25519.verify(fromHex(state.signature), stateFrame(state), fromHex(publicKey.signer), { zip215: true }),
  ).toBe(true);
  const names = ["of small order 1", "that signs with a cofactor", "of mixed order"];
  expect(names.map((name) => reasonOf(signedBy(name).reply))).toEqual(["SIG-1", "STATE-3", undefined]);
  expect(steps.get("anchor.publicKey.u.0 negated signed again").reply.verdict).toBe("accept");
});
