import { BALANCED_TREE, PLAIN_TREE } from "../requirements.js";
import { prunedTreeVectors } from "../vectors/tree.js";
import { multicopyKit, PAPER, V1 } from "./multicopy.js";
import { tbPaperVectors, tbV1Vectors } from "./tb-vectors.js";

const paper = multicopyKit(PAPER, {
  suite: "tb/paper",
  requirements: [
    PLAIN_TREE,
    {
      setup: ["TBP-1"],
      prove: ["TBP-2"],
      read: ["TBP-2"],
      verify: ["TBP-5"],
      verifyRead: ["TBP-6"],
      proveUpdate: ["TBP-7"],
      verifyUpdate: ["TBP-8"],
      signUpdate: ["TBP-8"],
    },
  ],
  flaws: ["index", "index-read", "update-misplaced", "update-drops", "copy-swapped", "sector-sums", "splice"],
  vectors: [tbPaperVectors],
});

const v1 = multicopyKit(V1, {
  suite: "tb/v1",
  requirements: [
    BALANCED_TREE,
    {
      setup: ["TB-1"],
      store: ["TB-1"],
      prove: ["TB-2"],
      verify: ["TB-3"],
      read: ["TB-4"],
      verifyRead: ["TB-5"],
      proveUpdate: ["TB-6"],
      verifyUpdate: ["TB-6"],
      signUpdate: ["TB-6"],
    },
  ],
  flaws: [],
  vectors: [prunedTreeVectors, tbV1Vectors],
});

export const tbKits = [paper, v1];
