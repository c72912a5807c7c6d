/** What cheating servers have in common. */
import type { Message } from "../../reference/messages/message.js";
import { itemAt, range, toArray } from "../../reference/primitives/lists.js";
import { applyChange } from "../../reference/schemes/server.js";
import type { Holding, Shapes } from "../../reference/schemes/suite.js";
import type { BlockRecord, Edit } from "../../reference/structures/edits.js";
import type { Cheat, ServerSide } from "./adversary.js";
import { algebraOf } from "./algebra.js";
import { valueAt } from "./json.js";

type Query = Shapes["query"];

export const lastIndex = ({ disk }: ServerSide): number => disk.holding.records.length - 1;

/** The record without its data. */
export const emptied = (record: BlockRecord): BlockRecord => ({
  ...record,
  copies: record.copies.map(() => ""),
});

/** The same holding with other records. Its trees and table stay as the owner signed them. */
export function withRecords(
  holding: Holding,
  change: (record: BlockRecord, index: number) => BlockRecord,
): Holding {
  return { ...holding, records: toArray(holding.records).map(change) };
}

export function overwrite(
  { disk }: ServerSide,
  index: number,
  change: (record: BlockRecord) => BlockRecord,
): void {
  disk.holding = withRecords(disk.holding, (record, at) => (at === index ? change(record) : record));
}

export function loseData({ disk }: ServerSide, isLost: (index: number) => boolean = () => true): void {
  disk.holding = withRecords(disk.holding, (record, index) => (isLost(index) ? emptied(record) : record));
}

/** A proof from any holding, whichever state the challenge names, and for a query that may have been bent. */
export function answer(
  { suite, disk }: ServerSide,
  challenge: Message,
  seed: Uint8Array,
  { from = disk.holding, bend = (query: Query): Query => query } = {},
): Message {
  return suite.prover.respond(from, challenge, bend(suite.prover.query(from, challenge)), seed);
}

/** The query with each term replaced by terms for other blocks, under the same coefficient. */
export function substitute(query: Query, standIns: (index: number) => readonly number[]): Query {
  const terms = range(query.indices.length).flatMap((at) =>
    standIns(itemAt(query.indices, at)).map((index) => ({ at, index })),
  );
  const followed = Object.entries(query).map(([name, value]) => [
    name,
    Array.isArray(value) ? terms.map(({ at }) => value[at]) : value,
  ]);
  return { ...Object.fromEntries(followed), indices: terms.map(({ index }) => index) };
}

/** A proof with the honest paths, and with sums that are taken over other blocks. */
export function answerWithSumsOf(
  serverSide: ServerSide,
  standIns: (index: number) => readonly number[],
): Cheat {
  const { tagFields, scalarFields } = algebraOf(serverSide);
  return {
    prove(challenge, seed) {
      const sums = answer(serverSide, challenge, seed, { bend: (query) => substitute(query, standIns) });
      const taken = [...tagFields, ...scalarFields].map((field) => [field, valueAt(sums, [field])]);
      return { ...answer(serverSide, challenge, seed), ...Object.fromEntries(taken) };
    },
  };
}

/** Applies edits with no check, and keeps `state` as the holding's state. */
export function force(
  serverSide: ServerSide,
  holding: Holding,
  request: Shapes["request"],
  edits: readonly Edit[],
  state: Message,
): Holding {
  const { lookup } = serverSide.suite.prover.execute(
    holding,
    { ...request, edits },
    serverSide.random.bytes(32),
  );
  return applyChange(holding, { state, edits, ...lookup });
}

/** A server that proves and commits other edits than those it was sent. */
export function bendUpdates(
  serverSide: ServerSide,
  bend: (request: Shapes["request"]) => { from: Holding; edits: readonly Edit[] },
): Cheat {
  return {
    proveUpdate(request, seed) {
      const { from, edits } = bend(request);
      return serverSide.suite.prover.execute(from, { ...request, edits }, seed).proof;
    },
    commit(request, state) {
      const { from, edits } = bend(request);
      serverSide.disk.holding = force(serverSide, from, request, edits, state);
    },
    prove: (challenge, seed) => answer(serverSide, challenge, seed),
  };
}
