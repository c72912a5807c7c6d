import type { Curve } from "../primitives/curve.js";
import { capdpPaper } from "./capdp/paper.js";
import { capdpV1 } from "./capdp/v1.js";
import { grittiPaper } from "./gritti/paper.js";
import { grittiV1 } from "./gritti/v1.js";
import { mbPaper } from "./mb/paper.js";
import { mbV1 } from "./mb/v1.js";
import { murPaper } from "./mur/paper.js";
import { murV1 } from "./mur/v1.js";
import type { Suite } from "./suite.js";
import { tbPaper } from "./tb/paper.js";
import { tbV1 } from "./tb/v1.js";
import { validated } from "./validated.js";
import { wangPaper } from "./wang/paper.js";
import { wangV1 } from "./wang/v1.js";
import { wangRsaPaper } from "./wang-rsa/paper.js";
import { wangRsaV1 } from "./wang-rsa/v1.js";

const FACTORIES: readonly ((curve: Curve) => Suite)[] = [
  // One line a scheme.
  ...[wangPaper, wangV1],
  ...[wangRsaPaper, wangRsaV1],
  ...[tbPaper, tbV1],
  ...[mbPaper, mbV1],
  ...[murPaper, murV1],
  ...[grittiPaper, grittiV1],
  ...[capdpPaper, capdpV1],
];

const built = new WeakMap<Curve, readonly Suite[]>();

/** Every suite, on one back end. */
export function suitesOn(curve: Curve): readonly Suite[] {
  const suites = built.get(curve) ?? FACTORIES.map((create) => validated(create(curve)));
  built.set(curve, suites);
  return suites;
}

export function suiteOn(curve: Curve, id: string): Suite {
  const suites = suitesOn(curve);
  const suite = suites.find((candidate) => candidate.id === id);
  if (suite === undefined) {
    throw new RangeError(
      `there is no suite ${JSON.stringify(id)}: choose from ${suites.map((s) => s.id).join(", ")}`,
    );
  }
  return suite;
}
