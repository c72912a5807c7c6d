/** Servers that keep less than every copy, in any suite that promises copies. */
import { itemAt } from "../../../reference/primitives/lists.js";
import type { Holding } from "../../../reference/schemes/suite.js";
import { copyCount } from "../../../reference/structures/copies.js";
import type { BlockRecord } from "../../../reference/structures/edits.js";
import type { Adversary } from "../adversary.js";
import { type CheatingServer, cheatingServer, modifyThenAudit } from "../game.js";
import { lastIndex, overwrite, withRecords } from "../moves.js";

const againstCopies = (server: CheatingServer): Adversary =>
  cheatingServer({ goal: "copies", applies: ({ goals }) => goals.includes("copies"), ...server });

/** The record with each copy taken from `source`. A copy that has a tag of its own brings it along. */
export function withCopiesFrom(
  record: BlockRecord,
  source: (copy: number) => readonly [record: BlockRecord, copy: number],
): BlockRecord {
  const take = (field: "copies" | "tags") =>
    record.copies.map((_, copy) => {
      const [from, at] = source(copy);
      return itemAt(from[field], at);
    });
  const hasOwnTags = record.tags.length === record.copies.length;
  return { ...record, copies: take("copies"), tags: hasOwnTags ? take("tags") : record.tags };
}

const keepCopies = (holding: Holding, isKept: (copy: number) => boolean): Holding =>
  withRecords(holding, (record) => ({
    ...record,
    copies: record.copies.map((bytes, copy) => (isKept(copy) ? bytes : "")),
  }));

export const copyKeptOnce = againstCopies({
  name: "copy-kept-once",
  summary: "Keeps one copy, and answers for all with it.",
  corrupt({ suite, disk }) {
    disk.holding = keepCopies(disk.holding, (copy) => copy === 0);
    const pretended = (): Holding =>
      withRecords(disk.holding, (record) => withCopiesFrom(record, () => [record, 0]));
    return {
      prove: (challenge, seed) => suite.prover.prove(pretended(), challenge, seed),
      read: (request) => suite.prover.read(pretended(), request),
    };
  },
});

export const copyDropped = againstCopies({
  name: "copy-dropped",
  summary: "Drops the last copy, and keeps the others and all tags.",
  corrupt({ suite, disk }) {
    const last = copyCount(suite.summarize(disk.holding.state).parameters) - 1;
    disk.holding = keepCopies(disk.holding, (copy) => copy < last);
    return {};
  },
});

export const copySwapped = againstCopies({
  name: "copy-swapped",
  summary: "Swaps the copies of one block, so that no copy of the file is the one that was stored.",
  corrupt(serverSide) {
    overwrite(serverSide, lastIndex(serverSide), (record) =>
      withCopiesFrom(record, (copy) => [record, (copy + 1) % record.copies.length]),
    );
    return {};
  },
});

export const copyNotUpdated = againstCopies({
  name: "copy-not-updated",
  summary: "Applies an update to every copy but the last.",
  script: modifyThenAudit,
  corrupt: ({ honest, disk }) => ({
    commit(request, state) {
      const old = disk.holding.records;
      honest.commit(request, state);
      disk.holding = withRecords(disk.holding, (record, index) => {
        const last = record.copies.length - 1;
        return withCopiesFrom(record, (copy) => [copy === last ? (old.at(index) ?? record) : record, copy]);
      });
    },
  }),
});
