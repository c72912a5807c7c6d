/** The steps of an upload: the declaration, the records and the first state. */
import type { Progress } from "../../messages/generated/http.js";
import type { BlockRecord } from "../../structures/edits.js";
import { Failed, orFailure } from "./outcomes.js";
import type { OwnedFile } from "./owned-file.js";
import { madeAhead, recordsMaker } from "./records.js";
import { freshSeed } from "./remote.js";
import { batches, batchSize, indicesFrom } from "./session.js";
import type { Source } from "./source.js";
import { Spool } from "./spool.js";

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
export async function upload(file: OwnedFile, source: Source): Promise<void> {
  const { session, suite, secretKey, remote } = file;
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
  const planned = batches(indicesFrom(spool.count, count), batchSize(parameters));
  for await (const { start, blocks, records } of madeAhead(planned, blockAt, make)) {
    session.progress("Storing", start, count);
    // What the spool needs of a batch is computed while the server works on the one before.
    const items = spool.itemsOf(blocks, records);
    await sending;
    sending = remote.inParts(records, async (part, at) => {
      await send(file, start + at, part);
      spool.append(items.slice(at, at + part.length));
    });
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
export async function admit(file: OwnedFile): Promise<void> {
  const failure = await orFailure(file.settle());
  const { pending, parameters } = file.entry;
  if (!(failure instanceof Failed) || pending === undefined) return;
  if (pending.request || ![404, 409, 422].includes(failure.status ?? 0)) throw failure;
  await declare(file);
  const { count } = file.shelf.loadManifest(pending.manifest);
  let start = 0;
  for (const records of batches(new Spool(file.shelf.spool).records(count), batchSize(parameters))) {
    await file.remote.inParts(records, (part, at) => send(file, start + at, part));
    start += records.length;
  }
  await file.settle();
}
