/** Faults in the trees of tb, and in the directory over them. */
import type { Opening, Path, PrunedTree } from "../../../reference/messages/generated/core.js";
import { flipBit, valueAt } from "../../adversaries/json.js";
import type { VectorBuilder } from "../../cases/vectors/builder.js";
import { asSigning, verifyCall, verifyReadCall, verifyUpdateCall } from "../../cases/vectors/calls.js";
import { copyListVectors, faultsIn } from "../multicopy/vectors.js";

const reversed = (list: unknown[]): unknown[] => list.toReversed();

function otherCopyVector(builder: VectorBuilder, reason: string): void {
  const { base, suite } = builder;
  const proof = suite.prover.read(base.holding, { indices: [1], copy: 0 });
  const call = verifyReadCall(base, { indices: [1], copy: 1 }, proof);
  builder.invalid(
    "other-copy",
    "Copy 1 is asked for, and copy 0 is returned with its true paths.",
    call,
    reason,
  );
}

export function tbV1Vectors(builder: VectorBuilder): void {
  const { base, sampled, modified, suite } = builder;
  const update = verifyUpdateCall(base, modified);
  for (const call of [verifyCall(base, sampled), update, asSigning(base, update)]) {
    copyListVectors(builder, call, "trees");
    const fault = faultsIn(builder, call);
    fault("trees-swapped", "The copies' trees change places.", ["proof", "trees"], reversed, "TREE-5");
    fault(
      "last-tree-changed",
      "A bit in the last copy's tree is flipped.",
      ["proof", "trees", -1, -1, "hash"],
      flipBit,
      "TREE-5",
    );
  }
  const elsewhere = valueAt(builder.audit("elsewhere", base, { indices: [0, 4] }).proof, ["trees", -1]);
  faultsIn(builder, verifyCall(base, sampled))(
    "last-tree-other-leaf",
    "The last copy's tree shows another leaf.",
    ["proof", "trees", -1],
    () => elsewhere,
    "TREE-7",
  );

  otherCopyVector(builder, "TREE-7");
  const inRead = faultsIn(builder, verifyReadCall(base, { indices: [1] }));
  const other = suite.prover.read(base.holding, { indices: [1], copy: 1 });
  inRead(
    "block-of-other-copy",
    "The trees are copy 0's, and the block is copy 1's.",
    ["proof", "blocks"],
    () => valueAt(other, ["blocks"]),
    "READ-3",
  );
  inRead(
    "tree-of-other-copy",
    "The directory shows copy 0, and the tree and block are copy 1's.",
    ["proof"],
    (proof: { directory: PrunedTree }) => ({ ...other, directory: proof.directory }),
    "TREE-5",
  );
  inRead("directory-missing", "The directory has no nodes.", ["proof", "directory"], () => [], "TREE-3");
  inRead(
    "directory-changed",
    "A bit of the other copy's hash is flipped.",
    ["proof", "directory", -1, "hash"],
    flipBit,
    "TREE-5",
  );
}

export function tbPaperVectors(builder: VectorBuilder): void {
  const { base, sampled, modified } = builder;
  const [audit, read] = [verifyCall(base, sampled), verifyReadCall(base, { indices: [1] })];
  copyListVectors(builder, audit, "openings");
  copyListVectors(builder, read, "roots");
  copyListVectors(builder, verifyUpdateCall(base, modified), "paths");

  const inProof = faultsIn(builder, audit);
  const last = ["proof", "openings", -1];
  inProof(
    "opening-missing",
    "The last copy opens one of two leaves.",
    last,
    (old: Opening[]) => old.slice(0, 1),
    "TBP-3",
  );
  inProof(
    "sibling-changed",
    "A bit of a sibling is flipped.",
    [...last, 1, "path", 0, "hash"],
    flipBit,
    "TBP-4",
  );
  inProof(
    "path-too-short",
    "A path lacks its last sibling.",
    [...last, 1, "path"],
    (old: Path) => old.slice(0, -1),
    "TBP-4",
  );
  inProof(
    "openings-swapped",
    "The copies' openings change places.",
    ["proof", "openings"],
    reversed,
    "TBP-5",
  );
  inProof(
    "other-metadata",
    "A bit of the anchor's metadata is flipped.",
    ["anchor", "metadata"],
    flipBit,
    "TBP-5",
  );
  inProof("other-file-id", "The anchor names another file.", ["anchor", "state", "fileId"], flipBit, "TBP-5");

  otherCopyVector(builder, "TBP-6");
  const inRead = faultsIn(builder, read);
  inRead(
    "path-spare",
    "The block has two paths.",
    ["proof", "paths"],
    (old: unknown[]) => [...old, ...old],
    "TBP-3",
  );
  inRead("path-missing", "The block has no path.", ["proof", "paths"], () => [], "TBP-3");
  inRead(
    "other-root-changed",
    "A bit of the other copy's root is flipped.",
    ["proof", "roots", -1],
    flipBit,
    "TBP-5",
  );

  const removal = builder.update("removal", base, [{ op: "delete", index: 0 }]);
  faultsIn(builder, verifyUpdateCall(base, removal))(
    "deletion-path-empty",
    "The path of a deleted leaf is empty.",
    ["proof", "paths", -1],
    () => [],
    "PATH-2",
  );
}
