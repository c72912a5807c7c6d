/** The folder in which an owner or an auditor keeps its keys and what it knows of files (docs/files.md). */
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import schema from "../../../schemas/files.json" with { type: "json" };
import type { Entry, Pin } from "../../messages/generated/files.js";
import { isJsonObject, parseJson } from "../../messages/json.js";
import { definitionOf, type Message } from "../../messages/message.js";
import { type SchemaFile, schemaFault } from "../../messages/schema.js";
import { decodeText } from "../../messages/text.js";
import { type Hex, toHex, utf8 } from "../../primitives/bytes.js";
import { sha256 } from "../../primitives/hash.js";
import type { Suite } from "../../schemes/suite.js";
import type { Parameters } from "../../structures/state.js";
import { makeFolder, saveFile } from "../disk.js";
import { withLock } from "../lock.js";
import { messageOf } from "../protocol.js";
import { Manifest } from "./manifest.js";
import { freshSeed } from "./remote.js";

const FORMAT_VERSION = 1;
const MAX_NAME = 1024;
const MANIFEST = "manifest-";

/** Why a value is not the stored format that schemas/files.json defines, or nothing if it is. */
export function formatFault(definition: string, value: unknown): string | undefined {
  const { version } = isJsonObject(value) ? value : {};
  if (typeof version === "number" && version > FORMAT_VERSION) {
    return `it has format ${version}, and this release reads ${FORMAT_VERSION}`;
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

export class Home {
  private readonly marker: string;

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

  /** Two owners can choose one file id, so a pin is named after both. */
  private pinPath(owner: Hex, fileId: Hex): string {
    return join(this.folder, "pins", `${owner}-${fileId}.json`);
  }

  /** The highest version of another owner's file that this home has seen. */
  pinned(owner: Hex, fileId: Hex): number {
    return load<Pin>(this.pinPath(owner, fileId), "Pin")?.stateVersion ?? 0;
  }

  pin(suite: string, owner: Hex, fileId: Hex, stateVersion: number): Promise<void> {
    const pin: Pin = { suite, type: "pin", version: FORMAT_VERSION, stateVersion };
    this.mark();
    return withLock(join(this.folder, "pins", "lock"), () => {
      if (stateVersion > this.pinned(owner, fileId)) save(this.pinPath(owner, fileId), pin);
    });
  }
}
