/** The folder in which an owner or an auditor keeps its keys and what it knows of files (docs/files.md). */
import { accessSync, constants, existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import schema from "../../../schemas/files.json" with { type: "json" };
import seriesSchema from "../../../schemas/series.json" with { type: "json" };
import type { AuditLog, Entry, Pin } from "../../messages/generated/files.js";
import { isJsonObject, parseJson } from "../../messages/json.js";
import { definitionOf, type Message } from "../../messages/message.js";
import { addSchema, type SchemaFile, schemaFault } from "../../messages/schema.js";
import { decodeText } from "../../messages/text.js";
import { type Hex, toHex, utf8 } from "../../primitives/bytes.js";
import { sha256 } from "../../primitives/hash.js";
import type { Suite } from "../../schemes/suite.js";
import type { Pinned } from "../../structures/pin.js";
import type { Parameters } from "../../structures/state.js";
import { makeFolder, saveFile } from "../disk.js";
import { withLock } from "../lock.js";
import { messageOf } from "../protocol.js";
import { Manifest } from "./manifest.js";
import { freshSeed } from "./remote.js";

addSchema(seriesSchema);

const FORMAT_VERSION = 1;
const PIN_VERSION = 2;
const MAX_NAME = 1024;
const MANIFEST = "manifest-";

/** Why a value is not the stored format that schemas/files.json defines, or nothing if it is. */
export function formatFault(definition: string, value: unknown): string | undefined {
  const { version } = isJsonObject(value) ? value : {};
  const newest = definition === "Pin" ? PIN_VERSION : FORMAT_VERSION;
  if (typeof version === "number" && version > newest) {
    return `it has format ${version}, and this release reads ${newest}`;
  }
  return schemaFault(schema, definition, value);
}

function load<T>(path: string, definition: string, file?: SchemaFile): T | undefined {
  if (!existsSync(path)) return undefined;
  try {
    const value = parseJson(decodeText(readFileSync(path)));
    const fault = file ? schemaFault(file, definition, value) : formatFault(definition, value);
    if (fault !== undefined) throw new Error(fault);
    return value as T;
  } catch (cause) {
    throw new Error(`cannot read ${path}: ${messageOf(cause)}`, { cause });
  }
}

function save(path: string, value: object): void {
  try {
    makeFolder(dirname(path));
    saveFile(path, value instanceof Uint8Array ? value : utf8(`${JSON.stringify(value)}\n`));
  } catch (cause) {
    throw new Error(`cannot write ${path}: ${messageOf(cause)}`, { cause });
  }
}

const digestOf = (bytes: Uint8Array): Hex => toHex(sha256(bytes));

/** The folder of one named file. Only the holder of its lock writes to it. */
export class Shelf {
  readonly folder: string;

  constructor(
    home: string,
    readonly name: string,
  ) {
    if (name.length === 0 || name.length > MAX_NAME)
      throw new Error(`a name has 1 to ${MAX_NAME} characters`);
    // The name is never part of a path, and it is one name however its accents are typed.
    this.folder = join(home, "files", digestOf(utf8(name.normalize("NFC"))));
  }

  get spool(): string {
    return join(this.folder, "spool");
  }

  locked<T>(work: () => Promise<T>, onWait: (pid: number) => void): Promise<T> {
    return withLock(join(this.folder, "lock"), work, onWait);
  }

  load(): Entry | undefined {
    return load(join(this.folder, "entry.json"), "Entry");
  }

  /** Saves the entry, and then deletes the manifests that it does not name, and drafts that a crash left. */
  save(entry: Entry): void {
    save(join(this.folder, "entry.json"), entry);
    const needed = [entry.settled, entry.pending].map((version) => MANIFEST + version?.manifest);
    for (const name of readdirSync(this.folder)) {
      const isLitter = name.endsWith(".tmp") || (name.startsWith(MANIFEST) && !needed.includes(name));
      if (isLitter) rmSync(join(this.folder, name));
    }
  }

  saveManifest({ bytes }: Manifest): Hex {
    const digest = digestOf(bytes);
    save(join(this.folder, MANIFEST + digest), bytes);
    return digest;
  }

  loadManifest(digest: Hex): Manifest {
    const path = join(this.folder, MANIFEST + digest);
    const bytes = readFileSync(path);
    if (digestOf(bytes) !== digest) throw new Error(`${path} is damaged: restore it from a backup`);
    return new Manifest(bytes);
  }
}

/** Two owners can choose one file id, so it takes the owner's signing key too to name a file. */
export interface FileName {
  readonly suite: string;
  readonly owner: Hex;
  readonly fileId: Hex;
}

export class Home {
  private readonly marker: string;
  /** The pins of a home that cannot be written. They last for one command. */
  private readonly unsavedPins = new Map<string, Pinned>();

  /** Nothing is written until something has to be kept. */
  constructor(readonly folder: string) {
    this.marker = join(folder, "format.json");
    load(this.marker, "HomeFormat");
  }

  private mark(): void {
    if (!existsSync(this.marker)) save(this.marker, { type: "home", version: FORMAT_VERSION });
  }

  shelf(name: string): Shelf {
    return new Shelf(this.folder, name);
  }

  /** A key serves one block size and one number of copies. */
  keyPath(suite: string, { blockSize, copies = 1 }: Parameters, kind: "secret" | "public"): string {
    return join(this.folder, "keys", `${suite.replace("/", "-")}-${blockSize}x${copies}.${kind}.json`);
  }

  secretKey(suite: Suite, parameters: Parameters): Message {
    const path = this.keyPath(suite.id, parameters, "secret");
    const key = load<Message>(path, definitionOf("secret-key"), suite.schema);
    if (key === undefined) throw new Error(`the key ${path} is missing: restore it from a backup`);
    return key;
  }

  /** Makes the key for these parameters, unless there is one. */
  provideKey(
    suite: Suite,
    parameters: Parameters,
    generate = () => suite.owner.keygen(parameters, freshSeed()).secretKey,
  ): Promise<void> {
    const path = (kind: "secret" | "public"): string => this.keyPath(suite.id, parameters, kind);
    this.mark();
    return withLock(join(this.folder, "keys", "lock"), () => {
      if (!existsSync(path("secret"))) save(path("secret"), generate());
      if (!existsSync(path("public")))
        save(path("public"), suite.owner.publicKeyOf(this.secretKey(suite, parameters)));
    });
  }

  /** Whether this process can keep anything here. */
  get isWritable(): boolean {
    let nearest = resolve(this.folder);
    while (!existsSync(nearest)) nearest = dirname(nearest);
    try {
      accessSync(nearest, constants.W_OK);
      return true;
    } catch {
      return false;
    }
  }

  pinPath({ owner, fileId }: FileName): string {
    return join(this.folder, "pins", `${owner}-${fileId}.json`);
  }

  /** The newest state of a file that this home has audited or been shown. */
  pinned(file: FileName): Pinned | undefined {
    const path = this.pinPath(file);
    return this.unsavedPins.get(path) ?? load<Pin>(path, "Pin");
  }

  /** Replaces a pin by what `next` makes of it, with no other process in between. */
  async pin(file: FileName, next: (pinned: Pinned | undefined) => Pinned): Promise<void> {
    const path = this.pinPath(file);
    if (!this.isWritable) return void this.unsavedPins.set(path, next(this.pinned(file)));
    this.mark();
    await withLock(join(this.folder, "pins", "lock"), () => {
      const before = this.pinned(file);
      const { stateVersion, stateHash } = next(before);
      if (stateVersion === before?.stateVersion && stateHash === before.stateHash) return;
      save(path, {
        suite: file.suite,
        type: "pin",
        version: PIN_VERSION,
        stateVersion,
        stateHash,
      } satisfies Pin);
    });
  }

  private auditFolder({ owner, fileId }: FileName): string {
    return join(this.folder, "audits", `${owner}-${fileId}`);
  }

  auditLog(file: FileName): AuditLog | undefined {
    try {
      return load(join(this.auditFolder(file), "log.json"), "AuditLog");
    } catch (cause) {
      throw new Error(`${messageOf(cause)}. To begin a new series, delete it and audit once with --all`, {
        cause,
      });
    }
  }

  /** Runs `work` as the only process that audits the file from this home. It may save the log. */
  auditing<T>(
    file: FileName,
    work: (saveLog: (log: AuditLog) => void) => Promise<T>,
    onWait: (pid: number) => void,
  ): Promise<T> {
    const folder = this.auditFolder(file);
    this.mark();
    function alone(): Promise<T> {
      for (const name of readdirSync(folder)) if (name.endsWith(".tmp")) rmSync(join(folder, name));
      return work((log) => save(join(folder, "log.json"), log));
    }
    return withLock(join(folder, "lock"), alone, onWait);
  }
}
