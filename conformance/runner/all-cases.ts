import { BLACK_BOX_CASES } from "../black-box/index.js";
import type { Case } from "../cases/case.js";
import { HTTP_CATALOGUE } from "../http/index.js";
import { casesOf, SUITE_IDS } from "../suites/catalogue.js";

/** The cases of all three kinds of run: through an adapter, as a black box, and against a server. */
export const allCases = (): Case[] => [
  ...SUITE_IDS.flatMap(casesOf),
  ...BLACK_BOX_CASES,
  ...HTTP_CATALOGUE.suiteIds.flatMap((suite) => HTTP_CATALOGUE.casesOf(suite)),
];
