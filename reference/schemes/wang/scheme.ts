/** Wang's scheme, repaired (wang.md), over any homomorphic authenticator. */

import type { BlsRecord, PrunedTree } from "../../messages/generated/core.js";
import type { Message } from "../../messages/message.js";
import { type Hex, hexToInt } from "../../primitives/bytes.js";
import { digest } from "../../primitives/hash.js";
import { itemAt } from "../../primitives/lists.js";
import { fromLongHex } from "../../primitives/simd.js";
import { blockName } from "../../structures/authenticator.js";
import { checkBlockLength } from "../../structures/blocks.js";
import { expandChallenge, type Query } from "../../structures/challenge.js";
import { checkReadBlock, checkReadCount } from "../../structures/reads.js";
import type { FileInfo } from "../../structures/state.js";
import type { Holding, SectorEquation } from "../suite.js";
import type { KeyPart, Parts } from "../v1/parts.js";
import { type TreeShapes, treeLedger } from "../v1/tree-ledger.js";

/** The tags and the sectors of the challenged blocks, each summed under the coefficients. */
export interface Sums {
  sigma: Hex;
  mu: Hex[];
}

export interface WangShapes extends TreeShapes {
  record: BlsRecord;
  query: Query;
  proof: Message & Sums & { tree: PrunedTree };
  readProof: Message & { blocks: Hex[]; tree: PrunedTree };
}

/** A kind of tag. A block's `name` is the input of its H. */
export interface Authenticator<S extends WangShapes> extends KeyPart<S> {
  tag(secret: S["secret"], name: Uint8Array, block: Hex, blockSize: number): Hex;
  checkTag(key: S["key"], tag: Hex): void;
  aggregate(
    key: S["key"],
    tags: readonly Hex[],
    blocks: readonly Hex[],
    query: Query,
    blockSize: number,
  ): Sums;
  verify(key: S["key"], names: readonly Uint8Array[], query: Query, sums: Sums, blockSize: number): void;
}

export const blockOf = (record: BlsRecord): Hex => itemAt(record.copies, 0);
const tagOf = (record: BlsRecord): Hex => itemAt(record.tags, 0);

export const wangEquation = (sectorSize: number): SectorEquation<WangShapes> => ({
  query: expandChallenge,
  sectorSize: () => sectorSize,
  sums: ({ mu }) => mu.map(hexToInt),
});

export function wangParts<S extends WangShapes>(
  info: Parts<S>["info"],
  authenticator: Authenticator<S>,
): Parts<S> {
  const suite = info.id;
  const leafOf = (file: FileInfo, block: Uint8Array | Hex): Hex => digest(suite, "block", file.fileId, block);
  const nameOf = (file: FileInfo, leaf: Hex): Uint8Array => blockName(suite, file, leaf);
  const ledger = treeLedger<S>(suite, (file, record) => leafOf(file, blockOf(record)));
  const recordsAt = (holding: Holding<S>, indices: readonly number[]): BlsRecord[] =>
    indices.map((index) => itemAt(holding.records, index));

  return {
    info,
    keys: authenticator,
    ledger,
    records: {
      make(secret, file, block) {
        const name = nameOf(file, leafOf(file, block));
        return { copies: [block], tags: [authenticator.tag(secret, name, block, file.parameters.blockSize)] };
      },
      check(key, file, record) {
        checkBlockLength(blockOf(record).length / 2, file.parameters.blockSize);
        authenticator.checkTag(key, tagOf(record));
      },
    },
    audit: {
      query: (state, challenge) => expandChallenge(challenge, state.blockCount),
      respond(holding, key, _challenge, query) {
        const records = recordsAt(holding, query.indices);
        const { blockSize } = holding.state.parameters;
        const sums = authenticator.aggregate(key, records.map(tagOf), records.map(blockOf), query, blockSize);
        return { suite, type: "proof", ...sums, tree: ledger.proveLeaves(holding, query.indices) };
      },
      verify({ key, state }, _challenge, query, proof) {
        const names = ledger
          .verifyLeaves(state, query.indices, proof.tree)
          .map((leaf) => nameOf(state, leaf));
        authenticator.verify(key, names, query, proof, state.parameters.blockSize);
      },
    },
    reads: {
      prove(holding, { indices }) {
        const blocks = recordsAt(holding, indices).map(blockOf);
        return { suite, type: "read-proof", blocks, tree: ledger.proveLeaves(holding, indices) };
      },
      verify({ state }, { indices }, { blocks, tree }) {
        checkReadCount(blocks.length, indices.length);
        const leaves = ledger.verifyLeaves(state, indices, tree);
        return indices.map((index, at) => {
          const block = fromLongHex(itemAt(blocks, at));
          checkReadBlock(leafOf(state, block) === leaves[at], index);
          return block;
        });
      },
    },
  };
}
