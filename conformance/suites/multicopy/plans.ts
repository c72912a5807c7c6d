/** What the plans of tb and mb have in common. */

import { curveAlgebra } from "../../adversaries/algebra.js";
import type { TestPlan } from "../../cases/plan.js";
import {
  BLS_KEYS,
  BLS_TAGS,
  ENCRYPTED_COPIES,
  EVERY_SUITE,
  LISTED_CHALLENGE,
  SIGNED_STATE,
} from "../../cases/requirements.js";
import { copyVectors, encryptedCopyVectors, signedCopyCountVectors } from "../../cases/vectors/copies.js";
import { blsKeyVectors } from "../../cases/vectors/keys.js";
import { listedChallengeVectors } from "../../cases/vectors/listed-challenge.js";
import { curveProofVectors } from "../../cases/vectors/points.js";
import { GENERAL_VECTORS, V1_VECTORS } from "../../cases/vectors/sets.js";
import { numberReuse } from "./attacks/number-reuse.js";
import { sectorSums } from "./attacks/sector-sums.js";
import { separateTagsReused } from "./attacks/separate-tags.js";
import { splice } from "./attacks/splice.js";
import { distinctCopiesCase } from "./copies-live.js";
import { MULTICOPY_GLOSSARY } from "./glossary.js";
import { searchCases } from "./search-live.js";
import { SEARCH_SWEEP } from "./search-sweep.js";
import { searchVectors } from "./search-vectors.js";
import { multicopyPaperVectors, multicopyV1Vectors, multicopyVectors } from "./vectors.js";

type Layer = Pick<TestPlan, "requirements" | "vectors">;

const COMMON: Layer = {
  requirements: [
    EVERY_SUITE,
    BLS_KEYS,
    BLS_TAGS,
    ENCRYPTED_COPIES,
    {
      keygen: ["MC-1"],
      setup: ["MC-3"],
      prepareUpdate: ["MC-3"],
      prove: ["MC-5"],
      verify: ["MC-7"],
      proveCopies: ["MC-9"],
      locateCopies: ["MC-10"],
    },
  ],
  vectors: [curveProofVectors, copyVectors, encryptedCopyVectors, multicopyVectors, searchVectors],
};

export const PAPER: Layer = {
  requirements: [
    LISTED_CHALLENGE,
    {
      setup: ["MCP-1"],
      store: ["MCP-3"],
      prepareUpdate: ["MCP-2"],
      proveUpdate: ["MCP-4"],
      verifyUpdate: ["MCP-4"],
      signUpdate: ["MCP-4"],
      commit: ["MCP-5"],
    },
  ],
  vectors: [...GENERAL_VECTORS, listedChallengeVectors, multicopyPaperVectors],
};

export const V1: Layer = {
  requirements: [SIGNED_STATE],
  vectors: [...V1_VECTORS, blsKeyVectors, signedCopyCountVectors, multicopyV1Vectors],
};

const shape = (blockSize: number, copies: number, separateTags = 0) => ({ blockSize, copies, separateTags });

export function multicopyPlan(
  profile: Layer,
  own: Layer & Pick<TestPlan, "suite" | "flaws" | "glossary" | "traits">,
): TestPlan {
  const layers = [profile, COMMON, own];
  const plan: TestPlan = {
    ...own,
    glossary: [...MULTICOPY_GLOSSARY, ...(own.glossary ?? [])],
    parameters: shape(48, 2),
    variants: {
      "copies-1": shape(8, 1),
      "copies-3": shape(8, 3),
      "copies-20": shape(8, 20),
      "separate-tags": shape(8, 3, 1),
    },
    algebra: curveAlgebra,
    sweep: SEARCH_SWEEP,
    adversaries: [sectorSums, separateTagsReused, numberReuse, splice],
    requirements: layers.flatMap(({ requirements }) => requirements),
    vectors: layers.flatMap(({ vectors }) => vectors),
  };
  return { ...plan, cases: [distinctCopiesCase(plan), ...searchCases(plan)] };
}
