/** The cases of `pdp test --black-box`. */
import { BLACK_BOX } from "../../reference/adapter/black-box.js";
import type { Case } from "../cases/case.js";
import { caseOf } from "./check.js";
import { coverageChecks } from "./coverage.js";
import { freshnessChecks } from "./freshness.js";
import { honestChecks } from "./honest.js";
import { proofChecks } from "./proofs.js";
import { storageChecks } from "./storage.js";
import { updateChecks } from "./updates.js";

export const BLACK_BOX_CASES: readonly Case[] = [
  ...honestChecks,
  ...coverageChecks,
  ...storageChecks,
  ...proofChecks,
  ...freshnessChecks,
  ...updateChecks,
].map(caseOf);

export const blackBoxCatalogue = {
  suiteIds: [BLACK_BOX],
  casesOf: () => BLACK_BOX_CASES,
  notes: [
    "black-box mode cannot see attacks that need the algebra: proofs that are computed and not merely edited, a server that keeps only sums of blocks or hashes of subtrees, predictable coefficients, weak parameters, or leaks to the auditor. A pass is no proof of security.",
    "a sound verifier that samples as it declares fails a run by bad luck with a chance below 2^-40.",
  ],
};
