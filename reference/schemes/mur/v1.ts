/** MuR-DPA, repaired (mur.md): one tree over the blocks, and under each leaf a subtree of replicas. */
import schema from "../../../schemas/mur-v1.json" with { type: "json" };
import type * as wire from "../../messages/generated/mur-v1.js";
import { fromHex, type Hex, splitHex } from "../../primitives/bytes.js";
import type { Curve, G1 } from "../../primitives/curve.js";
import { digest } from "../../primitives/hash.js";
import { itemAt } from "../../primitives/lists.js";
import { must } from "../../primitives/must.js";
import { trace } from "../../primitives/trace.js";
import {
  aggregateBlocks,
  aggregateTags,
  blockName,
  blockPoints,
  makeTag,
} from "../../structures/authenticator.js";
import { sectorCount, toSectors } from "../../structures/blocks.js";
import { expandChallenge, type Query } from "../../structures/challenge.js";
import {
  checkCopies,
  column,
  copySize,
  decryptCopy,
  deriveReadKey,
  encryptCopies,
} from "../../structures/copies.js";
import {
  type BlsKey,
  type BlsSecret,
  expandBlsSecret,
  openBlsKey,
  secretKeyFor,
} from "../../structures/keys.js";
import { proveWalk, verifyWalk } from "../../structures/pruned.js";
import { checkReadBlock, checkReadCount } from "../../structures/reads.js";
import type { FileInfo } from "../../structures/state.js";
import { balancedRules, buildTree, leafAt, type Tree } from "../../structures/tree.js";
import type { Holding, Suite } from "../suite.js";
import { composeV1 } from "../v1/compose.js";
import type { AuditPart, KeyPart, ReadPart, RecordPart } from "../v1/parts.js";
import { reading, type TreeShapes, treeLedger } from "../v1/tree-ledger.js";
import { auditedReplicas, checkReplicas, checkTags } from "./replicas.js";

const suite = "mur/v1";
const HASH_SIZE = 32;

export interface MurV1 extends TreeShapes {
  parameters: wire.Parameters;
  record: wire.Record;
  secretKey: wire.SecretKey;
  publicKey: wire.PublicKey;
  anchor: TreeShapes["anchor"] & { readonly publicKey: wire.PublicKey };
  challenge: TreeShapes["challenge"] & { readonly copy?: number };
  query: Query;
  proof: wire.Proof;
  readProof: wire.ReadProof;
  key: BlsKey;
  secret: BlsSecret & { readonly publicKey: wire.PublicKey; readonly root: Hex };
}

type Trees = Pick<wire.Proof, "tree" | "subtrees">;

const rules = balancedRules(suite);
const replicaValue = ({ fileId }: FileInfo, copy: Hex): Hex =>
  digest(suite, "replica", fromHex(fileId), fromHex(copy));
const subtreeOf = (values: Hex): Tree => buildTree(rules, splitHex(values, HASH_SIZE));

/** The point H of the replica with this value. */
export const replicaPoint = (curve: Curve, file: FileInfo, value: Hex): G1 =>
  curve.hashToG1(blockName(suite, file, value));

// A leaf keeps its replicas' values, so that a server which has lost one replica can still prove the others.
const ledger = treeLedger<MurV1>(
  suite,
  (file, { copies }) => copies.map((copy) => replicaValue(file, copy)).join(""),
  (values) => subtreeOf(values).hash,
);

function proveReplicas(
  holding: Holding<MurV1>,
  indices: readonly number[],
  replicas: readonly number[],
): Trees {
  const tree = itemAt(holding.trees, 0);
  return {
    tree: ledger.proveLeaves(holding, indices),
    subtrees: indices.map((index) => proveWalk(subtreeOf(leafAt(tree, index)), reading(replicas))),
  };
}

/** For each index, the authentic values of these replicas. */
function verifyReplicas(
  state: MurV1["state"],
  indices: readonly number[],
  replicas: readonly number[],
  { tree, subtrees }: Trees,
): Hex[][] {
  must(
    subtrees.length === indices.length,
    "MUR-9",
    `the proof has ${subtrees.length} subtrees for ${indices.length} blocks`,
  );
  const blockCount = state.parameters.copies;
  const values = ledger
    .verifyLeaves(state, indices, tree)
    .map((root, at) => verifyWalk(rules, { root, blockCount }, itemAt(subtrees, at), reading(replicas)));
  trace("replica values", () => values);
  return values;
}

const keyPart = (curve: Curve): KeyPart<MurV1> => ({
  generate: (parameters, seed) => secretKeyFor(suite, parameters, seed),
  expand({ secret, blockSize }) {
    const expanded = expandBlsSecret(curve, suite, secret, 1, sectorCount(copySize({ blockSize })));
    return { ...expanded, root: secret, publicKey: { suite, type: "public-key", ...expanded.fields } };
  },
  open: (publicKey) => openBlsKey(curve, suite, publicKey),
  fits: ({ u }, parameters) => u.length >= sectorCount(copySize(parameters)),
});

const readKeyOf = ({ root }: MurV1["secret"], fileId: Hex): Hex => deriveReadKey(suite, root, fileId);

const recordPart = (curve: Curve): RecordPart<MurV1> => ({
  make(secret, file, block, random) {
    const copies = encryptCopies(suite, readKeyOf(secret, file.fileId), file, block, random);
    const tags = copies.map((copy) => {
      const value = replicaValue(file, copy);
      trace("replica value", () => value);
      const sectors = toSectors(copy, copySize(file.parameters));
      return makeTag(curve, itemAt(secret.x, 0), secret.logs, replicaPoint(curve, file, value), sectors);
    });
    return { copies, tags: tags.map(curve.G1.encode) };
  },
  check(_key, file, record) {
    checkCopies(record.copies, file.parameters);
    checkTags(curve, record);
  },
});

const auditPart = (curve: Curve): AuditPart<MurV1> => ({
  query: (state, challenge) => expandChallenge(challenge, state.blockCount),
  respond(holding, _key, { copy }, { indices, coefficients }) {
    const { parameters } = holding.state;
    const replicas = auditedReplicas(parameters.copies, copy);
    const records = indices.map((index) => itemAt(holding.records, index));
    return {
      suite,
      type: "proof",
      sigma: replicas.map((j) =>
        curve.G1.encode(aggregateTags(curve, column(records, "tags", j), coefficients)),
      ),
      mu: replicas.map((j) =>
        aggregateBlocks(column(records, "copies", j), coefficients, copySize(parameters)),
      ),
      ...proveReplicas(holding, indices, replicas),
    };
  },
  verify({ key, state }, { copy }, { indices, coefficients }, proof) {
    const replicas = auditedReplicas(state.parameters.copies, copy);
    const values = verifyReplicas(state, indices, replicas, proof);
    const terms = replicas.map((_, at) => ({
      hashes: blockPoints(
        curve,
        suite,
        state,
        values.map((ofBlock) => itemAt(ofBlock, at)),
      ),
      coefficients,
    }));
    checkReplicas(
      curve,
      { u: key.u, y: itemAt(key.y, 0) },
      sectorCount(copySize(state.parameters)),
      terms,
      proof,
    );
  },
});

const reads: ReadPart<MurV1> = {
  key: readKeyOf,
  prove(holding, { indices, copy = 0 }) {
    const blocks = indices.map((index) => itemAt(itemAt(holding.records, index).copies, copy));
    return { suite, type: "read-proof", blocks, ...proveReplicas(holding, indices, [copy]) };
  },
  verify({ state }, { indices, copy = 0 }, proof, readKey) {
    checkReadCount(proof.blocks.length, indices.length);
    const values = verifyReplicas(state, indices, [copy], proof).flat();
    return proof.blocks.map((stored, at) => {
      checkReadBlock(replicaValue(state, stored) === values[at], itemAt(indices, at));
      return decryptCopy(suite, readKey, state, stored);
    });
  },
};

export const murV1 = (curve: Curve): Suite<MurV1> =>
  composeV1({
    info: {
      id: suite,
      goals: ["possession", "freshness", "copies", "authorization"],
      schema,
      defaults: { blockSize: 4096, copies: 3 },
    },
    keys: keyPart(curve),
    records: recordPart(curve),
    ledger,
    audit: auditPart(curve),
    reads,
  });
