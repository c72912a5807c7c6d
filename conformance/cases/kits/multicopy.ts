/** What the kits of tb and mb have in common. */
import { curveAlgebra } from "../../adversaries/algebra.js";
import { numberReuse } from "../../adversaries/multicopy/number-reuse.js";
import { sectorSums } from "../../adversaries/multicopy/sector-sums.js";
import { separateTagsReused } from "../../adversaries/multicopy/separate-tags.js";
import { splice } from "../../adversaries/multicopy/splice.js";
import type { Kit } from "../kit.js";
import { distinctCopiesCase } from "../live/copies.js";
import { searchCases } from "../live/search.js";
import {
  BLS_KEYS,
  BLS_TAGS,
  ENCRYPTED_COPIES,
  EVERY_SUITE,
  LISTED_CHALLENGE,
  SIGNED_STATE,
} from "../requirements.js";
import { copyVectors, encryptedCopyVectors, signedCopyCountVectors } from "../vectors/copies.js";
import { blsKeyVectors } from "../vectors/keys.js";
import { listedChallengeVectors } from "../vectors/listed-challenge.js";
import { curveProofVectors } from "../vectors/points.js";
import { searchVectors } from "../vectors/search.js";
import { GENERAL_VECTORS, V1_VECTORS } from "../vectors/sets.js";
import { multicopyPaperVectors, multicopyV1Vectors, multicopyVectors } from "./multicopy-vectors.js";

type Layer = Pick<Kit, "requirements" | "vectors">;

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

export function multicopyKit(profile: Layer, own: Layer & Pick<Kit, "suite" | "flaws">): Kit {
  const layers = [profile, COMMON, own];
  const kit: Kit = {
    ...own,
    parameters: shape(48, 2),
    variants: {
      "copies-1": shape(8, 1),
      "copies-3": shape(8, 3),
      "copies-20": shape(8, 20),
      "separate-tags": shape(8, 3, 1),
    },
    algebra: curveAlgebra,
    adversaries: [sectorSums, separateTagsReused, numberReuse, splice],
    requirements: layers.flatMap(({ requirements }) => requirements),
    vectors: layers.flatMap(({ vectors }) => vectors),
  };
  return { ...kit, cases: [distinctCopiesCase(kit), ...searchCases(kit)] };
}
