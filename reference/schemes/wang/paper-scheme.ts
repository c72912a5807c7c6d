/** Wang's scheme as published (wang.md), flaws included, over any homomorphic authenticator. */
import type { BlsRecord } from "../../messages/generated/core.js";
import type { FileTag, Opening } from "../../messages/generated/wang-paper.js";
import type { Message } from "../../messages/message.js";
import { fromHex, type Hex, hexToInt, toHex } from "../../primitives/bytes.js";
import { frame } from "../../primitives/hash.js";
import { itemAt } from "../../primitives/lists.js";
import { must } from "../../primitives/must.js";
import { isSigned, type Signer } from "../../primitives/signature.js";
import { trace } from "../../primitives/trace.js";
import { checkBlockLength } from "../../structures/blocks.js";
import { checkIndices, type Query } from "../../structures/challenge.js";
import { countAfter, type Edit, mapEdits, writtenRecords } from "../../structures/edits.js";
import {
  type ListedChallenge,
  listChallenge,
  readListedChallenge,
} from "../../structures/listed-challenge.js";
import {
  editPlainTree,
  type Path,
  pathTo,
  plainRules,
  rootAfter,
  rootFromPath,
  startingLeaf,
} from "../../structures/paths.js";
import { checkReadCount } from "../../structures/reads.js";
import { checkCandidate, type FileInfo, parametersField } from "../../structures/state.js";
import { buildTree, leafAt, type Tree } from "../../structures/tree.js";
import { paperOwner } from "../paper/owner.js";
import { paperProver } from "../paper/prover.js";
import type { Holding, SectorEquation, Shapes, Suite, SuiteInfo, Verifier } from "../suite.js";
import { blockOf } from "./scheme.js";

export interface PaperShapes extends Shapes {
  record: BlsRecord;
  publicKey: Message & { signer: Hex };
  state: Message & { fileTag: FileTag; rootSignature: Hex };
  anchor: Message & { publicKey: PaperShapes["publicKey"]; fileTag: FileTag };
  challenge: ListedChallenge;
  query: Query;
  proof: Message & { sigma: Hex; mu: Hex; openings: Opening[]; rootSignature: Hex };
  readProof: Message & { blocks: { block: Hex; path: Path }[]; rootSignature: Hex };
  request: Message & { edits: Edit<BlsRecord>[] };
  updateProof: Message & { openings: Opening[]; rootSignature: Hex; newRoot: Hex };
}

/** What the owner can compute with its secret key. */
export interface PaperSecret {
  readonly publicKey: PaperShapes["publicKey"];
  readonly signer: Signer;
  /** The file's u, and the function that tags its blocks. */
  forFile(file: FileInfo): { u: Hex; tag(block: Hex): Hex };
  signRoot(root: Hex): Hex;
}

/** What anyone can compute with the public key, once it has been checked. */
export interface PaperKey {
  /** H(m), encoded. */
  hashBlock(block: Hex): Hex;
  checkGenerator(u: Hex): void;
  checkTag(tag: Hex): void;
  isRootSigned(root: Hex, signature: Hex): boolean;
  aggregate(
    tags: readonly Hex[],
    blocks: readonly Hex[],
    query: Query,
    blockSize: number,
  ): { sigma: Hex; mu: Hex };
  verify(fileTag: FileTag, hashes: readonly Hex[], query: Query, sums: { sigma: Hex; mu: Hex }): void;
}

export interface PaperAuthenticator {
  generate(seed: Uint8Array): Message;
  expand(secretKey: Message): PaperSecret;
  open(publicKey: PaperShapes["publicKey"]): PaperKey;
  sectorSize(blockSize: number): number;
}

export function fileTagFrame(
  suite: string,
  { fileId, blockCount, parameters, u }: Omit<FileTag, "signature">,
): Uint8Array {
  return frame(suite, "file-tag", fromHex(fileId), blockCount, parametersField(parameters), fromHex(u));
}

const treeOf = (holding: Holding): Tree => itemAt(holding.trees, 0);
const openingAt = (tree: Tree, index: number): Opening => ({
  point: leafAt(tree, index),
  path: pathTo(tree, index),
});
const leafEdits = (key: PaperKey, edits: readonly Edit<BlsRecord>[]): Edit<Hex>[] =>
  mapEdits(edits, (record) => key.hashBlock(blockOf(record)));

function checkOpeningCount(openings: readonly Opening[], asked: number): void {
  must(
    openings.length === asked,
    "WANGP-6",
    `the proof opens ${openings.length} leaves, and ${asked} are needed`,
  );
}

function checkOneRoot(roots: readonly Hex[]): void {
  must(new Set(roots).size === 1, "WANGP-7", "the proof's paths do not lead to one root");
}

/** Any root that the owner ever signed passes: this is what lets a server roll back. */
function checkSignedRoot(key: PaperKey, root: Hex, signature: Hex): void {
  trace("root", () => root);
  must(key.isRootSigned(root, signature), "WANGP-8", "the root's signature is not valid");
}

/** The paths alone give the root: nothing ties them to the indices that were asked for. */
function checkOpenings(key: PaperKey, openings: readonly Opening[], rootSignature: Hex): void {
  const roots = openings.map(({ point, path }) => rootFromPath(point, path));
  checkOneRoot(roots);
  checkSignedRoot(key, itemAt(roots, 0), rootSignature);
}

function checkRecords(key: PaperKey, file: FileInfo, records: readonly BlsRecord[]): void {
  for (const record of records) {
    checkBlockLength(blockOf(record).length / 2, file.parameters.blockSize);
    key.checkTag(itemAt(record.tags, 0));
  }
}

function rootAfterUpdate(
  key: PaperKey,
  { edits }: PaperShapes["request"],
  proof: PaperShapes["updateProof"],
): Hex {
  checkOpeningCount(proof.openings, edits.length);
  checkOpenings(key, proof.openings.slice(0, 1), proof.rootSignature);
  const root = leafEdits(key, edits).reduce<Hex | undefined>((before, edit, at) => {
    const { point, path } = itemAt(proof.openings, at);
    if (before !== undefined) checkOneRoot([before, rootFromPath(point, path)]);
    return rootAfter(point, path, edit);
  }, undefined);
  trace("new root", () => root ?? "");
  must(root === proof.newRoot, "WANGP-10", "the server's new root is not the one that the edits lead to");
  return proof.newRoot;
}

export function wangPaperSuite(
  info: Omit<SuiteInfo, "insecure">,
  authenticator: PaperAuthenticator,
): Suite<PaperShapes> {
  const suite = info.id;
  const { expand, open } = authenticator;

  function openFile({ publicKey, fileTag }: Pick<PaperShapes["anchor"], "publicKey" | "fileTag">): PaperKey {
    const key = open(publicKey);
    const signed = isSigned(publicKey.signer, fileTagFrame(suite, fileTag), fileTag.signature);
    must(signed, "WANGP-3", "the file tag's signature is not valid");
    key.checkGenerator(fileTag.u);
    return key;
  }

  function recordMaker(secretKey: Message, file: FileInfo): (block: Uint8Array) => BlsRecord {
    const { tag } = expand(secretKey).forFile(file);
    return (block) => ({ copies: [toHex(block)], tags: [tag(toHex(block))] });
  }

  function treeOver(key: PaperKey, records: Iterable<BlsRecord>): Tree {
    const leaves = Array.from(records, (record) => key.hashBlock(blockOf(record)));
    trace("leaves", () => leaves);
    return buildTree(plainRules, leaves);
  }

  /** Checks a request, and applies it to the tree. */
  function applyRequest(
    holding: Holding<PaperShapes>,
    { edits }: PaperShapes["request"],
  ): { openings: Opening[]; tree: Tree } {
    const key = open(holding.publicKey);
    countAfter(holding.records.length, edits);
    checkRecords(key, holding.state.fileTag, writtenRecords(edits));
    let tree = treeOf(holding);
    const openings = leafEdits(key, edits).map((edit) => {
      const opening = openingAt(tree, startingLeaf(edit));
      tree = editPlainTree(tree, edit);
      return opening;
    });
    return { openings, tree };
  }

  const owner = paperOwner<PaperShapes>(suite, {
    generate: (_parameters, seed) => authenticator.generate(seed),
    expand,
    recordMaker,
    finishSetup(secretKey, { fileId, parameters }, records) {
      const { publicKey, signer, forFile, signRoot } = expand(secretKey);
      const tree = treeOver(open(publicKey), records);
      const body = { fileId, blockCount: tree.count, parameters, u: forFile({ fileId, parameters }).u };
      const fileTag = { ...body, signature: signer.sign(fileTagFrame(suite, body)) };
      trace("root", () => tree.hash);
      return {
        state: { suite, type: "state", fileTag, rootSignature: signRoot(tree.hash) },
        anchor: { suite, type: "anchor", publicKey, fileTag },
      };
    },
    planUpdate(secretKey, anchor) {
      openFile(anchor);
      return { file: anchor.fileTag, makeRecord: recordMaker(secretKey, anchor.fileTag) };
    },
    signUpdate(secretKey, anchor, request, proof) {
      const rootSignature = expand(secretKey).signRoot(rootAfterUpdate(openFile(anchor), request, proof));
      return { state: { suite, type: "state", fileTag: anchor.fileTag, rootSignature }, anchor };
    },
  });

  const prover = paperProver<PaperShapes>({
    checkRecords: (publicKey, file, records) => checkRecords(open(publicKey), file, records),
    admit(publicKey, { fileTag, rootSignature }, records) {
      const key = openFile({ publicKey, fileTag });
      const tree = treeOver(key, records);
      checkSignedRoot(key, tree.hash, rootSignature);
      return { trees: [tree] };
    },
    query(holding, challenge) {
      const { indices, coefficients } = readListedChallenge(challenge, holding.state.fileTag.blockCount);
      // The file tag's count goes stale, so after deletions a verifier asks for blocks that are gone.
      return { indices: indices.map((index) => index % holding.records.length), coefficients };
    },
    respond(holding, _challenge, query) {
      const { fileTag, rootSignature } = holding.state;
      const records = query.indices.map((index) => itemAt(holding.records, index));
      const tags = records.map((record) => itemAt(record.tags, 0));
      const sums = open(holding.publicKey).aggregate(
        tags,
        records.map(blockOf),
        query,
        fileTag.parameters.blockSize,
      );
      const openings = query.indices.map((index) => openingAt(treeOf(holding), index));
      return { suite, type: "proof", ...sums, openings, rootSignature };
    },
    blockCount: ({ records }) => records.length,
    read(holding, { indices }) {
      const blocks = indices.map((index) => ({
        block: blockOf(itemAt(holding.records, index)),
        path: pathTo(treeOf(holding), index),
      }));
      return { suite, type: "read-proof", blocks, rootSignature: holding.state.rootSignature };
    },
    execute(holding, request) {
      const { openings, tree } = applyRequest(holding, request);
      const { rootSignature } = holding.state;
      const proof = { suite, type: "update-proof", openings, rootSignature, newRoot: tree.hash };
      return { proof, lookup: { trees: [tree] } };
    },
    commit(holding, request, { rootSignature }) {
      if (rootSignature === holding.state.rootSignature) return undefined;
      const { tree } = applyRequest(holding, request);
      checkSignedRoot(open(holding.publicKey), tree.hash, rootSignature);
      return { state: { ...holding.state, rootSignature }, edits: request.edits, trees: [tree] };
    },
    publish: ({ publicKey, state }) => ({ suite, type: "anchor", publicKey, fileTag: state.fileTag }),
  });

  const verifier: Verifier<PaperShapes> = {
    challenge(anchor, selection, seed) {
      openFile(anchor);
      return listChallenge(suite, anchor.fileTag.blockCount, selection, seed);
    },
    verify(anchor, challenge, proof: PaperShapes["proof"]) {
      const key = openFile(anchor);
      const query = readListedChallenge(challenge, anchor.fileTag.blockCount);
      checkOpeningCount(proof.openings, query.indices.length);
      checkOpenings(key, proof.openings, proof.rootSignature);
      key.verify(
        anchor.fileTag,
        proof.openings.map(({ point }) => point),
        query,
        proof,
      );
    },
    verifyRead(anchor, { indices }, { blocks, rootSignature }) {
      const key = openFile(anchor);
      checkIndices(indices, Number.POSITIVE_INFINITY);
      checkReadCount(blocks.length, indices.length);
      checkOpenings(
        key,
        blocks.map(({ block, path }) => ({ point: key.hashBlock(block), path })),
        rootSignature,
      );
      return blocks.map(({ block }) => fromHex(block));
    },
    verifyUpdate: (anchor, request, proof) => void rootAfterUpdate(openFile(anchor), request, proof),
    pin(publicKey, fileId, { fileTag, publicKey: theirs }, after) {
      for (const key of [theirs, publicKey]) openFile({ publicKey: key, fileTag });
      checkCandidate(fileTag, fileId, after);
    },
  };

  const summarize: Suite<PaperShapes>["summarize"] = ({ fileTag: { fileId, parameters, blockCount } }) => ({
    fileId,
    parameters,
    blockCount,
  });
  const equation: SectorEquation<PaperShapes> = {
    query: readListedChallenge,
    sectorSize: authenticator.sectorSize,
    sums: ({ mu }) => [hexToInt(mu)],
  };
  return { ...info, insecure: true, owner, prover, verifier, equation, summarize };
}
