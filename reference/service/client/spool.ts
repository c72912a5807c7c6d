/**
 * The records of an unfinished put, which the owner needs again to sign the first state. A resumed put cannot
 * make them anew, as their labels and nonces came from a seed that is never saved.
 */
import { closeSync, constants, fsyncSync, ftruncateSync, openSync } from "node:fs";
import { equalBytes } from "../../primitives/bytes.js";
import { sha256 } from "../../primitives/hash.js";
import { itemAt } from "../../primitives/lists.js";
import type { BlockRecord } from "../../structures/edits.js";
import { PRIVATE, readerOf, withFile, writeAt } from "../disk.js";
import { MIB, messageOf } from "../protocol.js";
import { decodeRecord, recordSize, writeRecord } from "../record-bytes.js";
import { LINE_SIZE, lineOf, Manifest } from "./manifest.js";

/** An item is a length, a checksum, the block's line of the manifest, and its record. */
const HEADER = 4 + 32;
const MAX_ITEM = 16 * MIB;
const FLAGS = constants.O_RDWR | constants.O_CREAT;

export class Spool {
  private lines: Buffer[] = [];
  /** One for the batch that is being sent, and one for the next. */
  private rooms: readonly [Buffer, Buffer] = [Buffer.alloc(0), Buffer.alloc(0)];
  private end = 0;
  count = 0;

  constructor(private readonly path: string) {}

  /** The items up to the first that a crash has torn. Each holds only until the next is taken. */
  private *items(): Iterable<Buffer> {
    const fd = openSync(this.path, FLAGS, PRIVATE);
    const [header, read] = [Buffer.alloc(HEADER), readerOf(() => fd)];
    try {
      for (let at = 0; ; ) {
        if (read(at, HEADER).copy(header) < HEADER || header.readUInt32BE() > MAX_ITEM) return;
        const item = read(at + HEADER, header.readUInt32BE());
        if (!equalBytes(sha256(item), header.subarray(4))) return;
        yield item;
        at += HEADER + item.length;
      }
    } finally {
      closeSync(fd);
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

  /** The items of some records, side by side in memory. They hold until the next call but one. */
  itemsOf(blocks: readonly Uint8Array[], records: readonly BlockRecord[]): Buffer[] {
    const size = records.reduce((sum, record) => sum + HEADER + LINE_SIZE + recordSize(record), 0);
    const [older, newer] = this.rooms;
    const room = older.length < size ? Buffer.allocUnsafeSlow(size) : older;
    this.rooms = [newer, room];
    let end = 0;
    return records.map((record, at) => {
      const start = end;
      room.set(lineOf(itemAt(blocks, at)), start + HEADER);
      end = writeRecord(record, room, start + HEADER + LINE_SIZE);
      const body = room.subarray(start + HEADER, end);
      room.set(sha256(body), room.writeUInt32BE(body.length, start));
      return room.subarray(start, end);
    });
  }

  /** Takes consecutive items from one call of `itemsOf`. */
  append(items: readonly Buffer[]): void {
    const { buffer, byteOffset } = itemAt(items, 0);
    const size = items.reduce((sum, { length }) => sum + length, 0);
    this.write((fd) => writeAt(fd, this.end, new Uint8Array(buffer, byteOffset, size)));
    this.lines.push(Buffer.concat(items.map((item) => item.subarray(HEADER, HEADER + LINE_SIZE))));
    this.count += items.length;
    this.end += size;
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
