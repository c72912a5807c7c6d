/** The messages of mur/paper, and the checks that its roles share. */
import type * as wire from "../../messages/generated/mur-paper.js";
import { fromHex, type Hex } from "../../primitives/bytes.js";
import type { Curve, G1 } from "../../primitives/curve.js";
import { frame } from "../../primitives/hash.js";
import { itemAt } from "../../primitives/lists.js";
import { must } from "../../primitives/must.js";
import { isSigned } from "../../primitives/signature.js";
import { trace } from "../../primitives/trace.js";
import { countAfter, type Edit, mapEdits } from "../../structures/edits.js";
import { type ListedChallenge, readListedChallenge } from "../../structures/listed-challenge.js";
import { type FileInfo, parametersField } from "../../structures/state.js";
import type { Shapes } from "../suite.js";
import { climb, type PointsEdit, replicaTree, rootAfterEdit, startingBlock } from "./ranked-tree.js";
import { auditedReplicas } from "./replicas.js";

export const suite = "mur/paper";

export interface MurPaper extends Shapes {
  parameters: wire.Parameters;
  record: wire.Record;
  secretKey: wire.SecretKey;
  publicKey: wire.PublicKey;
  state: wire.State;
  anchor: wire.Anchor;
  challenge: ListedChallenge & Pick<wire.Challenge, "copy" | "authorization">;
  /** For each index, the coefficient of each audited replica. */
  query: { indices: readonly number[]; coefficients: (readonly bigint[])[] };
  proof: wire.Proof;
  readProof: wire.ReadProof;
  request: wire.UpdateRequest;
  updateProof: wire.UpdateProof;
}

/** What an anchor and a state both say. */
type File = Pick<wire.State, "fileId" | "parameters" | "blockCount">;

/** It names no version, which is what lets a server roll back. */
export const rootFrame = ({ fileId, parameters }: FileInfo, root: Hex): Uint8Array =>
  frame(suite, "root", fromHex(fileId), parametersField(parameters), fromHex(root));

/** It names no auditor and no challenge, so whoever sees the signature can use it. */
export const authorizationFrame = ({ fileId }: FileInfo): Uint8Array =>
  frame(suite, "authorization", fromHex(fileId));

/** H(b). */
export const hashReplica = (curve: Curve, stored: Hex): G1 =>
  curve.hashToG1(frame(suite, "block", fromHex(stored)));

export const pointsOf = (curve: Curve, copies: readonly Hex[]): Hex[] =>
  copies.map((stored) => curve.G1.encode(hashReplica(curve, stored)));

export const pointEdits = (curve: Curve, edits: readonly Edit[]): PointsEdit[] =>
  mapEdits(edits, ({ copies }) => pointsOf(curve, copies));

export function queryOf(
  { parameters, blockCount }: File,
  challenge: MurPaper["challenge"],
): MurPaper["query"] {
  const width = auditedReplicas(parameters.copies, challenge.copy).length;
  const { indices, coefficients } = readListedChallenge(challenge, blockCount, width);
  return { indices, coefficients: indices.map((_, at) => coefficients.slice(at * width, (at + 1) * width)) };
}

export function checkSignedRoot({ signer }: wire.PublicKey, file: FileInfo, root: Hex, signature: Hex): void {
  trace("root", () => root);
  must(isSigned(signer, rootFrame(file, root), signature), "MURP-13", "the root's signature is not valid");
}

function checkOpeningCount({ length }: readonly wire.Opening[], needed: number): void {
  must(length === needed, "MURP-7", `the proof has ${length} openings, and ${needed} are needed`);
}

function checkPointCount({ length }: readonly Hex[], needed: number): void {
  must(length === needed, "MURP-8", `a block is shown with ${length} points, and ${needed} are needed`);
}

/** The root that an opening leads to, if it stands at this index from both sides. */
function rootOf(
  { parameters: { copies }, blockCount }: File,
  { points, path }: wire.Opening,
  index: number,
  copy?: number,
): Hex {
  checkPointCount(points, auditedReplicas(copies, copy).length);
  const descends = path.every(({ level }, k) => level === path.length - k);
  must(descends, "MURP-9", "a path's levels do not count down to 1");
  const { root, left, right } = climb(replicaTree(points, path.length).hash, points.length, path);
  trace("ξ and ζ", () => [left, right]);
  const before = index * copies + (copy ?? 0);
  const after = blockCount * copies - before - points.length;
  must(left === before, "MURP-10", `an opening has ${left} replica blocks to its left, not ${before}`);
  must(right === after, "MURP-11", `an opening has ${right} replica blocks to its right, not ${after}`);
  return root;
}

export function checkOpenings(
  anchor: wire.Anchor,
  { indices, copy }: { indices: readonly number[]; copy?: number | undefined },
  openings: readonly wire.Opening[],
  signature: Hex,
): void {
  checkOpeningCount(openings, indices.length);
  const roots = openings.map((opening, at) => rootOf(anchor, opening, itemAt(indices, at), copy));
  for (const root of new Set(roots)) checkSignedRoot(anchor.publicKey, anchor, root, signature);
}

/** The paper's VerifyUpdate. Returns the new number of blocks. */
export function checkUpdate(
  anchor: wire.Anchor,
  edits: readonly PointsEdit[],
  proof: wire.UpdateProof,
): number {
  checkOpeningCount(proof.openings, edits.length);
  const { copies } = anchor.parameters;
  let { blockCount } = anchor;
  let root: Hex | undefined;
  edits.forEach((edit, at) => {
    const opening = itemAt(proof.openings, at);
    const next = countAfter(blockCount, [edit]);
    const before = rootOf({ ...anchor, blockCount }, opening, startingBlock(edit, blockCount));
    if (root === undefined) checkSignedRoot(anchor.publicKey, anchor, before, proof.rootSignature);
    else
      must(before === root, "MURP-12", "an opening does not lead to the root that the edit before it gave");
    for (const { points } of opening.rising) checkPointCount(points, copies);
    root = rootAfterEdit(opening, edit, blockCount);
    blockCount = next;
  });
  trace("new root", () => root ?? "");
  must(root === proof.newRoot, "MURP-16", "the server's new root is not the one that the edits lead to");
  return blockCount;
}
