/** What tb/v1 and mb/v1 share. They differ in how a verifier learns each H. */
import type { ReadRequest } from "../../messages/generated/core.js";
import type { Parameters, PublicKey, SecretKey } from "../../messages/generated/multicopy.js";
import type { Message } from "../../messages/message.js";
import type { SchemaFile } from "../../messages/schema.js";
import type { Hex } from "../../primitives/bytes.js";
import type { Curve, G1 } from "../../primitives/curve.js";
import type { Stream } from "../../primitives/random.js";
import { expandChallenge, type Query } from "../../structures/challenge.js";
import { decryptCopy, deriveReadKey, encryptCopies } from "../../structures/copies.js";
import type { BlsKey } from "../../structures/keys.js";
import { checkReadCount } from "../../structures/reads.js";
import type { FileInfo } from "../../structures/state.js";
import type { Holding, Suite } from "../suite.js";
import { composeV1 } from "../v1/compose.js";
import type { LedgerPart, Pinned, V1Shapes } from "../v1/parts.js";
import { type CopySums, type Hashes, multicopyAudit } from "./audit.js";
import { EXPONENT_PER_COPY, multicopyKeys, type Secret } from "./keys.js";
import { checkRecord, hasSeparateTags, type PerCopy, tagCopies } from "./records.js";
import { type Evidence, multicopyInfo, type Proof, type ReadProof, storedCopies } from "./shapes.js";

export interface MulticopyV1 extends V1Shapes, Evidence {
  parameters: Parameters;
  secretKey: SecretKey;
  publicKey: PublicKey;
  query: Query;
  proof: Proof<this>;
  readProof: ReadProof<this>;
  key: BlsKey;
  secret: Secret;
}

export interface V1Scheme<S extends MulticopyV1> {
  readonly id: string;
  readonly schema: SchemaFile;
  readonly ledger: LedgerPart<S>;
  /** A new record's label, in a scheme that has labels. */
  drawLabel?(random: Stream): Hex;
  hashRecord(file: FileInfo, record: { copies: readonly Hex[]; label?: Hex }): PerCopy<G1>;
  showHashes(holding: Holding<S>, indices: readonly number[]): S["evidence"];
  openHashes(pinned: Pinned<S>, indices: readonly number[], evidence: S["evidence"]): Hashes;
  showRead(holding: Holding<S>, request: ReadRequest): S["readEvidence"];
  /** Checks what can be checked before decryption, and returns the blocks' labels, if there are any. */
  openRead(pinned: Pinned<S>, request: ReadRequest, proof: S["readProof"]): Hex[];
}

export function multicopyV1<S extends MulticopyV1>(curve: Curve, scheme: V1Scheme<S>): Suite<S> {
  const suite = scheme.id;
  const audit = multicopyAudit(curve, EXPONENT_PER_COPY);
  const readKeyOf = ({ secret }: Secret, fileId: Hex): Hex => deriveReadKey(suite, secret, fileId);
  return composeV1<S>({
    info: multicopyInfo(suite, scheme.schema),
    keys: multicopyKeys(curve, suite, EXPONENT_PER_COPY),
    ledger: scheme.ledger,
    records: {
      make(secret, file, block, random) {
        const label = scheme.drawLabel?.(random);
        const copies = encryptCopies(suite, readKeyOf(secret, file.fileId), file, block, random, label);
        const hashes = scheme.hashRecord(file, { copies, label });
        const tags = tagCopies(curve, EXPONENT_PER_COPY, secret, file.parameters, copies, hashes);
        return { copies, tags, ...(label && { label }) };
      },
      check: (_key, file, record) => checkRecord(curve, file.parameters, record),
    },
    audit: {
      query: (state, challenge) => expandChallenge(challenge, state.blockCount),
      respond: (holding, _key, _challenge, query) => ({
        suite,
        type: "proof",
        ...audit.respond(holding, query),
        ...scheme.showHashes(holding, query.indices),
      }),
      verify: (pinned, _challenge, query, proof) =>
        audit.verify(pinned, query, scheme.openHashes(pinned, query.indices, proof), proof),
    },
    search: {
      appliesTo: hasSeparateTags,
      prove: (holding, query) => ({
        suite,
        type: "copy-proof",
        ...audit.respondByCopy(holding, query),
        ...scheme.showHashes(holding, query.indices),
      }),
      locate: (pinned, query, proof: Message & CopySums) =>
        audit.locate(pinned, query, scheme.openHashes(pinned, query.indices, proof), proof),
    },
    reads: {
      key: readKeyOf,
      prove: (holding, request) => ({
        suite,
        type: "read-proof",
        blocks: storedCopies(holding, request),
        ...scheme.showRead(holding, request),
      }),
      verify(pinned, request, proof, readKey) {
        checkReadCount(proof.blocks.length, request.indices.length);
        const labels = scheme.openRead(pinned, request, proof);
        return proof.blocks.map((copy, at) => decryptCopy(suite, readKey, pinned.state, copy, labels[at]));
      },
    },
  });
}
