/** Finds the blocks that fail an audit, and writes them again. That is an ordinary modification of all copies. */
import { concat, toHex } from "../../primitives/bytes.js";
import { itemAt, range } from "../../primitives/lists.js";
import type { Operation } from "../../structures/edits.js";
import { auditsWholeFile } from "../protocol.js";
import { challengeOnce } from "./challenge.js";
import { Reader } from "./get.js";
import { Failed, orFailure } from "./outcomes.js";
import { asOwner, type OwnedFile } from "./owner.js";
import { batches, batchSize, indicesFrom, type Session, type View } from "./session.js";
import { type Source, withSource } from "./source.js";

export interface RepairResult {
  readonly blockCount: number;
  readonly rewritten: number;
  /** The copies whose data was wrong. A bad tag alone puts no copy here. */
  readonly badCopies: readonly number[];
  /** The blocks that could not be had from anywhere. */
  readonly lost: readonly number[];
}

async function fails(view: View, indices: number[]): Promise<boolean> {
  const failure = await orFailure(challengeOnce(view, { indices }));
  if (failure?.status === 404) throw failure;
  return failure instanceof Failed;
}

/** Bisects. A stretch that is bad at both ends and in the middle is taken whole, or a lost copy would cost two audits a block. */
async function suspects(view: View, indices: number[]): Promise<number[]> {
  if (!(await fails(view, indices))) return [];
  if (indices.length === 1) return indices;
  const half = Math.floor(indices.length / 2);
  const isBad = (at: number): Promise<boolean> => fails(view, [itemAt(indices, at)]);
  if (indices.length > 16 && (await isBad(0)) && (await isBad(half)) && (await isBad(indices.length - 1)))
    return indices;
  return [...(await suspects(view, indices.slice(0, half))), ...(await suspects(view, indices.slice(half)))];
}

/** Blocks from the owner's own copy of the file, asked for in ascending order. */
function localBlocks(file: OwnedFile, source: Source | undefined): (index: number) => Uint8Array | undefined {
  const manifest = file.manifest();
  let [passed, offset] = [0, 0];
  return (index) => {
    for (; passed < index; passed++) offset += manifest.lengthAt(passed);
    const block = source?.read(offset, manifest.lengthAt(index));
    return block && manifest.describes(index, block) ? block : undefined;
  };
}

async function repairFile(session: Session, file: OwnedFile, source?: Source): Promise<RepairResult> {
  const { suite, entry } = file;
  if (auditsWholeFile(suite)) {
    throw new Error(
      `an update in ${suite.id} needs the old block, so a lost one cannot be repaired: put the file anew`,
    );
  }
  const blockCount = file.manifest().count;
  const local = localBlocks(file, source);
  const badCopies = new Set<number>();
  const lost: number[] = [];
  let rewritten = 0;
  for (const stretch of batches(indicesFrom(0, blockCount), batchSize(entry.parameters))) {
    session.progress("Repairing", itemAt(stretch, 0), blockCount);
    const bad = await suspects(file.view(), stretch);
    if (bad.length === 0) continue;
    const reader = new Reader(file.view());
    let whole: Uint8Array[] | undefined;
    for (const copy of range(entry.parameters.copies ?? 1)) {
      const blocks = await orFailure(reader.fromCopy(bad, copy));
      if (blocks instanceof Failed) badCopies.add(copy);
      else whole = blocks;
    }
    const operations: Operation[] = [];
    for (const [at, index] of bad.entries()) {
      const known = whole?.[at] ?? local(index);
      const block: Uint8Array | Failed =
        known ?? (await orFailure<Uint8Array>(reader.fromAnyCopy([index]).then(concat)));
      if (block instanceof Failed) lost.push(index);
      else operations.push({ op: "modify", index, block: toHex(block) });
    }
    if (operations.length === 0) continue;
    await file.apply(operations);
    rewritten += operations.length;
    const indices = operations.map(({ index }) => index);
    if (await fails(file.view(), indices))
      throw new Failed("blocks that were just written again still fail an audit");
  }
  return { blockCount, rewritten, badCopies: [...badCopies].sort((a, b) => a - b), lost };
}

/** `from` is a local copy of the file, for blocks that are bad in every copy. */
export const repair = (session: Session, name: string, from?: string): Promise<RepairResult> =>
  asOwner(session, name, (file) =>
    from === undefined
      ? repairFile(session, file)
      : withSource(from, (source) => repairFile(session, file, source)),
  );
