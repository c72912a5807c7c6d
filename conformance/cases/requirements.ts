/** What valid calls show of core.md. A plan picks the tables for the structures that its suite uses. */
import type { RequirementsByMethod } from "./suite-under-test.js";

export const EVERY_SUITE: RequirementsByMethod = {
  keygen: ["RAND-1"],
  setup: ["BLOCK-1", "ENC-5"],
  read: ["READ-4"],
};

export const SIGNED_STATE: RequirementsByMethod = {
  setup: ["STATE-1"],
  store: ["STATE-4"],
  challenge: ["CHAL-6"],
  prove: ["CHAL-7"],
  verify: ["CHAL-7", "STATE-3"],
  prepareUpdate: ["UPD-3"],
  proveUpdate: ["UPD-6"],
  verifyUpdate: ["UPD-7"],
  signUpdate: ["UPD-7", "STATE-1"],
  commit: ["UPD-9"],
  publish: ["STATE-10"],
  pin: ["STATE-6"],
};

export const BLS_TAGS: RequirementsByMethod = {
  setup: ["TAG-1", "BLOCK-2", "ENC-6"],
  prove: ["TAG-2", "BLOCK-2"],
  verify: ["TAG-4"],
};

export const BLS_KEYS: RequirementsByMethod = { keygen: ["KEY-1"] };

export const BALANCED_TREE: RequirementsByMethod = {
  setup: ["TREE-1"],
  store: ["TREE-1"],
  prove: ["TREE-9"],
  read: ["TREE-9"],
  proveUpdate: ["TREE-2", "TREE-9"],
  verifyUpdate: ["TREE-2"],
  signUpdate: ["TREE-2"],
  commit: ["TREE-2"],
};

export const PLAIN_TREE: RequirementsByMethod = {
  setup: ["PATH-1"],
  prove: ["PATH-1"],
  proveUpdate: ["PATH-1"],
};

export const LISTED_CHALLENGE: RequirementsByMethod = { challenge: ["CHAL-10"] };

export const TABLE: RequirementsByMethod = {
  setup: ["TABLE-1"],
  store: ["TABLE-1"],
  verify: ["TABLE-5"],
  verifyRead: ["TABLE-5"],
  signUpdate: ["TABLE-2"],
  commit: ["TABLE-2"],
};

export const LABELS: RequirementsByMethod = { setup: ["TABLE-6"], prepareUpdate: ["TABLE-6"] };

export const ENCRYPTED_COPIES: RequirementsByMethod = {
  setup: ["COPY-1", "COPY-2"],
  prepareUpdate: ["COPY-2"],
  verifyRead: ["COPY-6"],
};
