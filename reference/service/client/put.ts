/** Stores a new file. Wherever it is stopped, the same command takes it up again. */
import { rmSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import type { Entry } from "../../messages/generated/files.js";
import type { Progress } from "../../messages/generated/http.js";
import { schemaFault } from "../../messages/schema.js";
import type { Hex } from "../../primitives/bytes.js";
import { itemAt } from "../../primitives/lists.js";
import type { Suite } from "../../schemes/suite.js";
import type { BlockRecord } from "../../structures/edits.js";
import type { Parameters } from "../../structures/state.js";
import type { Shelf } from "./home.js";
import { Failed, orFailure, Unavailable } from "./outcomes.js";
import { lockShelf, OwnedFile } from "./owner.js";
import { recordsMaker } from "./records.js";
import { describeService, freshSeed } from "./remote.js";
import { batches, batchSize, indicesFrom, type Session } from "./session.js";
import { type Source, withSource } from "./source.js";
import { Spool } from "./spool.js";
import { synchronise } from "./update.js";

export interface PutOptions {
  readonly suite: Suite;
  readonly blockSize?: number | undefined;
  readonly copies?: number | undefined;
  /** Whether anyone may audit the file. */
  readonly public?: boolean | undefined;
}

export interface PutResult {
  readonly fileId: Hex;
  readonly size: number;
  readonly blockCount: number;
  readonly publicKeyPath: string;
}

/** The suite's defaults, with what the user chose in their place. */
export function chosenParameters({ suite, blockSize, copies }: PutOptions): Parameters {
  const { defaults } = suite;
  if (defaults.copies === undefined && (copies ?? 1) !== 1) {
    throw new Error(`${suite.id} stores one copy: choose a suite that keeps several, such as mb/v1`);
  }
  // Tags that are kept apart cost 48 bytes a copy, and let an audit name the corrupted copies.
  const searchable = "separateTags" in defaults && { separateTags: 1 };
  return {
    ...defaults,
    ...searchable,
    ...(blockSize && { blockSize }),
    ...(copies && defaults.copies && { copies }),
  };
}

async function declare({ suite, secretKey, remote, entry }: OwnedFile): Promise<number> {
  const { parameters, public: open } = entry;
  const publicKey = suite.owner.publicKeyOf(secretKey);
  const declaration = { suite: suite.id, type: "declaration", publicKey, parameters, public: open };
  return (await remote.expect<Progress>("progress", "declare", declaration)).received;
}

async function send(
  { suite, remote }: OwnedFile,
  start: number,
  records: readonly BlockRecord[],
): Promise<void> {
  const { received } = await remote.expect<Progress>("progress", "records", {
    suite: suite.id,
    type: "batch",
    start,
    records,
  });
  const sent = start + records.length;
  if (received !== sent) throw new Failed(`the server counts ${received} records, and ${sent} were sent`);
}

/** Sends the records that the server lacks, and signs the first state. */
async function upload(session: Session, file: OwnedFile, source: Source): Promise<void> {
  const { suite, secretKey } = file;
  const { fileId, parameters } = file.entry;
  const { blockSize } = parameters;
  const count = Math.max(1, Math.ceil(source.size / blockSize));
  const blockAt = (index: number): Uint8Array => source.read(index * blockSize, blockSize);

  // A record enters the spool only after the server has it, so the spool is always the start of what the server holds.
  const spool = new Spool(file.shelf.spool);
  const received = Math.min(await declare(file), count);
  // The last block is always sent, as that makes the server drop what a longer source left behind it.
  spool.resume((index) => (index < Math.min(received, count - 1) ? blockAt(index) : undefined));
  if (spool.count > 0) session.notice(`resuming at block ${spool.count} of ${count}`);

  const make = recordsMaker(
    suite,
    secretKey,
    { fileId, parameters },
    freshSeed(),
    count - spool.count,
    session.threads,
  );
  let sending = Promise.resolve();
  for (const indices of batches(indicesFrom(spool.count, count), batchSize(parameters))) {
    const [start, blocks] = [itemAt(indices, 0), indices.map(blockAt)];
    session.progress("Storing", start, count);
    const [records] = await Promise.all([make(blocks, start), sending]);
    sending = send(file, start, records).then(() => spool.append(blocks, records));
    // If the next read throws, nobody awaits this one.
    sending.catch(() => undefined);
  }
  await sending;
  // The tree that comes next is the peak of a put's memory.
  await session.threads?.close();
  session.progress("Signing", count, count);
  source.checkUnchanged();
  spool.sync();
  file.pledge(
    suite.owner.finishSetup(secretKey, { fileId, parameters }, spool.records(count)),
    spool.manifest(),
  );
}

/** Has a first state admitted. If the server no longer has the records that it covers, they are sent again. */
async function admit(file: OwnedFile): Promise<void> {
  const failure = await orFailure(file.settle());
  const { pending, parameters } = file.entry;
  if (!(failure instanceof Failed) || pending === undefined) return;
  if (pending.request || ![404, 409, 422].includes(failure.status ?? 0)) throw failure;
  await declare(file);
  const { count } = file.shelf.loadManifest(pending.manifest);
  let start = 0;
  for (const records of batches(new Spool(file.shelf.spool).records(count), batchSize(parameters))) {
    await send(file, start, records);
    start += records.length;
  }
  await file.settle();
}

/** The unfinished put of this name if it had the same options, or else a new file in its place. */
async function begin(session: Session, shelf: Shelf, size: number, options: PutOptions): Promise<OwnedFile> {
  const { suite, public: open = false } = options;
  const chosen = chosenParameters(options);
  const earlier = shelf.load();
  if (earlier?.complete) {
    throw new Error(
      `the name ${JSON.stringify(shelf.name)} is in use: update that file, or choose another name`,
    );
  }
  if (open && !suite.prover.publish)
    throw new Error(`${suite.id} has no public audits: give each auditor a grant`);
  const server = session.server ?? earlier?.server;
  if (server === undefined) throw new Error("name the server with --server");
  const { suites, serverKey } = await describeService({ url: server, timeout: session.timeout });
  if (!suites.includes(suite.id))
    throw new Unavailable(`the server does not offer ${suite.id}, but ${suites.join(", ")}`);
  const parameters = { ...(suite.owner.fitParameters?.(chosen, { size, serverKey }) ?? chosen) };
  const fault = schemaFault(suite.schema, "Parameters", parameters);
  if (fault !== undefined) throw new Error(`${suite.id} does not take these options: ${fault}`);
  await session.home.provideKey(suite, parameters);

  if (earlier) {
    const file = new OwnedFile(session, shelf, { ...earlier, server });
    if (isDeepStrictEqual([earlier.suite, earlier.parameters, earlier.public], [suite.id, parameters, open]))
      return file;
    await orFailure(file.remote.call("remove"));
  }
  const { fileId } = suite.owner.beginSetup(
    session.home.secretKey(suite, parameters),
    parameters,
    freshSeed(),
  );
  const head = { suite: suite.id, type: "entry", version: 1, name: shelf.name } as const;
  const entry: Entry = { ...head, server, fileId, parameters, public: open, complete: false, grants: [] };
  shelf.save(entry);
  return new OwnedFile(session, shelf, entry);
}

export function put(session: Session, name: string, path: string, options: PutOptions): Promise<PutResult> {
  const shelf = session.home.shelf(name);
  return withSource(path, (source) =>
    lockShelf(session, shelf, async () => {
      const file = await begin(session, shelf, source.size, options);
      const { suite, fileId, parameters, pending, settled } = file.entry;
      const wasSigned = pending !== undefined || settled !== undefined;
      if (!wasSigned) await upload(session, file, source);
      await admit(file);
      rmSync(shelf.spool, { force: true });
      // A signed state stands, so a source that has changed since then is an update.
      if (wasSigned) await synchronise(session, file, source);
      const blockCount = file.manifest().count;
      file.save({ complete: true });
      return {
        fileId,
        size: source.size,
        blockCount,
        publicKeyPath: session.home.keyPath(suite, parameters, "public"),
      };
    }),
  );
}
