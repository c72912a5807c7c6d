/** The tree-based scheme as published (tb.md), flaws included. */
import schema from "../../../schemas/tb-paper.json" with { type: "json" };
import type { Opening } from "../../messages/generated/core.js";
import type { UpdateProof } from "../../messages/generated/tb-paper.js";
import { fromHex, type Hex } from "../../primitives/bytes.js";
import { type Curve, decodePoint, type G1 } from "../../primitives/curve.js";
import { digest, frame } from "../../primitives/hash.js";
import { itemAt } from "../../primitives/lists.js";
import { must } from "../../primitives/must.js";
import { trace } from "../../primitives/trace.js";
import type { Edit } from "../../structures/edits.js";
import {
  editPlainTree,
  type Path,
  pathTo,
  plainRules,
  rootAfter,
  rootFromPath,
} from "../../structures/paths.js";
import { buildTree, leafAt, type Tree, type TreeRules } from "../../structures/tree.js";
import { checkOneForEachCopy } from "../multicopy/audit.js";
import { fingerprint, type MulticopyPaper, multicopyPaper, type OwnedFile } from "../multicopy/paper.js";
import type { Suite } from "../suite.js";
import { buildForest, editsOfCopy, rootsOf } from "./forest.js";

const suite = "tb/paper";

export interface TbPaper extends MulticopyPaper {
  kept: { metadata: Hex };
  evidence: { openings: Opening[][] };
  readEvidence: { paths: Path[]; roots: Hex[] };
  updateProof: UpdateProof;
}

/** The copies' roots are the directory's leaves as they are, with no further hash. */
const directoryRules: TreeRules = { ...plainRules, leaf: (hash) => ({ hash, count: 1 }) };

/** The paper's M = h(ID_F ‖ h_DR). */
function metadataOf(file: OwnedFile, roots: readonly Hex[]): Hex {
  const { hash } = buildTree(directoryRules, roots);
  trace("copy roots", () => roots);
  trace("directory root", () => hash);
  return digest(suite, "metadata", fingerprint(file), fromHex(hash));
}

function checkRoots(anchor: TbPaper["anchor"], roots: readonly Hex[]): void {
  must(
    metadataOf(anchor, roots) === anchor.metadata,
    "TBP-5",
    "the proof's roots do not give the anchor's metadata",
  );
}

/** The paths alone give a copy's root: nothing ties them to the indices that were asked for. */
function commonRoot(openings: readonly Opening[]): Hex {
  const roots = openings.map(({ point, path }) => rootFromPath(point, path));
  must(new Set(roots).size === 1, "TBP-4", "the paths of one copy do not lead to one root");
  return itemAt(roots, 0);
}

function checkPathCount(paths: readonly unknown[], asked: number): void {
  must(paths.length === asked, "TBP-3", `the proof has ${paths.length} paths of a copy for ${asked} blocks`);
}

/** The tree after the edits, and the path of the last one's leaf: before it goes, or after it is written. */
function edited(first: Tree, edits: readonly Edit<Hex>[]): { tree: Tree; path: Path } {
  const last = itemAt(edits, edits.length - 1);
  const before = edits.slice(0, -1).reduce((tree, edit) => editPlainTree(tree, edit), first);
  const tree = editPlainTree(before, last);
  return { tree, path: pathTo(last.op === "delete" ? before : tree, last.index) };
}

export function tbPaper(curve: Curve): Suite<TbPaper> {
  const hashCopy = (copy: Hex): G1 => curve.hashToG1(frame(suite, "block", fromHex(copy)));
  const leafOf = (copy: Hex): Hex => curve.G1.encode(hashCopy(copy));
  const hasher = () => (copies: readonly Hex[]) => copies.map(hashCopy);
  return multicopyPaper<TbPaper>(curve, {
    id: suite,
    schema,
    setupHasher: hasher,
    updateHasher: hasher,
    build: ({ copies }, records) => ({ trees: buildForest(plainRules, copies, records, leafOf) }),
    keep: (file, { trees }) => ({ metadata: metadataOf(file, rootsOf(trees)) }),
    execute({ trees }, edits) {
      const results = trees.map((tree, copy) => edited(tree, editsOfCopy(edits, copy, leafOf)));
      return {
        proof: { suite, type: "update-proof", paths: results.map(({ path }) => path) },
        lookup: { trees: results.map(({ tree }) => tree) },
      };
    },
    // The paths are never checked against the old metadata, so the server picks the new trees.
    keepAfter(anchor, edits, { paths }) {
      checkOneForEachCopy(paths, anchor.state.parameters, "paths");
      const roots = paths.map((path, copy) => {
        const last = itemAt(editsOfCopy(edits.slice(-1), copy, leafOf), 0);
        return last.op === "delete" ? rootAfter("", path, last) : rootFromPath(last.record, path);
      });
      return { metadata: metadataOf(anchor, roots) };
    },
    showHashes: ({ trees }, indices) => ({
      openings: trees.map((tree) =>
        indices.map((index) => ({ point: leafAt(tree, index), path: pathTo(tree, index) })),
      ),
    }),
    openHashes(anchor, indices, { openings }) {
      checkOneForEachCopy(openings, anchor.state.parameters, "lists of openings");
      for (const list of openings) checkPathCount(list, indices.length);
      checkRoots(anchor, openings.map(commonRoot));
      return openings.map((list) => list.map(({ point }) => decodePoint(curve.G1, point)));
    },
    showRead: ({ trees }, { indices, copy = 0 }) => ({
      paths: indices.map((index) => pathTo(itemAt(trees, copy), index)),
      roots: rootsOf(trees),
    }),
    checkRead(anchor, { copy = 0 }, { blocks, paths, roots }) {
      checkOneForEachCopy(roots, anchor.state.parameters, "roots");
      checkPathCount(paths, blocks.length);
      checkRoots(anchor, roots);
      const root = commonRoot(blocks.map((block, at) => ({ point: leafOf(block), path: itemAt(paths, at) })));
      must(root === roots[copy], "TBP-6", `the blocks' paths do not lead to the root of copy ${copy}`);
    },
  });
}
