import { intToHex } from "../../../reference/primitives/bytes.js";
import { INSECURE_TEST_PRIMES } from "../../../reference/primitives/rsa-test-keys.js";
import type { RsaProfile } from "../../../reference/schemes/wang-rsa/modulus.js";
import { RSA_PAPER } from "../../../reference/schemes/wang-rsa/paper.js";
import { RSA_V1 } from "../../../reference/schemes/wang-rsa/v1.js";
import { extractBlocks } from "../../adversaries/wang/extract-blocks.js";
import { rsaAlgebra } from "../../adversaries/wang-rsa/algebra.js";
import { moduloE } from "../../adversaries/wang-rsa/modulo-e.js";
import { sumOutOfRange } from "../../adversaries/wang-rsa/sum-out-of-range.js";
import type { Kit } from "../kit.js";
import { extractionCase } from "../live/retrievability.js";
import { BALANCED_TREE, EVERY_SUITE, LISTED_CHALLENGE, PLAIN_TREE, SIGNED_STATE } from "../requirements.js";
import { codedFileVectors } from "../vectors/coding.js";
import {
  attackVectors,
  damageVectors,
  malformedMessageVectors,
  selectionVectors,
} from "../vectors/faults.js";
import { exampleVectors, fileShapeVectors } from "../vectors/files.js";
import { grantVectors } from "../vectors/grants.js";
import { commitVectors, requestVectors } from "../vectors/requests.js";
import { challengeVectors, noticeVectors, stateVectors } from "../vectors/state.js";
import { prunedTreeVectors } from "../vectors/tree.js";
import { honestUpdateVectors } from "../vectors/updates.js";
import { WANG_PAPER_FLAWS, WANG_PAPER_PROTOCOL, WANG_V1_PROTOCOL } from "./wang.js";
import { wangPaperVectors } from "./wang-paper-vectors.js";
import { rsaPaperKeyVectors, rsaV1Vectors, rsaVectors } from "./wang-rsa-vectors.js";

/** A TEST KEY, from primes that everyone knows. */
function fixedKey({ suite, bits }: RsaProfile, owner: "same" | "other") {
  const index = owner === "same" ? 0 : 1;
  const { p, q } = INSECURE_TEST_PRIMES[bits][index];
  return {
    suite,
    type: "secret-key",
    secret: intToHex(index, 32),
    p: intToHex(p, bits / 16),
    q: intToHex(q, bits / 16),
  };
}

/** An element has up to 384 bytes, so the large file and the building blocks are left to wang's vectors. */
const SHARED_VECTORS = [
  exampleVectors,
  fileShapeVectors,
  selectionVectors,
  honestUpdateVectors,
  malformedMessageVectors,
  damageVectors,
  attackVectors,
  rsaVectors,
];

const adversaries = [moduloE, sumOutOfRange, extractBlocks];

const paper: Kit = {
  suite: RSA_PAPER.suite,
  parameters: { blockSize: 16 },
  variants: { "above-modulus": { blockSize: 150 } },
  requirements: [
    EVERY_SUITE,
    PLAIN_TREE,
    LISTED_CHALLENGE,
    WANG_PAPER_PROTOCOL,
    { keygen: ["WRSAP-1"], setup: ["WRSAP-2"], prove: ["WRSAP-3"], verify: ["WRSAP-4", "WRSA-5"] },
  ],
  algebra: rsaAlgebra,
  adversaries,
  flaws: [...WANG_PAPER_FLAWS, moduloE.name, sumOutOfRange.name],
  vectors: [...SHARED_VECTORS, wangPaperVectors, rsaPaperKeyVectors],
  get cases() {
    return [extractionCase(this)];
  },
  fixedKey: (owner) => fixedKey(RSA_PAPER, owner),
};

const v1: Kit = {
  suite: RSA_V1.suite,
  parameters: { blockSize: 16 },
  variants: { "two-sectors": { blockSize: 253 } },
  requirements: [
    EVERY_SUITE,
    SIGNED_STATE,
    BALANCED_TREE,
    WANG_V1_PROTOCOL,
    {
      keygen: ["WRSA-6"],
      setup: ["WRSA-7"],
      prepareUpdate: ["WRSA-7"],
      prove: ["WRSA-8"],
      verify: ["WRSA-5"],
    },
  ],
  algebra: rsaAlgebra,
  adversaries,
  flaws: [],
  vectors: [
    ...SHARED_VECTORS,
    stateVectors,
    challengeVectors,
    noticeVectors,
    requestVectors,
    commitVectors,
    grantVectors,
    prunedTreeVectors,
    codedFileVectors,
    rsaV1Vectors,
  ],
  get cases() {
    return [extractionCase(this)];
  },
  fixedKey: (owner, { blockSize }) => ({ ...fixedKey(RSA_V1, owner), blockSize }),
};

export const wangRsaKits = [paper, v1];
