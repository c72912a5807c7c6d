import { curveAlgebra } from "../../adversaries/algebra.js";
import type { Kit } from "../kit.js";
import {
  BALANCED_TREE,
  BLS_KEYS,
  BLS_TAGS,
  EVERY_SUITE,
  LISTED_CHALLENGE,
  PLAIN_TREE,
  SIGNED_STATE,
} from "../requirements.js";
import { largeUploadVectors } from "../vectors/files.js";
import { blsKeyVectors } from "../vectors/keys.js";
import { listedChallengeVectors } from "../vectors/listed-challenge.js";
import { curveProofVectors } from "../vectors/points.js";
import { curvePrimitiveVectors } from "../vectors/primitives-curve.js";
import { treePrimitiveVectors } from "../vectors/primitives-tree.js";
import { GENERAL_VECTORS, V1_VECTORS } from "../vectors/sets.js";
import { prunedTreeVectors, singleTreeVectors } from "../vectors/tree.js";
import { wangPaperKeyVectors, wangPaperVectors } from "./wang-paper-vectors.js";

const paper: Kit = {
  suite: "wang/paper",
  parameters: { blockSize: 16 },
  requirements: [
    EVERY_SUITE,
    BLS_TAGS,
    PLAIN_TREE,
    LISTED_CHALLENGE,
    {
      keygen: ["WANGP-1"],
      setup: ["WANGP-2"],
      store: ["WANGP-3", "WANGP-8"],
      prove: ["WANGP-4"],
      verify: ["WANGP-5"],
      read: ["WANGP-11"],
      verifyRead: ["WANGP-11"],
      prepareUpdate: ["WANGP-9"],
      proveUpdate: ["WANGP-9"],
      verifyUpdate: ["WANGP-9"],
      signUpdate: ["WANGP-9"],
      commit: ["WANGP-9"],
      publish: ["WANGP-3"],
      pin: ["WANGP-3"],
    },
  ],
  algebra: curveAlgebra,
  flaws: ["index", "index-read", "rollback", "rollback-chosen", "update-misplaced", "append-dropped"],
  vectors: [
    ...GENERAL_VECTORS,
    listedChallengeVectors,
    curveProofVectors,
    wangPaperVectors,
    wangPaperKeyVectors,
  ],
};

const v1: Kit = {
  suite: "wang/v1",
  parameters: { blockSize: 64 },
  requirements: [
    EVERY_SUITE,
    SIGNED_STATE,
    BLS_KEYS,
    BLS_TAGS,
    BALANCED_TREE,
    {
      keygen: ["WANG-1"],
      setup: ["WANG-2"],
      prepareUpdate: ["WANG-2"],
      store: ["WANG-3"],
      prove: ["WANG-4"],
      verify: ["WANG-5"],
      read: ["WANG-6"],
      verifyRead: ["WANG-6"],
      proveUpdate: ["WANG-7"],
      verifyUpdate: ["WANG-7"],
    },
  ],
  algebra: curveAlgebra,
  flaws: [],
  vectors: [
    ...V1_VECTORS,
    largeUploadVectors,
    curveProofVectors,
    blsKeyVectors,
    prunedTreeVectors,
    singleTreeVectors,
    curvePrimitiveVectors,
    treePrimitiveVectors,
  ],
};

export const wangKits = [paper, v1];
