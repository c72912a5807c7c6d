/** An owner's hold on one of its files: the steps that change it, in the order that the model checks. */
import { isDeepStrictEqual } from "node:util";
import type { Entry, Pending, Settled } from "../../messages/generated/files.js";
import type { Acknowledgement } from "../../messages/generated/http.js";
import type { Message } from "../../messages/message.js";
import { attempt, Rejection } from "../../primitives/rejection.js";
import { candidateOf } from "../../schemes/attempt.js";
import type { Sealed, Suite } from "../../schemes/suite.js";
import { Outdated } from "../../schemes/v1/verifier.js";
import type { Operation } from "../../structures/edits.js";
import { advancePin, candidateOfState, type Pinned } from "../../structures/pin.js";
import { checkCurrent } from "./challenge.js";
import type { FileName, Home, Shelf } from "./home.js";
import { serverUrl } from "./http.js";
import type { Manifest } from "./manifest.js";
import { Failed, LeftBehind, verified } from "./outcomes.js";
import { freshSeed, Remote } from "./remote.js";
import type { Access, Session, Target, View } from "./session.js";

const outdatedHome = (version: number | undefined): string =>
  `this home is outdated: its key has signed version ${version}, which it does not have. Use the newest copy of the home`;

export class OwnedFile {
  readonly suite: Suite;
  readonly secretKey: Message;
  readonly remote: Remote;
  readonly fileName: FileName;
  private readonly home: Home;

  constructor(
    session: Session,
    readonly shelf: Shelf,
    public entry: Entry,
  ) {
    const { suite, fileId, parameters, server } = entry;
    this.suite = session.suiteNamed(suite);
    this.secretKey = session.home.secretKey(this.suite, parameters);
    const endpoint = { url: session.server ?? server, timeout: session.timeout };
    const signer = this.suite.owner.signerOf(this.secretKey);
    this.remote = new Remote(endpoint, { suite, fileId, signer });
    this.fileName = { suite, owner: signer.publicKey, fileId };
    this.home = session.home;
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

  /** The pin of the settled state. Throws if the home has seen that this state is not the owner's newest. */
  checkNewest(pinned = this.home.pinned(this.fileName)): Pinned {
    const own = attempt(() => advancePin(pinned, candidateOf(this.suite, this.settled.anchor)));
    if (!(own instanceof Rejection)) return own;
    throw new LeftBehind(
      `${outdatedHome(pinned?.stateVersion)}. To give that version up, delete ${this.home.pinPath(this.fileName)}`,
    );
  }

  /** The home's other audits of this file, by a grant or a public key, count in the same series. */
  pinSettled(): Promise<void> {
    return this.home.pin(this.fileName, (pinned) => this.checkNewest(pinned));
  }

  /** Whichever branch it is on, a state of a higher version shows that this one is not the newest. */
  pinNotice({ state }: Outdated): Promise<void> {
    return this.home.pin(this.fileName, (pinned) =>
      pinned && pinned.stateVersion >= state.version
        ? pinned
        : advancePin(undefined, candidateOfState(state)),
    );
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
    this.checkNewest();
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
    return work(file).catch(async (error) => {
      if (!(error instanceof Outdated)) throw error;
      await file.pinNotice(error);
      throw new LeftBehind(outdatedHome(error.state.version));
    });
  });
}

/** The owner's access for a read, which no update can then disturb. */
export const lockedAccess =
  (session: Session, name: string): Access =>
  (work) =>
    asOwner(session, name, async (file) => {
      file.checkNewest();
      return work(file.view());
    });

/** The owner's access for an audit. It takes the lock only if an update is in the way. */
function ownerAccess(session: Session, name: string): Access {
  return async (work) => {
    const shelf = session.home.shelf(name);
    const entry = shelf.load();
    const onSettled = (file: OwnedFile): ReturnType<typeof work> =>
      file.pinSettled().then(() => work(file.view()));
    if (entry?.complete && !entry.pending) {
      const file = new OwnedFile(session, shelf, entry);
      try {
        return await onSettled(file);
      } catch (error) {
        // Either can come of an update since the entry was read. Under the lock, neither can.
        if (error instanceof Outdated) {
          await file.pinNotice(error);
          session.notice(`the pinned state is outdated by version ${error.state.version}: starting again`);
        } else if (!(error instanceof LeftBehind)) throw error;
      }
    }
    return asOwner(session, name, onSettled);
  };
}

/** One of the owner's own files, to audit. */
export function ownTarget(session: Session, name: string): Target {
  const shelf = session.home.shelf(name);
  const { fileName, remote } = new OwnedFile(session, shelf, shelf.load() ?? storedEntry(session, shelf));
  return {
    ...fileName,
    server: serverUrl(remote.endpoint.url),
    isOwn: true,
    access: ownerAccess(session, name),
  };
}
