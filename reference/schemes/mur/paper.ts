/** MuR-DPA as published (mur.md), flaws included. */
import schema from "../../../schemas/mur-paper.json" with { type: "json" };
import type * as wire from "../../messages/generated/mur-paper.js";
import { type Hex, toHex } from "../../primitives/bytes.js";
import { type Curve, decodePoint, type G1, type G2 } from "../../primitives/curve.js";
import { itemAt, range } from "../../primitives/lists.js";
import { memoize } from "../../primitives/memo.js";
import { must } from "../../primitives/must.js";
import { encodeScalar, reduce } from "../../primitives/scalar.js";
import { isSigned, type Signer } from "../../primitives/signature.js";
import { trace } from "../../primitives/trace.js";
import { aggregateTags, makeTag } from "../../structures/authenticator.js";
import { checkIndices } from "../../structures/challenge.js";
import { checkCopyCount, checkReadKey, column, deriveReadKey } from "../../structures/copies.js";
import { countAfter, writtenRecords } from "../../structures/edits.js";
import {
  decodeKeyPoint,
  deriveScalars,
  deriveSigner,
  powersOfGenerator,
  secretKeyFor,
} from "../../structures/keys.js";
import { listChallenge } from "../../structures/listed-challenge.js";
import { checkReadCount } from "../../structures/reads.js";
import { checkKeyFits, type FileInfo } from "../../structures/state.js";
import type { Tree } from "../../structures/tree.js";
import { paperOwner } from "../paper/owner.js";
import { paperProver } from "../paper/prover.js";
import type { Holding, Owner, Prover, Sealed, Suite, Verifier } from "../suite.js";
import { checkReplica, padBlock, paddedSectorCount, paddedSectors, unpadBlock } from "./pads.js";
import {
  authorizationFrame,
  checkOpenings,
  checkSignedRoot,
  checkUpdate,
  hashReplica,
  type MurPaper,
  pointEdits,
  pointsOf,
  queryOf,
  rootFrame,
  suite,
} from "./paper-checks.js";
import { buildRankedTree, editRankedTree, openBlock, openEdit } from "./ranked-tree.js";
import { auditedReplicas, checkReplicas, checkTags } from "./replicas.js";

type File = FileInfo<wire.Parameters>;

interface Secret {
  readonly publicKey: wire.PublicKey;
  readonly signer: Signer;
  readonly alpha: bigint;
  readonly logs: readonly bigint[];
}

/** Decodes a key, and checks that it can serve a file with these parameters. */
type KeyOpener = (publicKey: wire.PublicKey, parameters: wire.Parameters) => { y: G2; u: G1[] };

function keyOpener(curve: Curve): KeyOpener {
  const open = memoize(({ v, u }: wire.PublicKey) => ({
    y: decodeKeyPoint(curve.G2, v),
    u: u.map((hex) => decodeKeyPoint(curve.G1, hex)),
  }));
  return (publicKey, { blockSize }) => {
    checkKeyFits(publicKey.u.length >= paddedSectorCount(blockSize));
    return open(publicKey);
  };
}

function expandSecret(curve: Curve, { secret, blockSize }: wire.SecretKey): Secret {
  const signer = deriveSigner(suite, secret);
  const x = deriveScalars(suite, "x", secret, 1);
  const logs = deriveScalars(suite, "u", secret, paddedSectorCount(blockSize));
  const points = { v: itemAt(powersOfGenerator(curve.G2, x), 0), u: powersOfGenerator(curve.G1, logs) };
  return {
    signer,
    alpha: itemAt(x, 0),
    logs,
    publicKey: { suite, type: "public-key", signer: signer.publicKey, ...points },
  };
}

const treeOf = (holding: Holding): Tree => itemAt(holding.trees, 0);

function treeOver(curve: Curve, file: File, records: Iterable<wire.Record>): Tree {
  return buildRankedTree(
    Array.from(records, ({ copies }) => pointsOf(curve, copies)),
    file.parameters.copies,
  );
}

function checkRecords(curve: Curve, { parameters }: File, records: readonly wire.Record[]): void {
  for (const record of records) {
    checkCopyCount(record.copies, parameters);
    for (const stored of record.copies) checkReplica(stored, parameters.blockSize);
    checkTags(curve, record);
  }
}

function verifyUpdate(
  curve: Curve,
  anchor: wire.Anchor,
  { edits }: wire.UpdateRequest,
  proof: wire.UpdateProof,
): number {
  checkRecords(curve, anchor, writtenRecords(edits));
  return checkUpdate(anchor, pointEdits(curve, edits), proof);
}

function murOwner(curve: Curve, keyFor: KeyOpener): Owner<MurPaper> {
  const expand = memoize((secretKey: wire.SecretKey) => expandSecret(curve, secretKey));
  const readKey = ({ secret }: wire.SecretKey, fileId: Hex): Hex => deriveReadKey(suite, secret, fileId);

  function recordMaker(secretKey: wire.SecretKey, { fileId, parameters }: File) {
    const { publicKey, alpha, logs } = expand(secretKey);
    const { blockSize } = parameters;
    const key = readKey(secretKey, fileId);
    keyFor(publicKey, parameters);
    return (block: Uint8Array, index: number): wire.Record => {
      const copies = range(parameters.copies).map((j) => padBlock(key, j, index, toHex(block), blockSize));
      const tags = copies.map((stored) =>
        makeTag(curve, alpha, logs, hashReplica(curve, stored), paddedSectors(stored, blockSize)),
      );
      return { copies, tags: tags.map(curve.G1.encode) };
    };
  }

  function seal(
    secretKey: wire.SecretKey,
    { fileId, parameters }: File,
    blockCount: number,
    root: Hex,
  ): Sealed<MurPaper> {
    const { publicKey, signer } = expand(secretKey);
    const file = { fileId, parameters, blockCount };
    return {
      state: { suite, type: "state", ...file, rootSignature: signer.sign(rootFrame(file, root)) },
      anchor: {
        suite,
        type: "anchor",
        publicKey,
        ...file,
        authorization: signer.sign(authorizationFrame(file)),
      },
    };
  }

  return paperOwner<MurPaper>(suite, {
    generate: (parameters, seed) => secretKeyFor(suite, parameters, seed),
    expand,
    readKey,
    recordMaker,
    finishSetup(secretKey, file, records) {
      const { count, hash } = treeOver(curve, file, records);
      trace("root", () => hash);
      return seal(secretKey, file, count, hash);
    },
    planUpdate(secretKey, anchor, operations) {
      countAfter(anchor.blockCount, operations);
      const make = recordMaker(secretKey, anchor);
      return { file: anchor, makeRecord: (block, at) => make(block, itemAt(operations, at).index) };
    },
    signUpdate: (secretKey, anchor, request, proof) =>
      seal(secretKey, anchor, verifyUpdate(curve, anchor, request, proof), proof.newRoot),
  });
}

/** μ_k = Σ ν_i · b_ik, for one replica. */
function sumReplica(stored: readonly Hex[], coefficients: readonly bigint[], blockSize: number): Hex[] {
  const rows = stored.map((replica) => paddedSectors(replica, blockSize));
  return range(paddedSectorCount(blockSize)).map((k) =>
    encodeScalar(reduce(rows.reduce((sum, row, i) => sum + itemAt(coefficients, i) * itemAt(row, k), 0n))),
  );
}

const coefficientsOf = ({ coefficients }: MurPaper["query"], at: number): bigint[] =>
  coefficients.map((row) => itemAt(row, at));

function murProver(curve: Curve, keyFor: KeyOpener): Prover<MurPaper> {
  /** Checks a request, and applies it to the tree. */
  function apply(
    holding: Holding<MurPaper>,
    { edits }: wire.UpdateRequest,
  ): { openings: wire.UpdateOpening[]; tree: Tree } {
    countAfter(holding.state.blockCount, edits);
    checkRecords(curve, holding.state, writtenRecords(edits));
    let tree = treeOf(holding);
    const openings = pointEdits(curve, edits).map((edit) => {
      const opening = openEdit(tree, edit);
      tree = editRankedTree(tree, edit, holding.state.parameters.copies);
      return opening;
    });
    return { openings, tree };
  }

  return paperProver<MurPaper>({
    checkRecords: (_publicKey, file, records) => checkRecords(curve, file, records),
    admit(publicKey, state, records) {
      keyFor(publicKey, state.parameters);
      const tree = treeOver(curve, state, records);
      must(
        tree.count === state.blockCount,
        "MURP-20",
        `the state counts ${state.blockCount} blocks, and there are ${tree.count}`,
      );
      checkSignedRoot(publicKey, state, tree.hash, state.rootSignature);
      return { trees: [tree] };
    },
    checkChallenge(holding, challenge) {
      const isAuthorized = isSigned(
        holding.publicKey.signer,
        authorizationFrame(holding.state),
        challenge.authorization,
      );
      must(isAuthorized, "MURP-4", "the challenge does not carry the owner's authorisation");
    },
    query: ({ state }, challenge) => queryOf(state, challenge),
    respond(holding, { copy }, query) {
      const { parameters, rootSignature } = holding.state;
      const replicas = auditedReplicas(parameters.copies, copy);
      const records = query.indices.map((index) => itemAt(holding.records, index));
      return {
        suite,
        type: "proof",
        sigma: replicas.map((j, at) =>
          curve.G1.encode(aggregateTags(curve, column(records, "tags", j), coefficientsOf(query, at))),
        ),
        mu: replicas.map((j, at) =>
          sumReplica(column(records, "copies", j), coefficientsOf(query, at), parameters.blockSize),
        ),
        openings: query.indices.map((index) => openBlock(treeOf(holding), index, copy)),
        rootSignature,
      };
    },
    blockCount: ({ state }) => state.blockCount,
    read(holding, { indices, copy = 0 }) {
      const blocks = indices.map((index) => ({
        block: itemAt(itemAt(holding.records, index).copies, copy),
        path: openBlock(treeOf(holding), index, copy).path,
      }));
      return { suite, type: "read-proof", blocks, rootSignature: holding.state.rootSignature };
    },
    execute(holding, request) {
      const { openings, tree } = apply(holding, request);
      const { rootSignature } = holding.state;
      return {
        proof: { suite, type: "update-proof", openings, rootSignature, newRoot: tree.hash },
        lookup: { trees: [tree] },
      };
    },
    commit(holding, request, { rootSignature }) {
      if (rootSignature === holding.state.rootSignature) return undefined;
      const { tree } = apply(holding, request);
      checkSignedRoot(holding.publicKey, holding.state, tree.hash, rootSignature);
      return {
        state: { ...holding.state, blockCount: tree.count, rootSignature },
        edits: request.edits,
        trees: [tree],
      };
    },
  });
}

const murVerifier = (curve: Curve, keyFor: KeyOpener): Verifier<MurPaper> => ({
  challenge({ parameters, blockCount, authorization }, selection, seed) {
    const { copy } = selection;
    const listed = listChallenge(
      suite,
      blockCount,
      selection,
      seed,
      auditedReplicas(parameters.copies, copy).length,
    );
    return { ...listed, ...(copy !== undefined && { copy }), authorization };
  },
  verify(anchor, challenge, proof: wire.Proof) {
    const { parameters } = anchor;
    const key = keyFor(anchor.publicKey, parameters);
    const query = queryOf(anchor, challenge);
    checkOpenings(anchor, challenge, proof.openings, proof.rootSignature);
    const terms = auditedReplicas(parameters.copies, challenge.copy).map((_, at) => ({
      hashes: proof.openings.map(({ points }) => decodePoint(curve.G1, itemAt(points, at))),
      coefficients: coefficientsOf(query, at),
    }));
    checkReplicas(curve, key, paddedSectorCount(parameters.blockSize), terms, proof);
  },
  verifyRead(anchor, { indices, copy = 0 }, { blocks, rootSignature }, readKey) {
    checkIndices(indices, anchor.blockCount);
    checkReadCount(blocks.length, indices.length);
    const openings = blocks.map(({ block, path }) => ({ points: pointsOf(curve, [block]), path }));
    checkOpenings(anchor, { indices, copy }, openings, rootSignature);
    checkReadKey(readKey);
    return blocks.map(({ block }) => unpadBlock(readKey, copy, block, anchor.parameters.blockSize));
  },
  verifyUpdate: (anchor, request, proof) => void verifyUpdate(curve, anchor, request, proof),
});

export function murPaper(curve: Curve): Suite<MurPaper> {
  const keyFor = keyOpener(curve);
  return {
    id: suite,
    insecure: true,
    goals: ["possession", "freshness", "copies", "authorization"],
    schema,
    defaults: { blockSize: 1024, copies: 3 },
    owner: murOwner(curve, keyFor),
    prover: murProver(curve, keyFor),
    verifier: murVerifier(curve, keyFor),
    summarize: ({ fileId, parameters, blockCount }) => ({ fileId, parameters, blockCount }),
  };
}
