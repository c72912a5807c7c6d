import { attackVectors, damageVectors, malformedMessageVectors, selectionVectors } from "./faults.js";
import { exampleVectors, fileShapeVectors, largeFileVectors } from "./files.js";
import { grantVectors } from "./grants.js";
import { corePrimitiveVectors, signatureVectors } from "./primitives-core.js";
import { commitVectors, requestVectors } from "./requests.js";
import { challengeVectors, noticeVectors, stateVectors } from "./state.js";
import { honestUpdateVectors } from "./updates.js";

/** The vectors that need only the scheme interface. */
export const GENERAL_VECTORS = [
  exampleVectors,
  fileShapeVectors,
  largeFileVectors,
  selectionVectors,
  honestUpdateVectors,
  malformedMessageVectors,
  damageVectors,
  attackVectors,
];

/** Those, and the vectors of what all v1 suites have in common. */
export const V1_VECTORS = [
  ...GENERAL_VECTORS,
  stateVectors,
  challengeVectors,
  noticeVectors,
  requestVectors,
  commitVectors,
  corePrimitiveVectors,
  signatureVectors,
  grantVectors,
];
