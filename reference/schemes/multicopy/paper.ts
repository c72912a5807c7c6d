/** What tb/paper and mb/paper share, flaws included. Nothing is signed: the verifier trusts its own anchor. */
import type { ReadRequest } from "../../messages/generated/core.js";
import type { Parameters, PlainState, PublicKey, SecretKey } from "../../messages/generated/multicopy.js";
import type { Message } from "../../messages/message.js";
import type { SchemaFile } from "../../messages/schema.js";
import { fromHex, type Hex, toHex } from "../../primitives/bytes.js";
import type { Curve, G1 } from "../../primitives/curve.js";
import { digest } from "../../primitives/hash.js";
import { memoize } from "../../primitives/memo.js";
import { must } from "../../primitives/must.js";
import { checkIndices, type Query } from "../../structures/challenge.js";
import { decryptCopy, deriveReadKey, encryptCopies } from "../../structures/copies.js";
import {
  type BlockRecord,
  countAfter,
  type Edit,
  type Place,
  writtenRecords,
} from "../../structures/edits.js";
import {
  type ListedChallenge,
  listChallenge,
  readListedChallenge,
} from "../../structures/listed-challenge.js";
import { checkReadCount } from "../../structures/reads.js";
import { checkKeyFits, checkOwnFile, type FileInfo, parametersField } from "../../structures/state.js";
import { paperOwner } from "../paper/owner.js";
import { paperProver } from "../paper/prover.js";
import { recordStream } from "../setup.js";
import type { CopySearch, Holding, Lookup, Shapes, Suite, Verifier } from "../suite.js";
import { counted } from "../v1/checks.js";
import { type CopySums, type Hashes, multicopyAudit } from "./audit.js";
import { multicopyKeys, ONE_EXPONENT, type Secret, sectorsOf } from "./keys.js";
import { checkRecord, hasSeparateTags, type PerCopy, tagCopies } from "./records.js";
import { type Evidence, multicopyInfo, type Proof, type ReadProof, storedCopies } from "./shapes.js";

/** A file with its owner's key, which is all that the paper's ID_F depends on. */
export interface OwnedFile {
  readonly publicKey: PublicKey;
  readonly state: FileInfo<Parameters>;
}

export interface MulticopyPaper extends Shapes, Evidence {
  parameters: Parameters;
  secretKey: SecretKey;
  publicKey: PublicKey;
  query: Query;
  proof: Proof<this>;
  readProof: ReadProof<this>;
  state: PlainState;
  /** The verifier's metadata. */
  kept: object;
  anchor: Message & { readonly publicKey: PublicKey; readonly state: PlainState } & this["kept"];
  challenge: ListedChallenge;
}

/** The H of a write, from its copies and its position in the file or in a batch. */
export type Hasher = (copies: readonly Hex[], position: number) => PerCopy<G1>;

export interface PaperScheme<S extends MulticopyPaper> {
  readonly id: string;
  readonly schema: SchemaFile;
  setupHasher(file: OwnedFile): Hasher;
  updateHasher(anchor: S["anchor"], places: readonly Place[]): Hasher;
  /** Reads the records once, in order. */
  build(parameters: Parameters, records: Iterable<BlockRecord>): Lookup;
  keep(file: OwnedFile, lookup: Lookup, blockCount: number): S["kept"];
  checkKept?(anchor: S["anchor"]): void;
  /** The edits have been checked when these two run. */
  execute(lookup: Lookup, edits: readonly Edit[]): { proof: S["updateProof"]; lookup: Lookup };
  keepAfter(anchor: S["anchor"], edits: readonly Edit[], proof: S["updateProof"]): S["kept"];
  showHashes(lookup: Lookup, indices: readonly number[]): S["evidence"];
  openHashes(anchor: S["anchor"], indices: readonly number[], evidence: S["evidence"]): Hashes;
  showRead(lookup: Lookup, request: ReadRequest): S["readEvidence"];
  checkRead?(anchor: S["anchor"], request: ReadRequest, proof: S["readProof"]): void;
}

/** The paper's ID_F. */
export function fingerprint({ publicKey, state: { fileId, parameters } }: OwnedFile): Uint8Array {
  const u = publicKey.u.slice(0, sectorsOf(parameters));
  return fromHex(digest(publicKey.suite, "file", fromHex(fileId), parameters.copies, u.map(fromHex)));
}

const nameOf = ({ suite, fileId, version, blockCount, parameters }: PlainState): Hex =>
  digest(suite, "state", fromHex(fileId), version, blockCount, parametersField(parameters));

export function multicopyPaper<S extends MulticopyPaper>(curve: Curve, scheme: PaperScheme<S>): Suite<S> {
  const suite = scheme.id;
  const keys = multicopyKeys(curve, suite, ONE_EXPONENT);
  const [expand, open] = [memoize(keys.expand), memoize(keys.open)];
  const audit = multicopyAudit(curve, ONE_EXPONENT);

  function keyFor(publicKey: PublicKey, parameters: Parameters) {
    const key = open(publicKey);
    checkKeyFits(keys.fits(key, parameters));
    return key;
  }

  function openAnchor(anchor: S["anchor"]) {
    scheme.checkKept?.(anchor);
    return { key: keyFor(anchor.publicKey, anchor.state.parameters), state: anchor.state };
  }

  function openOwn(secretKey: S["secretKey"], anchor: S["anchor"]): Secret {
    const secret = expand(secretKey);
    checkOwnFile(open(secret.publicKey), openAnchor(anchor).key);
    return secret;
  }

  function recordMaker(
    secret: Secret,
    file: FileInfo<Parameters>,
    version: number,
    seed: Uint8Array,
    hash: Hasher,
  ) {
    const readKey = deriveReadKey(suite, secret.secret, file.fileId);
    return (block: Uint8Array, position: number): BlockRecord => {
      const random = recordStream(suite, seed, file, version, position, block);
      const copies = encryptCopies(suite, readKey, file, toHex(block), random);
      const hashes = hash(copies, position);
      return { copies, tags: tagCopies(curve, ONE_EXPONENT, secret, file.parameters, copies, hashes) };
    };
  }

  /** Checks a request, and returns the state that it leads to. */
  function stateAfter(state: PlainState, { edits }: S["request"]): PlainState {
    const blockCount = countAfter(state.blockCount, edits);
    for (const record of writtenRecords(edits)) checkRecord(curve, state.parameters, record);
    return { ...state, version: state.version + 1, blockCount };
  }

  const seal = (publicKey: PublicKey, state: PlainState, kept: S["kept"]) => ({
    state,
    anchor: { suite, type: "anchor", publicKey, state, ...kept },
  });

  function afterUpdate(anchor: S["anchor"], request: S["request"], proof: S["updateProof"]) {
    const state = stateAfter(openAnchor(anchor).state, request);
    return seal(anchor.publicKey, state, scheme.keepAfter(anchor, request.edits, proof));
  }

  const queryOf = ({ state }: Holding<S> | S["anchor"], challenge: ListedChallenge) =>
    readListedChallenge(challenge, state.blockCount);

  const owner = paperOwner<S>(suite, {
    generate: keys.generate,
    expand,
    checkKey: keyFor,
    readKey: ({ secret }, fileId) => deriveReadKey(suite, secret, fileId),
    recordMaker(secretKey, file, seed) {
      const secret = expand(secretKey);
      return recordMaker(
        secret,
        file,
        0,
        seed,
        scheme.setupHasher({ publicKey: secret.publicKey, state: file }),
      );
    },
    finishSetup(secretKey, { fileId, parameters }, records) {
      const { publicKey } = expand(secretKey);
      const all = counted(records);
      const lookup = scheme.build(parameters, all);
      const state: PlainState = {
        suite,
        type: "state",
        fileId,
        version: 0,
        blockCount: all.count,
        parameters,
      };
      return seal(publicKey, state, scheme.keep({ publicKey, state }, lookup, all.count));
    },
    planUpdate(secretKey, anchor, operations, seed) {
      const secret = openOwn(secretKey, anchor);
      const { state } = anchor;
      countAfter(state.blockCount, operations);
      const hash = scheme.updateHasher(anchor, operations);
      return { file: state, makeRecord: recordMaker(secret, state, state.version + 1, seed, hash) };
    },
    signUpdate(secretKey, anchor, request, proof) {
      openOwn(secretKey, anchor);
      return afterUpdate(anchor, request, proof);
    },
  });

  const prover = paperProver<S>({
    checkRecords(publicKey, { parameters }, records) {
      keyFor(publicKey, parameters);
      for (const record of records) checkRecord(curve, parameters, record);
    },
    admit(_publicKey, state, records) {
      const all = counted(records);
      const lookup = scheme.build(state.parameters, all);
      const isFirst = state.version === 0 && state.blockCount === all.count;
      must(isFirst, "MCP-3", "the state is not the first state of these records");
      return lookup;
    },
    query: queryOf,
    respond: (holding, _challenge, query) => ({
      suite,
      type: "proof",
      ...audit.respond(holding, query),
      ...scheme.showHashes(holding, query.indices),
    }),
    blockCount: ({ state }) => state.blockCount,
    read(holding, request) {
      const blocks = storedCopies(holding, request);
      return { suite, type: "read-proof", blocks, ...scheme.showRead(holding, request) };
    },
    checkRequest: ({ state }, request) => void stateAfter(state, request),
    execute: (holding, { edits }) => scheme.execute(holding, edits),
    commit(holding, request, state) {
      if (nameOf(state) === nameOf(holding.state)) return undefined;
      const follows = nameOf(state) === nameOf(stateAfter(holding.state, request));
      must(follows, "MCP-5", "the state is not the one that the request leads to");
      return { state, edits: request.edits, ...scheme.execute(holding, request.edits).lookup };
    },
  });

  const verifier: Verifier<S> = {
    challenge: (anchor, selection, seed) =>
      listChallenge(suite, openAnchor(anchor).state.blockCount, selection, seed),
    verify(anchor, challenge, proof: S["proof"]) {
      const [pinned, query] = [openAnchor(anchor), queryOf(anchor, challenge)];
      audit.verify(pinned, query, scheme.openHashes(anchor, query.indices, proof), proof);
    },
    verifyRead(anchor, request, proof, readKey) {
      const { state } = openAnchor(anchor);
      checkIndices(request.indices, state.blockCount);
      checkReadCount(proof.blocks.length, request.indices.length);
      scheme.checkRead?.(anchor, request, proof);
      return proof.blocks.map((copy) => decryptCopy(suite, readKey, state, copy));
    },
    verifyUpdate: (anchor, request, proof) => void afterUpdate(anchor, request, proof),
  };

  const search: CopySearch<S> = {
    appliesTo: hasSeparateTags,
    prove(holding, challenge) {
      const query = queryOf(holding, challenge);
      const sums = audit.respondByCopy(holding, query);
      return { suite, type: "copy-proof", ...sums, ...scheme.showHashes(holding, query.indices) };
    },
    locate(anchor, challenge, proof: Message & CopySums) {
      const [pinned, query] = [openAnchor(anchor), queryOf(anchor, challenge)];
      return audit.locate(pinned, query, scheme.openHashes(anchor, query.indices, proof), proof);
    },
  };

  function summarize(message: MulticopyPaper["anchor"] | PlainState) {
    const { fileId, parameters, blockCount, version } = "state" in message ? message.state : message;
    return { fileId, parameters, blockCount, version };
  }
  return {
    ...multicopyInfo(suite, scheme.schema),
    insecure: true,
    owner,
    prover,
    verifier,
    search,
    summarize,
  };
}
