/**
 * The records of an unfinished put, which the owner needs again to sign the first state. A resumed put cannot
 * make them anew, as their labels and nonces came from a seed that is never saved.
 */
import { constants, fsyncSync, ftruncateSync } from "node:fs";
import { concat, equalBytes, intToBytes } from "../../primitives/bytes.js";
import { sha256 } from "../../primitives/hash.js";
import { itemAt } from "../../primitives/lists.js";
import type { BlockRecord } from "../../structures/edits.js";
import { readAt, withFile, writeAt } from "../disk.js";
import { MIB, messageOf } from "../protocol.js";
import { decodeRecord, encodeRecord } from "../record-bytes.js";
import { LINE_SIZE, lineOf, Manifest } from "./manifest.js";

/** An item is a length, a checksum, the block's line of the manifest, and its record. */
const HEADER = 4 + 32;
const MAX_ITEM = 16 * MIB;
const FLAGS = constants.O_RDWR | constants.O_CREAT;

export class Spool {
  private lines: Buffer[] = [];
  private end = 0;
  count = 0;

  constructor(private readonly path: string) {}

  /** The items up to the first that a crash has torn. */
  private *items(): Iterable<Buffer> {
    for (let at = 0; ; ) {
      const item = withFile(this.path, FLAGS, (fd) => {
        const header = readAt(fd, at, HEADER);
        if (header.length < HEADER || header.readUInt32BE() > MAX_ITEM) return undefined;
        const body = readAt(fd, at + HEADER, header.readUInt32BE());
        return equalBytes(sha256(body), header.subarray(4)) ? body : undefined;
      });
      if (item === undefined) return;
      yield item;
      at += HEADER + item.length;
    }
  }

  private write(change: (fd: number) => void): void {
    try {
      withFile(this.path, FLAGS, change);
    } catch (cause) {
      throw new Error(`cannot write ${this.path}: ${messageOf(cause)}`, { cause });
    }
  }

  /** Keeps the first items for as long as `blockAt` gives the blocks that they were made from, and drops the rest. */
  resume(blockAt: (index: number) => Uint8Array | undefined): void {
    for (const item of this.items()) {
      const block = blockAt(this.count);
      const line = block && lineOf(block);
      if (!line?.equals(item.subarray(0, LINE_SIZE))) break;
      this.lines.push(line);
      this.count++;
      this.end += HEADER + item.length;
    }
    this.write((fd) => ftruncateSync(fd, this.end));
    this.sync();
  }

  append(blocks: readonly Uint8Array[], records: readonly BlockRecord[]): void {
    const lines = blocks.map(lineOf);
    const bytes = concat(
      records.flatMap((record, at) => {
        const item = concat([itemAt(lines, at), encodeRecord(record)]);
        return [intToBytes(item.length, 4), sha256(item), item];
      }),
    );
    this.write((fd) => writeAt(fd, this.end, bytes));
    this.lines.push(Buffer.concat(lines));
    this.count += records.length;
    this.end += bytes.length;
  }

  sync(): void {
    this.write(fsyncSync);
  }

  manifest(): Manifest {
    return new Manifest(Buffer.concat(this.lines));
  }

  /** Throws at the end unless there were `count` records. */
  *records(count: number): Iterable<BlockRecord> {
    let found = 0;
    for (const item of this.items()) {
      found++;
      yield decodeRecord(item.subarray(LINE_SIZE));
    }
    if (found !== count) throw new Error(`${this.path} is damaged: it has ${found} of ${count} records`);
  }
}
