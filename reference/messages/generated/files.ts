// Generated from schemas/files.json by `npm run generate:types`.
import type * as core from "./core.js";
import type * as grant from "./grant.js";
import type * as http from "./http.js";

export type Url = string;

export interface Definitions {
  HomeFormat?: HomeFormat;
  Url?: Url;
  Settled?: Settled;
  Pending?: Pending;
  Entry?: Entry;
  GrantFile?: GrantFile;
  Pin?: Pin;
}
/**
 * Marks a folder as a home.
 */
export interface HomeFormat {
  type: "home";
  version: 1;
}
/**
 * A version that the server has acknowledged. manifest is the digest, and the name, of its list of blocks.
 */
export interface Settled {
  anchor: http.SuiteMessage;
  manifest: core.Hash;
  receipt?: http.SuiteMessage;
}
/**
 * A signed version that the server has not acknowledged. A first state has no request.
 */
export interface Pending {
  anchor: http.SuiteMessage;
  manifest: core.Hash;
  state: http.SuiteMessage;
  request?: http.SuiteMessage;
}
/**
 * What an owner keeps of one file. complete is false until its put has ended.
 */
export interface Entry {
  suite: core.SuiteId;
  type: "entry";
  version: 1;
  name: string;
  server: Url;
  fileId: core.FileId;
  parameters: http.SuiteParameters;
  public: boolean;
  complete: boolean;
  settled?: Settled;
  pending?: Pending;
  /**
   * @maxItems 4096
   */
  grants: grant.Grant[];
}
/**
 * All that the holder of a grant needs. holderSecret is the Ed25519 private key of the grant's holder.
 */
export interface GrantFile {
  suite: core.SuiteId;
  type: "grant-file";
  version: 1;
  server: Url;
  grant: grant.Grant;
  holderSecret: core.Seed;
  publicKey: http.SuiteMessage;
  anchor: http.SuiteMessage;
  /**
   * Decrypts the file. Only a grant of the right to read has it.
   */
  readKey?: string;
}
/**
 * The highest version of a file that an auditor has seen signed.
 */
export interface Pin {
  suite: core.SuiteId;
  type: "pin";
  version: 1;
  stateVersion: core.Version;
}
