/** An owner's hold on one of its files: the steps that change it, in the order that the model checks. */
import { isDeepStrictEqual } from "node:util";
import type { Entry, Pending, Settled } from "../../messages/generated/files.js";
import type { Acknowledgement } from "../../messages/generated/http.js";
import type { Message } from "../../messages/message.js";
import type { Sealed, Suite } from "../../schemes/suite.js";
import { Outdated } from "../../schemes/v1/verifier.js";
import type { Operation } from "../../structures/edits.js";
import { checkCurrent } from "./challenge.js";
import type { Shelf } from "./home.js";
import type { Manifest } from "./manifest.js";
import { Failed, LeftBehind, verified } from "./outcomes.js";
import { freshSeed, Remote } from "./remote.js";
import type { Access, Session, Target, View } from "./session.js";

export class OwnedFile {
  readonly suite: Suite;
  readonly secretKey: Message;
  readonly remote: Remote;

  constructor(
    session: Session,
    readonly shelf: Shelf,
    public entry: Entry,
  ) {
    const { suite, fileId, parameters, server } = entry;
    this.suite = session.suiteNamed(suite);
    this.secretKey = session.home.secretKey(this.suite, parameters);
    const endpoint = { url: session.server ?? server, timeout: session.timeout };
    this.remote = new Remote(endpoint, { suite, fileId, signer: this.suite.owner.signerOf(this.secretKey) });
  }

  private get settled(): Settled {
    if (this.entry.settled === undefined) throw new Error("the file has no acknowledged version");
    return this.entry.settled;
  }

  manifest(): Manifest {
    return this.shelf.loadManifest(this.settled.manifest);
  }

  view(): View {
    const { suite, remote, secretKey } = this;
    const readKey = suite.owner.readKey?.(secretKey, this.entry.fileId);
    return { suite, remote, anchor: this.settled.anchor, readKey, manifest: () => this.manifest() };
  }

  save(changes: Partial<Entry>): void {
    const entry = { ...this.entry, ...changes };
    this.shelf.save(entry);
    this.entry = entry;
  }

  /** Saves a signed state, which from now on is never abandoned. Nothing may send it before this returns. */
  pledge(version: Sealed & { request?: Message }, manifest: Manifest): void {
    this.save({ pending: { ...version, manifest: this.shelf.saveManifest(manifest) } as Pending });
  }

  /** Sends the pending state, if there is one, and takes it as settled once the server has acknowledged that very state. */
  async settle(): Promise<void> {
    const { pending, suite } = this.entry;
    if (pending === undefined) return;
    const { request, state, anchor, manifest } = pending;
    const [operation, body] = request
      ? (["commit", { suite, type: "commit", request, state }] as const)
      : (["admit", state] as const);
    const { state: named, receipt } = await this.remote.expect<Acknowledgement>(
      "acknowledgement",
      operation,
      body,
    );
    if (!isDeepStrictEqual(named, state))
      throw new Failed("the server acknowledged another state than it was sent");
    const { verifyReceipt } = this.suite.verifier;
    if (verifyReceipt) {
      if (receipt === undefined) throw new Failed("the server gave no receipt");
      verified("receipt", () => verifyReceipt(anchor, receipt));
    }
    this.save({ pending: undefined, settled: { anchor, manifest, ...(verifyReceipt && { receipt }) } });
  }

  /** One update, in its four steps. The operations go from the front of the file to its end. */
  async apply(operations: readonly Operation[]): Promise<void> {
    const { secretKey } = this;
    const { owner } = this.suite;
    const { anchor } = this.settled;
    const request = owner.prepareUpdate(secretKey, anchor, operations, freshSeed());
    const proof = await this.remote.call("update", request).catch(async (error) => {
      if (error instanceof Failed && error.status === 409) await checkCurrent(this.view());
      throw error;
    });
    const sealed = verified("update proof", () => owner.signUpdate(secretKey, anchor, request, proof));
    this.pledge({ ...sealed, request }, this.manifest().after(operations));
    await this.settle();
  }
}

export function lockShelf<T>({ notice }: Session, shelf: Shelf, work: () => Promise<T>): Promise<T> {
  return shelf.locked(work, (pid) => notice(`waiting for process ${pid}, which is working on the same file`));
}

function storedEntry({ home }: Session, shelf: Shelf): Entry {
  const entry = shelf.load();
  const name = JSON.stringify(shelf.name);
  if (entry === undefined) throw new Error(`there is no file named ${name} in ${home.folder}`);
  if (!entry.complete) throw new Error(`the put of ${name} has not ended: run it again to complete it`);
  return entry;
}

/** Runs `work` as the only process of this owner on the file, after any pending state has been sent. */
export async function asOwner<T>(
  session: Session,
  name: string,
  work: (file: OwnedFile) => Promise<T>,
): Promise<T> {
  const shelf = session.home.shelf(name);
  // A name that was mistyped leaves no folder behind.
  if (shelf.load() === undefined) storedEntry(session, shelf);
  return lockShelf(session, shelf, async () => {
    const file = new OwnedFile(session, shelf, storedEntry(session, shelf));
    await file.settle();
    return work(file).catch((error) => {
      if (!(error instanceof Outdated)) throw error;
      throw new LeftBehind(
        `this home is outdated: its key has signed version ${error.state.version}, which it does not have. ` +
          "Use the newest copy of the home",
      );
    });
  });
}

/** The owner's access for a read, which no update can then disturb. */
export const lockedAccess =
  (session: Session, name: string): Access =>
  (work) =>
    asOwner(session, name, (file) => work(file.view()));

/** The owner's access for an audit. It takes the lock only if an update is in the way. */
function ownerAccess(session: Session, name: string): Access {
  return async (work) => {
    const shelf = session.home.shelf(name);
    const entry = shelf.load();
    try {
      if (entry?.complete && !entry.pending) return await work(new OwnedFile(session, shelf, entry).view());
    } catch (error) {
      if (!(error instanceof Outdated)) throw error;
      session.notice(`the pinned state is outdated by version ${error.state.version}: starting again`);
    }
    return lockedAccess(session, name)(work);
  };
}

/** One of the owner's own files, to audit. */
export function ownTarget(session: Session, name: string): Target {
  const shelf = session.home.shelf(name);
  const { entry, suite, secretKey, remote } = new OwnedFile(
    session,
    shelf,
    shelf.load() ?? storedEntry(session, shelf),
  );
  return {
    suite: suite.id,
    owner: suite.owner.signerOf(secretKey).publicKey,
    fileId: entry.fileId,
    server: remote.endpoint.url,
    isOwn: true,
    access: ownerAccess(session, name),
  };
}
