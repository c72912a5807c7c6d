// Generated from schemas/capdp-paper.json by `npm run generate:types`.
import type * as core from "./core.js";

/**
 * A big-endian integer of 384 bytes.
 */
export type Residue = string;
/**
 * A big-endian safe prime of 1536 bits.
 */
export type Prime = string;
/**
 * An encrypted block.
 */
export type Segment = string;
/**
 * A keyed hash of a segment.
 */
export type Tag = string;
/**
 * An operation as the server receives it.
 */
export type Edit =
  | {
      op: "modify" | "insert";
      index: core.Index;
      record: Record;
    }
  | core.Deletion;
export type UpdateProof = core.EmptyUpdateProof;

export interface Definitions {
  Residue?: Residue;
  Prime?: Prime;
  Segment?: Segment;
  Tag?: Tag;
  Parameters?: Parameters;
  Record?: Record;
  Edit?: Edit;
  SecretKey?: SecretKey;
  PublicKey?: PublicKey;
  State?: State;
  Anchor?: Anchor;
  Upload?: Upload;
  Challenge?: Challenge;
  Opening?: Opening;
  Proof?: Proof;
  ReadProof?: ReadProof;
  UpdateRequest?: UpdateRequest;
  UpdateProof?: UpdateProof;
  Permission?: Permission;
  AuditRequest?: AuditRequest;
  Complaint?: Complaint;
  Defence?: Defence;
}
/**
 * A longer block would not stay below the modulus.
 */
export interface Parameters {
  blockSize: number;
}
/**
 * What the server keeps for one block: its segment and its tag.
 */
export interface Record {
  /**
   * @minItems 1
   * @maxItems 1
   */
  copies: Segment[];
  /**
   * @minItems 1
   * @maxItems 1
   */
  tags: Tag[];
}
/**
 * The factors of the modulus, and the secret from which the other keys are derived.
 */
export interface SecretKey {
  suite: "capdp/paper";
  type: "secret-key";
  secret: core.Seed;
  p: Prime;
  q: Prime;
}
/**
 * The owner's signing key, the public half of its tag key, and the modulus.
 */
export interface PublicKey {
  suite: "capdp/paper";
  type: "public-key";
  signer: core.SigningKey;
  certificate: core.SigningKey;
  modulus: Residue;
}
/**
 * What the server is told beside the blocks. Nobody signs it.
 */
export interface State {
  suite: "capdp/paper";
  type: "state";
  fileId: core.FileId;
  version: core.Version;
  blockCount: core.BlockCount;
  parameters: Parameters;
  phi: Residue;
}
/**
 * What an owner or a delegate keeps of a file. table is the tag record table, and tagKey is a secret.
 */
export interface Anchor {
  suite: "capdp/paper";
  type: "anchor";
  publicKey: PublicKey;
  fileId: core.FileId;
  version: core.Version;
  parameters: Parameters;
  tagKey: core.Seed;
  accumulator: Residue;
  /**
   * One tag for each block.
   */
  table: string;
}
/**
 * What the owner hands to the server at set-up.
 */
export interface Upload {
  suite: "capdp/paper";
  type: "upload";
  publicKey: PublicKey;
  state: State;
  /**
   * @minItems 1
   * @maxItems 8388608
   */
  records: Record[];
}
/**
 * Each index is one of the paper's challenges.
 */
export interface Challenge {
  suite: "capdp/paper";
  type: "challenge";
  /**
   * @maxItems 65536
   */
  indices: core.Index[];
}
/**
 * A block and its witness.
 */
export interface Opening {
  witness: Residue;
  segment: Segment;
  tag: Tag;
}
/**
 * One opening for each index.
 */
export interface Proof {
  suite: "capdp/paper";
  type: "proof";
  /**
   * @maxItems 65536
   */
  openings: Opening[];
}
/**
 * The blocks' segments.
 */
export interface ReadProof {
  suite: "capdp/paper";
  type: "read-proof";
  /**
   * @maxItems 4096
   */
  segments: Segment[];
}
/**
 * Edits to the file. Nobody signs them.
 */
export interface UpdateRequest {
  suite: "capdp/paper";
  type: "update-request";
  /**
   * @minItems 1
   * @maxItems 4096
   */
  edits: Edit[];
}
/**
 * The paper's R3: the owner lets an auditor in, or shuts it out.
 */
export interface Permission {
  suite: "capdp/paper";
  type: "permission";
  auditor: core.SigningKey;
  timestamp: number;
  granted: boolean;
  signature: core.Signature;
}
/**
 * The paper's R4: an auditor asks to be let in.
 */
export interface AuditRequest {
  suite: "capdp/paper";
  type: "audit-request";
  auditor: core.SigningKey;
  signature: core.Signature;
}
/**
 * Accuses the server over one block, and reveals the owner's tag key.
 */
export interface Complaint {
  suite: "capdp/paper";
  type: "complaint";
  tagKey: core.Seed;
  index: core.Index;
}
/**
 * The block that the server shows.
 */
export interface Defence {
  suite: "capdp/paper";
  type: "defence";
  segment: Segment;
  tag: Tag;
}
