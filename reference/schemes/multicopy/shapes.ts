/** What the four suites of tb and mb have in common. */
import type { ReadRequest } from "../../messages/generated/core.js";
import type { Parameters } from "../../messages/generated/multicopy.js";
import type { Message } from "../../messages/message.js";
import type { SchemaFile } from "../../messages/schema.js";
import type { Hex } from "../../primitives/bytes.js";
import { itemAt } from "../../primitives/lists.js";
import type { Holding, SuiteInfo } from "../suite.js";
import type { Sums } from "./audit.js";

/** The fields that a scheme adds to its proofs. */
export interface Evidence {
  /** Those by which a proof shows its H. */
  evidence: object;
  /** Those by which a read proof vouches for its blocks. */
  readEvidence: object;
}

export type Proof<E extends Evidence> = Message & Sums & E["evidence"];
export type ReadProof<E extends Evidence> = Message & { readonly blocks: readonly Hex[] } & E["readEvidence"];

export const multicopyInfo = (id: string, schema: SchemaFile): Omit<SuiteInfo<Parameters>, "insecure"> => ({
  id,
  schema,
  goals: ["possession", "freshness", "copies"],
  defaults: { blockSize: 4096, copies: 3, separateTags: 0 },
});

/** The copy that a read asks for, of each of its blocks. */
export const storedCopies = ({ records }: Holding, { indices, copy = 0 }: ReadRequest): Hex[] =>
  indices.map((index) => itemAt(itemAt(records, index).copies, copy));
