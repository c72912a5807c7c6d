/** Writes that survive a crash, and reads at a position. */
import { randomUUID } from "node:crypto";
import { closeSync, fsyncSync, mkdirSync, openSync, readSync, renameSync, rmSync, writeSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { bytesIn } from "../primitives/bytes.js";

/** Files are readable by their owner only. */
export const PRIVATE = 0o600;

export function withFile<T>(path: string, flags: string | number, use: (fd: number) => T): T {
  const fd = openSync(path, flags, PRIVATE);
  try {
    return use(fd);
  } finally {
    closeSync(fd);
  }
}

/** Makes a folder's list of names durable. Windows cannot open a folder, and does not need to. */
export function syncFolder(path: string): void {
  if (process.platform !== "win32") withFile(path, "r", fsyncSync);
}

export function makeFolder(folder: string): void {
  // The parent of a relative path ends at ".", and never gets shorter.
  const path = resolve(folder);
  const first = mkdirSync(path, { recursive: true, mode: 0o700 });
  if (first === undefined) return;
  for (let made = path; made.length >= first.length; made = dirname(made)) syncFolder(dirname(made));
}

/** Fewer bytes come back only at the end of the file. They lie in `room`, if they fit there. */
export function readAt(fd: number, position: number, length: number, room?: Buffer): Buffer {
  const bytes = bytesIn(room, length);
  let have = 0;
  for (let got = -1; got !== 0 && have < length; have += got) {
    got = readSync(fd, bytes, have, length - have, position + have);
  }
  return bytes.subarray(0, have);
}

/** Gives what {@link readAt} does. The bytes hold until the next read. */
export type Reader = (position: number, length: number) => Buffer;

const LONGEST_READ_AHEAD = 2 ** 18;

/** For a file that nobody writes meanwhile. While reads follow one another, it fetches ever more at a time. */
export function readerOf(fd: () => number): Reader {
  let room = Buffer.alloc(0);
  let [start, end, next] = [0, 0, 0];
  return (position, length) => {
    if (position < start || position + length > end) {
      const ahead = position === next ? Math.min(2 * (end - start), LONGEST_READ_AHEAD) : 0;
      const size = Math.max(length, ahead);
      if (room.length < size) room = Buffer.allocUnsafe(size);
      // If the read fails, nothing is known to be in the room.
      [start, end] = [position, position];
      end += readAt(fd(), position, size, room).length;
    }
    next = position + length;
    return room.subarray(position - start, Math.min(next, end) - start);
  };
}

/** A nearly full disk takes part of a write without an error, so this writes on until it has one. */
export function writeAt(fd: number, position: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length; ) {
    done += writeSync(fd, bytes, done, bytes.length - done, position + done);
  }
}

/** Replaces a private file whole or not at all, and durably. */
export function saveFile(path: string, content: Uint8Array): void {
  const draft = `${path}.${randomUUID()}.tmp`;
  try {
    withFile(draft, "wx", (fd) => {
      writeAt(fd, 0, content);
      fsyncSync(fd);
    });
    renameSync(draft, path);
    syncFolder(dirname(path));
  } finally {
    rmSync(draft, { force: true });
  }
}
