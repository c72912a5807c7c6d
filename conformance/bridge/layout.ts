/** Turns the values of the black-box protocol into files, and back. */
import type { Storage } from "../../reference/adapter/black-box.js";
import type { Hex } from "../../reference/primitives/bytes.js";
import { range } from "../../reference/primitives/lists.js";
import { BadReply } from "../runner/connection.js";
import { globMatcher } from "../runner/select.js";
import type { Config } from "./config.js";
import type { Files } from "./scratch.js";

/** What one side keeps: its files, and the size of the data. */
export interface Kept {
  readonly size: number;
  readonly files: Files;
}

export const bytes = (hex: Hex): Buffer => Buffer.from(hex, "hex");

/** JSON, so that the runner can look into the files as it does into any opaque value. */
function pack({ size, files }: Kept): Hex {
  const entries = [...files].map(([name, content]) => [name, content.toString("hex")]);
  return Buffer.from(JSON.stringify({ size, files: Object.fromEntries(entries) })).toString("hex");
}

export function unpack(packed: Hex): Kept {
  const { size, files }: { size: number; files: Record<string, Hex> } = JSON.parse(bytes(packed).toString());
  return { size, files: new Map(Object.entries(files).map(([name, hex]) => [name, bytes(hex)])) };
}

const pieces = (content: Buffer, size: number): Hex[] =>
  range(Math.ceil(content.length / size)).map((at) => content.toString("hex", at * size, (at + 1) * size));

function matcher(globs: readonly string[]): (name: string) => boolean {
  const tests = globs.map(globMatcher);
  return (name) => tests.some((matches) => matches(name));
}

export function written(files: Files, name: string, step: string): Buffer {
  const content = files.get(name);
  if (content !== undefined) return content;
  throw new BadReply(
    `the ${step} command exited with status 0, but wrote no {${name}}. If it prints it, end the command with ">", "{${name}}"`,
  );
}

export class Layout {
  /** The file that holds the server's blocks. */
  private readonly blockFile: string;
  private readonly tagFile: string;
  private readonly isVerifiers: (name: string) => boolean;
  private readonly isServers: (name: string) => boolean;

  constructor(private readonly config: Config) {
    const { setup, verifierFiles = [], serverFiles = [] } = config;
    this.blockFile = setup.some((word) => word.includes("{stored}")) ? "stored" : "data";
    this.tagFile = config.tagFile ?? "tags";
    // A name goes with those that add to it, as in data.tags or key.pub.
    const family = (...names: string[]) => names.flatMap((name) => [name, `${name}[._/-]*`]);
    const [claimedByVerifier, claimedByServer] = [matcher(verifierFiles), matcher(serverFiles)];
    const ofServer = matcher(family("data", "stored", "tags", this.tagFile, "extra", "public"));
    this.isVerifiers = matcher([...family("state", "key", "public"), ...verifierFiles]);
    this.isServers = (name) =>
      name !== "data" &&
      name !== this.blockFile &&
      (claimedByServer(name) || (ofServer(name) && !claimedByVerifier(name)));
  }

  stateOf(files: Files, size: number): Hex {
    return pack({ size, files: new Map([...files].filter(([name]) => this.isVerifiers(name))) });
  }

  /** The files that neither side keeps. */
  strays(files: Files): string[] {
    const isOurs = (name: string) => ["data", "block", this.blockFile].includes(name);
    return [...files.keys()].filter(
      (name) => !(isOurs(name) || this.isVerifiers(name) || this.isServers(name)),
    );
  }

  storageOf(files: Files, size: number, step: string): Storage {
    const { blockSize, storedBlockSize = blockSize, tagSize, tagHeader = 0, copies = 1 } = this.config;
    const stored = written(files, this.blockFile, step);
    const share = Math.ceil(stored.length / copies);
    const blocks = range(copies).flatMap((at) =>
      pieces(stored.subarray(at * share, (at + 1) * share), storedBlockSize),
    );
    const extra = new Map([...files].filter(([name]) => this.isServers(name)));
    if (tagSize === undefined) return { blocks, tags: [], extra: pack({ size, files: extra }) };
    const all = written(files, this.tagFile, step);
    if (![blocks.length, blocks.length / copies].includes((all.length - tagHeader) / tagSize)) {
      throw new BadReply(
        `the tag file has ${all.length} bytes, which is not a tagHeader of ${tagHeader} and a tagSize of ${tagSize} for each of ${blocks.length} block(s)`,
      );
    }
    extra.set(this.tagFile, all.subarray(0, tagHeader));
    return { blocks, tags: pieces(all.subarray(tagHeader), tagSize), extra: pack({ size, files: extra }) };
  }

  serverFiles({ blocks, tags, extra }: Storage): Kept {
    const kept = unpack(extra);
    const files = new Map(kept.files).set(this.blockFile, bytes(blocks.join("")));
    const header = files.get(this.tagFile);
    if (header) files.set(this.tagFile, Buffer.concat([header, bytes(tags.join(""))]));
    return { size: kept.size, files };
  }
}
