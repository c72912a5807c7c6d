/** The checks that Wang's paper does make. */
import type { FileTag, Opening, Path } from "../../../reference/messages/generated/wang-paper.js";
import type { Hex } from "../../../reference/primitives/bytes.js";
import { decodePoint } from "../../../reference/primitives/curve.js";
import { itemAt, range } from "../../../reference/primitives/lists.js";
import { decodeScalar } from "../../../reference/primitives/scalar.js";
import { fileTagFrame } from "../../../reference/schemes/wang/paper-scheme.js";
import { type Edit, writtenRecords } from "../../../reference/structures/edits.js";
import { deriveScalars } from "../../../reference/structures/keys.js";
import { changed, flipBit, type JsonPath, valueAt } from "../../adversaries/json.js";
import type { VectorBuilder } from "../../cases/vectors/builder.js";
import {
  altered,
  asSigning,
  type Call,
  commitCall,
  pinCall,
  proveUpdateCall,
  storeCall,
  verifyCall,
  verifyReadCall,
  verifyUpdateCall,
} from "../../cases/vectors/calls.js";
import { infinity, pointFaults } from "../../cases/vectors/encodings.js";
import { signerOfFile } from "../../cases/vectors/resign.js";

export function wangPaperVectors(builder: VectorBuilder): void {
  const { base, sampled, modified, honestSide } = builder;
  const fault =
    (call: Call) =>
    <T>(name: string, comment: string, path: JsonPath, change: (old: T) => unknown, reason?: string): void =>
      builder.invalid(name, comment, altered(call, path, change), reason);
  const otherSignature = (): Hex => valueAt(modified.state, ["rootSignature"]);
  const firstPath = ["proof", "openings", 0, "path"];
  const secondPath = ["proof", "openings", 1, "path"];

  const inProof = fault(verifyCall(base, sampled));
  inProof(
    "opening-missing",
    "One of two leaves is not opened.",
    ["proof", "openings"],
    (old: Opening[]) => old.slice(0, 1),
    "WANGP-6",
  );
  inProof("no-openings", "No leaf is opened.", ["proof", "openings"], () => [], "WANGP-6");
  inProof("path-missing", "The second path is empty.", secondPath, () => [], "WANGP-7");
  inProof(
    "path-too-short",
    "The second path lacks its last sibling.",
    secondPath,
    (old: Path) => old.slice(0, -1),
    "WANGP-7",
  );
  inProof(
    "path-too-long",
    "The second path has a sibling too many.",
    secondPath,
    (old: Path) => [...old, itemAt(old, 0)],
    "WANGP-7",
  );
  inProof(
    "sibling-changed",
    "A bit of a sibling is flipped.",
    [...secondPath, 0, "hash"],
    flipBit,
    "WANGP-7",
  );
  inProof(
    "side-changed",
    "A sibling is on the other side.",
    [...firstPath, 0, "side"],
    () => "right",
    "WANGP-7",
  );
  inProof(
    "other-root-signature",
    "The signature is that of another root.",
    ["proof", "rootSignature"],
    otherSignature,
    "WANGP-8",
  );
  inProof(
    "file-tag-changed",
    "The file tag's block count was changed after signing.",
    ["anchor", "fileTag", "blockCount"],
    () => 5,
    "WANGP-3",
  );
  fault(verifyReadCall(base, { indices: [1] }))(
    "other-root-signature",
    "The signature is that of another root.",
    ["proof", "rootSignature"],
    otherSignature,
    "WANGP-8",
  );

  const check = verifyUpdateCall(base, modified);
  for (const inUpdate of [fault(check), fault(asSigning(base, check))]) {
    inUpdate(
      "other-new-root",
      "The server's new root is another.",
      ["proof", "newRoot"],
      flipBit,
      "WANGP-10",
    );
    inUpdate(
      "other-root-signature",
      "The signature is not that of the old root.",
      ["proof", "rootSignature"],
      otherSignature,
      "WANGP-8",
    );
    inUpdate(
      "opening-spare",
      "One edit has two openings.",
      ["proof", "openings"],
      (old: Opening[]) => [...old, ...old],
      "WANGP-6",
    );
  }
  const pair = builder.update("pair", base, [
    builder.write("pair", "modify", 0),
    builder.write("pair", "modify", 4),
  ]);
  const inPair = fault(verifyUpdateCall(base, pair));
  inPair(
    "second-leaf-changed",
    "The second edit starts from a leaf that is not in the tree.",
    ["proof", "openings", 1, "point"],
    () => valueAt(sampled.proof, ["openings", 0, "point"]),
    "WANGP-7",
  );

  const single = builder.file("single", 1);
  const removal: Edit = { op: "delete", index: 0 };
  const kept = builder.update("kept", single, [builder.write("kept", "modify", 0)]);
  fault(verifyUpdateCall(single, kept))(
    "delete-only-block",
    "The only leaf is deleted.",
    ["request", "edits"],
    () => [removal],
    "PATH-2",
  );
  fault(proveUpdateCall(single, kept))(
    "delete-only-block",
    "The only block is deleted.",
    ["request", "edits"],
    () => [removal],
    "UPD-2",
  );

  const record = itemAt(writtenRecords(modified.request.edits), 0);
  const inRequest = fault(proveUpdateCall(base, modified));
  inRequest(
    "modify-past-end",
    "The index equals the block count.",
    ["request", "edits", 0, "index"],
    () => 6,
    "UPD-1",
  );
  inRequest(
    "block-too-long",
    "The block is one byte too long.",
    ["request", "edits", 0, "record", "copies", 0],
    (old: Hex) => `${old}00`,
    "BLOCK-3",
  );
  const appends = range(255).map((at) => ({
    op: "insert",
    index: 6 + at,
    record: changed(record, ["copies", 0], () => ""),
  }));
  inRequest(
    "tree-too-deep",
    "255 appends make the tree a list, with a path of 257 siblings.",
    ["request", "edits"],
    () => appends,
    "PATH-3",
  );

  const strangers = (): Hex => valueAt(honestSide.neighbour("same").upload, ["state", "rootSignature"]);
  fault(commitCall(base, modified))(
    "other-root-signature",
    "The signature is not that of the new root.",
    ["state", "rootSignature"],
    strangers,
    "WANGP-8",
  );
  const inUpload = fault(storeCall(base));
  inUpload(
    "block-changed",
    "A block is not the one under the signed root.",
    ["upload", "records", 0, "copies", 0],
    flipBit,
    "WANGP-8",
  );
  inUpload(
    "file-tag-changed",
    "The file id was changed after signing.",
    ["upload", "state", "fileTag", "fileId"],
    flipBit,
    "WANGP-3",
  );
  builder.invalid(
    "other-file",
    "The anchor is another file's.",
    pinCall(base, honestSide.neighbour("same").anchor),
    "STATE-6",
  );
  const impostor = honestSide.neighbour("other");
  const claiming = changed(impostor.anchor, ["fileTag"], (old: FileTag) => {
    const body = { ...old, fileId: builder.suite.summarize(base.anchor).fileId };
    return { ...body, signature: signerOfFile(builder, impostor).sign(fileTagFrame(builder.suite.id, body)) };
  });
  builder.invalid(
    "other-owner",
    "Another owner signed a file tag with this file's id.",
    pinCall(base, claiming),
    "WANGP-3",
  );
}

/** Faulty points in the key and the file tag of wang/paper. */
export function wangPaperKeyVectors(builder: VectorBuilder): void {
  const { base, suite } = builder;
  const call = verifyCall(base, builder.sampled);
  const withU = (u: Hex): Call =>
    altered(call, ["anchor", "fileTag"], (old: FileTag) => ({
      ...old,
      u,
      signature: signerOfFile(builder, base).sign(fileTagFrame(suite.id, { ...old, u })),
    }));
  const { G1 } = builder.curve;
  const { challenge, proof } = builder.sampled;
  const hashes = G1.combine(
    valueAt<Opening[]>(proof, ["openings"]).map(({ point }) => decodePoint(G1, point)),
    valueAt<Hex[]>(challenge, ["coefficients"]).map(decodeScalar),
  );
  const alpha = itemAt(deriveScalars(suite.id, "x", valueAt(base.secretKey, ["secret"]), 1), 0);
  const dataless = altered(withU(infinity(48)), ["proof", "sigma"], () =>
    G1.encode(G1.multiply(hashes, alpha)),
  );
  builder.invalid(
    "u-identity",
    "u is the identity, so that the equation holds for any μ.",
    dataless,
    "KEY-2",
  );
  for (const [fault, comment, value, reason] of pointFaults(valueAt(base.anchor, ["fileTag", "u"]))) {
    builder.invalid(`u-${fault}`, `u ${comment}.`, withU(value), reason);
  }
  const blank = ["sigma", "rootSignature"].reduce(
    (result, field) => altered(result, ["proof", field], () => infinity(48)),
    call,
  );
  builder.invalid(
    "v-identity",
    "v is the identity, so that the identity is a proof of anything.",
    altered(blank, ["anchor", "publicKey", "v"], () => infinity(96)),
    "KEY-2",
  );
}
