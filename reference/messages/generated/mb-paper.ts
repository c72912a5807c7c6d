// Generated from schemas/mb-paper.json by `npm run generate:types`.
import type * as core from "./core.js";
import type * as multicopy from "./multicopy.js";

export type Parameters = multicopy.Parameters;
export type Record = multicopy.Record;
export type SecretKey = multicopy.SecretKey;
export type PublicKey = multicopy.PublicKey;
export type State = multicopy.PlainState;
export type Challenge = multicopy.ListedChallenge;
export type UpdateProof = core.EmptyUpdateProof;

export interface Definitions {
  Parameters?: Parameters;
  Record?: Record;
  SecretKey?: SecretKey;
  PublicKey?: PublicKey;
  State?: State;
  TableEntry?: TableEntry;
  Anchor?: Anchor;
  Upload?: Upload;
  Challenge?: Challenge;
  Proof?: Proof;
  CopyProof?: CopyProof;
  ReadProof?: ReadProof;
  UpdateRequest?: UpdateRequest;
  UpdateProof?: UpdateProof;
}
/**
 * A row of the map-version table: BN and VN. Its place in the table gives SN.
 */
export interface TableEntry {
  blockNumber: number;
  version: number;
}
/**
 * What an owner or a verifier keeps of a file.
 */
export interface Anchor {
  suite: "mb/paper";
  type: "anchor";
  publicKey: PublicKey;
  state: State;
  /**
   * @minItems 1
   * @maxItems 4194304
   */
  table: TableEntry[];
}
/**
 * What the owner hands to the server at set-up.
 */
export interface Upload {
  suite: "mb/paper";
  type: "upload";
  publicKey: PublicKey;
  state: State;
  /**
   * @minItems 1
   * @maxItems 4294967295
   */
  records: Record[];
}
/**
 * One aggregated tag, and each copy's sums.
 */
export interface Proof {
  suite: "mb/paper";
  type: "proof";
  sigma: core.G1;
  mu: multicopy.Sums;
}
/**
 * A proof with an aggregated tag for each copy, to find the corrupted ones.
 */
export interface CopyProof {
  suite: "mb/paper";
  type: "copy-proof";
  sigmas: multicopy.Sigmas;
  mu: multicopy.Sums;
}
/**
 * One copy of each block.
 */
export interface ReadProof {
  suite: "mb/paper";
  type: "read-proof";
  blocks: multicopy.Blocks;
}
/**
 * Edits, unsigned.
 */
export interface UpdateRequest {
  suite: "mb/paper";
  type: "update-request";
  edits: multicopy.Edits;
}
