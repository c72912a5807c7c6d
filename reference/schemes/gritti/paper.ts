/** The scheme of Gritti, Susilo and Plantard as published (gritti.md), flaws included. */
import schema from "../../../schemas/gritti-paper.json" with { type: "json" };
import type * as Paper from "../../messages/generated/gritti-paper.js";
import { fromHex, type Hex, toHex } from "../../primitives/bytes.js";
import { type Curve, checkPoint, decodePoint } from "../../primitives/curve.js";
import { itemAt } from "../../primitives/lists.js";
import { memoize } from "../../primitives/memo.js";
import { must } from "../../primitives/must.js";
import { stream } from "../../primitives/random.js";
import { makeTag } from "../../structures/authenticator.js";
import { checkBlockLength, sectorCount, toSectors } from "../../structures/blocks.js";
import { checkIndices, type Query } from "../../structures/challenge.js";
import { itemAfter } from "../../structures/displaced.js";
import { type Place, writtenRecords } from "../../structures/edits.js";
import { deriveScalars, deriveSigner, powersOfGenerator, secretKeyFor } from "../../structures/keys.js";
import { listChallenge, readListedChallenge } from "../../structures/listed-challenge.js";
import { checkReadBlock, checkReadCount } from "../../structures/reads.js";
import { checkCandidate, checkKeyFits, type FileInfo } from "../../structures/state.js";
import { paperOwner } from "../paper/owner.js";
import { paperProver } from "../paper/prover.js";
import type { Holding, Owner, Prover, Sealed, Shapes, Suite, Verifier } from "../suite.js";
import { counted } from "../v1/checks.js";
import { checkMaskedSums, maskSums, openPaperKey, type PaperKey } from "./paper-proof.js";
import { editRanks, firstRanks, indicesOfRanks } from "./ranks.js";
import { isTagOf, tagExponent } from "./tags.js";

const suite = "gritti/paper";

export interface GrittiPaper extends Shapes {
  record: Paper.Record;
  secretKey: Paper.SecretKey;
  publicKey: Paper.PublicKey;
  state: Paper.State;
  anchor: Paper.Anchor;
  challenge: Paper.Challenge;
  query: Query;
  proof: Paper.Proof;
  readProof: Paper.ReadProof;
  request: Paper.UpdateRequest;
  updateProof: Paper.UpdateProof;
}

type KeyFor = (publicKey: Paper.PublicKey, file: Pick<FileInfo, "parameters">) => PaperKey;

const anchorOf = (publicKey: Paper.PublicKey, state: Paper.State): Paper.Anchor => ({
  suite,
  type: "anchor",
  publicKey,
  state,
});

function firstState({ fileId, parameters }: FileInfo, records: Iterable<Paper.Record>): Paper.State {
  const all = counted(records);
  for (const _record of all);
  return { suite, type: "state", fileId, parameters, version: 0, ranks: firstRanks(all.count) };
}

const stateAfter = (state: Paper.State, places: readonly Place[]): Paper.State => ({
  ...state,
  version: state.version + 1,
  ranks: editRanks(state.ranks, places).ranks,
});

function checkStateIs(state: Paper.State, expected: Paper.State): void {
  const fields = ({ fileId, parameters, version, ranks }: Paper.State): string =>
    [fileId, parameters.blockSize, version, ranks].join();
  must(fields(state) === fields(expected), "GRITTIP-5", "the state does not describe the file");
}

/** The block that each edit writes or deletes. */
const touchedRecords = ({ records }: Holding<GrittiPaper>, { edits }: Paper.UpdateRequest): Paper.Record[] =>
  edits.map((edit, at) =>
    edit.op === "delete" ? itemAfter(edits, at, edit.index, (index) => itemAt(records, index)) : edit.record,
  );

function grittiOwner(curve: Curve, keyFor: KeyFor, verifier: Verifier<GrittiPaper>): Owner<GrittiPaper> {
  const { G1, G2 } = curve;

  const expand = memoize(({ secret, blockSize }: Paper.SecretKey) => {
    const signer = deriveSigner(suite, secret);
    const a = itemAt(deriveScalars(suite, "x", secret, 1), 0);
    const logs = deriveScalars(suite, "u", secret, sectorCount(blockSize));
    const y = G2.encode(G2.multiply(G2.generator, a));
    const h = powersOfGenerator(G1, logs);
    const publicKey: Paper.PublicKey = { suite, type: "public-key", signer: signer.publicKey, y, h };
    return { signer, exponent: tagExponent(a), logs, publicKey };
  });

  function recordMaker(secretKey: Paper.SecretKey, file: FileInfo): (block: Uint8Array) => Paper.Record {
    const { exponent, logs, publicKey } = expand(secretKey);
    const { blockSize } = file.parameters;
    keyFor(publicKey, file);
    return (bytes) => {
      const block = toHex(bytes);
      const tag = makeTag(curve, exponent, logs, G1.identity, toSectors(block, blockSize));
      return { copies: [block], tags: [G1.encode(tag)] };
    };
  }

  const seal = (publicKey: Paper.PublicKey, state: Paper.State): Sealed<GrittiPaper> => ({
    state,
    anchor: anchorOf(publicKey, state),
  });

  return paperOwner<GrittiPaper>(suite, {
    generate: (parameters, seed) => secretKeyFor(suite, parameters, seed),
    expand,
    checkKey: (publicKey, parameters) => void keyFor(publicKey, { parameters }),
    recordMaker,
    finishSetup: (secretKey, file, records) => seal(expand(secretKey).publicKey, firstState(file, records)),
    planUpdate(secretKey, anchor, operations) {
      checkOwner(expand(secretKey).publicKey, anchor);
      const { touched } = editRanks(anchor.state.ranks, operations);
      const makeRecord = recordMaker(secretKey, anchor.state);
      return { file: anchor.state, makeRecord, fields: { ranks: touched } };
    },
    signUpdate(secretKey, anchor, request, proof) {
      checkOwner(expand(secretKey).publicKey, anchor);
      verifier.verifyUpdate(anchor, request, proof);
      return seal(anchor.publicKey, stateAfter(anchor.state, request.edits));
    },
  });
}

function checkOwner(expected: Paper.PublicKey, { publicKey }: Paper.Anchor): void {
  const fields = ({ signer, y, h }: Paper.PublicKey): Hex => [signer, y, ...h].join("");
  must(fields(publicKey) === fields(expected), "GRITTIP-14", "the anchor holds another public key");
}

function grittiProver(curve: Curve, keyFor: KeyFor): Prover<GrittiPaper> {
  function checkRequest({ publicKey, state }: Holding<GrittiPaper>, request: Paper.UpdateRequest): void {
    const { touched } = editRanks(state.ranks, request.edits);
    must(
      touched.join() === request.ranks.join(),
      "GRITTIP-11",
      "the request's ranks are not those of its edits",
    );
    prover.checkRecords(publicKey, state, writtenRecords(request.edits));
  }

  const prover = paperProver<GrittiPaper>({
    checkRecords(publicKey, file, records) {
      keyFor(publicKey, file);
      for (const { copies, tags } of records) {
        checkBlockLength(itemAt(copies, 0).length / 2, file.parameters.blockSize);
        checkPoint(curve.G1, itemAt(tags, 0));
      }
    },
    admit(publicKey, state, records) {
      keyFor(publicKey, state);
      checkStateIs(state, firstState(state, records));
      return { trees: [] };
    },
    query({ state }, challenge) {
      const indices = indicesOfRanks(state.ranks, challenge.ranks);
      return readListedChallenge({ ...challenge, indices }, state.ranks.length);
    },
    respond({ publicKey, state, records }, _challenge, { indices, coefficients }, seed) {
      const challenged = indices.map((index) => itemAt(records, index));
      const key = keyFor(publicKey, state);
      const random = stream(suite, "masks", seed);
      const sums = maskSums(curve, key, state.parameters.blockSize, challenged, coefficients, random);
      return { suite, type: "proof", ...sums };
    },
    blockCount: ({ records }) => records.length,
    read({ records }, { indices }) {
      const blocks = indices.map((index) => {
        const { copies, tags } = itemAt(records, index);
        return { block: itemAt(copies, 0), tag: itemAt(tags, 0) };
      });
      return { suite, type: "read-proof", blocks };
    },
    checkRequest,
    execute(holding, request, seed) {
      const key = keyFor(holding.publicKey, holding.state);
      const { blockSize } = holding.state.parameters;
      const random = stream(suite, "update-masks", seed);
      const operations = touchedRecords(holding, request).map((record) => {
        const { R, B, c } = maskSums(curve, key, blockSize, [record], [random.scalar()], random);
        return { U: R, C: B, d: c };
      });
      return { proof: { suite, type: "update-proof", operations }, lookup: { trees: [] } };
    },
    commit(holding, request, state) {
      if (state.version === holding.state.version) {
        checkStateIs(state, holding.state);
        return undefined;
      }
      checkRequest(holding, request);
      checkStateIs(state, stateAfter(holding.state, request.edits));
      return { state, edits: request.edits, trees: [] };
    },
    publish: ({ publicKey, state }) => anchorOf(publicKey, state),
  });
  return prover;
}

function grittiVerifier(curve: Curve, keyFor: KeyFor): Verifier<GrittiPaper> {
  const { G1 } = curve;
  return {
    challenge({ publicKey, state }, selection, seed) {
      keyFor(publicKey, state);
      const { indices, coefficients } = listChallenge(suite, state.ranks.length, selection, seed);
      const ranks = indices.map((index) => itemAt(state.ranks, index));
      return { suite, type: "challenge", ranks, coefficients: [...coefficients] };
    },
    // The paper's check takes the challenge and never reads it, which is why a proof can be made from nothing.
    verify: ({ publicKey, state }, _challenge, proof: Paper.Proof) =>
      checkMaskedSums(curve, keyFor(publicKey, state), proof),
    verifyRead({ publicKey, state }, { indices }, { blocks }) {
      const { y, h } = keyFor(publicKey, state);
      const { blockSize } = state.parameters;
      checkIndices(indices, state.ranks.length);
      checkReadCount(blocks.length, indices.length);
      return blocks.map(({ block, tag }, at) => {
        checkBlockLength(block.length / 2, blockSize);
        const base = G1.combine(h, toSectors(block, blockSize));
        checkReadBlock(isTagOf(curve, y, decodePoint(G1, tag), base), itemAt(indices, at));
        return fromHex(block);
      });
    },
    verifyUpdate({ publicKey, state }, { edits }, { operations }) {
      const key = keyFor(publicKey, state);
      const isComplete = operations.length === edits.length;
      must(isComplete, "GRITTIP-12", `there are ${operations.length} proofs for ${edits.length} edits`);
      for (const { U, C, d } of operations) checkMaskedSums(curve, key, { R: U, B: C, c: d });
    },
    pin(publicKey, fileId, candidate, after) {
      checkOwner(publicKey, candidate);
      keyFor(publicKey, candidate.state);
      checkCandidate(candidate.state, fileId, after);
    },
  };
}

export function grittiPaper(curve: Curve): Suite<GrittiPaper> {
  const open = memoize((publicKey: Paper.PublicKey) => openPaperKey(curve, publicKey));
  const keyFor: KeyFor = (publicKey, { parameters }) => {
    const { y, h } = open(publicKey);
    const sectors = sectorCount(parameters.blockSize);
    checkKeyFits(h.length >= sectors);
    return { y, h: h.slice(0, sectors) };
  };
  const verifier = grittiVerifier(curve, keyFor);
  return {
    id: suite,
    insecure: true,
    goals: ["possession", "freshness", "privacy"],
    schema,
    defaults: { blockSize: 2048 },
    // A first state lists every rank, and has to fit in the 1 MiB that HTTP allows it.
    maxBlocks: 128_800,
    owner: grittiOwner(curve, keyFor, verifier),
    prover: grittiProver(curve, keyFor),
    verifier,
    summarize(message) {
      const { fileId, parameters, ranks, version } = "state" in message ? message.state : message;
      return { fileId, parameters, blockCount: ranks.length, version };
    },
  };
}
