/** The user's file, read at any place and never whole. */
import { closeSync, constants, fstatSync, openSync } from "node:fs";
import { readAt } from "../disk.js";
import { messageOf } from "../protocol.js";

export interface Bytes {
  readonly size: number;
  /** Shorter only at the end. */
  read(position: number, length: number): Uint8Array;
}

export interface Source extends Bytes {
  /** Throws if the file has been written to since it was opened. */
  checkUnchanged(): void;
}

function open(path: string): number {
  try {
    // Without the flag, a named pipe would wait for a writer.
    return openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  } catch (cause) {
    throw new Error(`cannot read ${path}: ${messageOf(cause).replace(/^\w+: |, open .*$/gs, "")}`, { cause });
  }
}

export async function withSource<T>(path: string, work: (source: Source) => Promise<T>): Promise<T> {
  const fd = open(path);
  try {
    const opened = fstatSync(fd);
    const { size } = opened;
    if (!opened.isFile()) {
      throw new Error(
        `cannot read ${path}: it is ${opened.isDirectory() ? "a folder" : "not a regular file"}`,
      );
    }
    const changed = (): never => {
      throw new Error(`${path} changed while it was read: run the command again`);
    };
    return await work({
      size,
      read(position, length) {
        const wanted = Math.max(0, Math.min(length, size - position));
        const bytes = readAt(fd, position, wanted);
        return bytes.length === wanted ? bytes : changed();
      },
      checkUnchanged() {
        const now = fstatSync(fd);
        if (now.size !== size || now.mtimeMs !== opened.mtimeMs) changed();
      },
    });
  } finally {
    closeSync(fd);
  }
}
