/** The tree-based scheme, repaired (tb.md): a balanced tree for each copy, and a directory over their roots. */

import schema from "../../../schemas/tb-v1.json" with { type: "json" };
import type { PrunedTree } from "../../messages/generated/core.js";
import type { UpdateProof } from "../../messages/generated/tb-v1.js";
import { fromHex, type Hex } from "../../primitives/bytes.js";
import type { Curve } from "../../primitives/curve.js";
import { digest } from "../../primitives/hash.js";
import { itemAt } from "../../primitives/lists.js";
import { trace } from "../../primitives/trace.js";
import { blockPoints } from "../../structures/authenticator.js";
import type { Edit } from "../../structures/edits.js";
import {
  checkRoot,
  proveWalk,
  readPruned,
  replayWalk,
  type TreeWalk,
  verifyWalk,
} from "../../structures/pruned.js";
import { checkReadBlock } from "../../structures/reads.js";
import type { FileInfo } from "../../structures/state.js";
import { balancedRules, buildTree, editTree, type Tree } from "../../structures/tree.js";
import { checkOneForEachCopy } from "../multicopy/audit.js";
import { type MulticopyV1, multicopyV1 } from "../multicopy/v1.js";
import type { Lookup, Suite } from "../suite.js";
import type { LedgerPart } from "../v1/parts.js";
import { reading } from "../v1/tree-ledger.js";
import { buildForest, editsOfCopy, rootsOf } from "./forest.js";

const suite = "tb/v1";
const rules = balancedRules(suite);

export interface TbV1 extends MulticopyV1 {
  evidence: { trees: PrunedTree[] };
  readEvidence: { tree: PrunedTree; directory: PrunedTree };
  updateProof: UpdateProof;
}

/** A walk for each copy's tree. */
type Walks<Result> = (copy: number) => TreeWalk<Result>;

const leafOf =
  ({ fileId }: FileInfo) =>
  (copy: Hex): Hex =>
    digest(suite, "block", fromHex(fileId), fromHex(copy));

const editing =
  (file: FileInfo, edits: readonly Edit[]): Walks<Tree> =>
  (copy) =>
  (tree, opened) =>
    editTree(rules, tree, editsOfCopy(edits, copy, leafOf(file)), opened);

export function directoryOf(trees: readonly Tree[]): Tree {
  trace("copy roots", () => rootsOf(trees));
  return buildTree(rules, rootsOf(trees));
}

const proveEach = ({ trees }: Lookup, walks: Walks<unknown>): PrunedTree[] =>
  trees.map((tree, copy) => proveWalk(tree, walks(copy)));

/** The trees give every leaf of the directory, so it needs no proof of its own. */
function verifyEach<Result>(
  state: TbV1["state"],
  pruned: readonly PrunedTree[],
  walks: Walks<Result>,
): Result[] {
  checkOneForEachCopy(pruned, state.parameters, "trees");
  const rebuilt = pruned.map((nodes) => readPruned(rules, nodes));
  checkRoot(directoryOf(rebuilt.map(({ tree }) => tree)).hash, state.root);
  return rebuilt.map((tree, copy) => replayWalk(tree, state.blockCount, walks(copy)));
}

const lookupOf = (trees: readonly Tree[]) => ({ root: directoryOf(trees).hash, trees });

const ledger: LedgerPart<TbV1> = {
  build: (file, records) => lookupOf(buildForest(rules, file.parameters.copies, records, leafOf(file))),
  apply: ({ state, trees }, edits) =>
    lookupOf(trees.map((tree, copy) => editing(state, edits)(copy)(tree, new Set()))),
  keep: () => ({}),
  proveUpdate: (holding, _key, { edits }) => ({
    suite,
    type: "update-proof",
    trees: proveEach(holding, editing(holding.state, edits)),
  }),
  verifyUpdate({ state }, { edits }, { trees }) {
    const root = directoryOf(verifyEach(state, trees, editing(state, edits))).hash;
    trace("new root", () => root);
    return { root, kept: {} };
  },
};

export function tbV1(curve: Curve): Suite<TbV1> {
  return multicopyV1<TbV1>(curve, {
    id: suite,
    schema,
    ledger,
    hashRecord: (file, { copies }) => blockPoints(curve, suite, file, copies.map(leafOf(file))),
    showHashes: (holding, indices) => ({ trees: proveEach(holding, () => reading(indices)) }),
    openHashes: ({ state }, indices, { trees }) =>
      verifyEach(state, trees, () => reading(indices)).map((leaves) =>
        blockPoints(curve, suite, state, leaves),
      ),
    showRead: ({ trees }, { indices, copy = 0 }) => ({
      tree: proveWalk(itemAt(trees, copy), reading(indices)),
      directory: proveWalk(directoryOf(trees), reading([copy])),
    }),
    openRead({ state }, { indices, copy = 0 }, { blocks, tree, directory }) {
      const signed = { root: state.root, blockCount: state.parameters.copies };
      const root = itemAt(verifyWalk(rules, signed, directory, reading([copy])), 0);
      const leaves = verifyWalk(rules, { root, blockCount: state.blockCount }, tree, reading(indices));
      for (const [at, index] of indices.entries()) {
        checkReadBlock(leafOf(state)(itemAt(blocks, at)) === leaves[at], index);
      }
      return [];
    },
  });
}
