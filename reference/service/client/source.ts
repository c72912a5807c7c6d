/** The user's file, read at any place and never whole. */
import { randomUUID } from "node:crypto";
import { closeSync, constants, fstatSync, openSync, rmSync } from "node:fs";
import { join } from "node:path";
import { makeFolder, PRIVATE, readAt, writeAt } from "../disk.js";
import { messageOf } from "../protocol.js";

export interface Bytes {
  readonly size: number;
  /** Shorter only at the end. */
  read(position: number, length: number): Uint8Array;
}

export const bytesOf = (data: Uint8Array): Bytes => ({
  size: data.length,
  read: (position, length) => data.subarray(position, position + length),
});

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

function sourceOf(fd: number, path: string): Source {
  const opened = fstatSync(fd);
  const { size } = opened;
  if (!opened.isFile()) {
    const kind = opened.isDirectory()
      ? "a folder"
      : "not a regular file. To read a pipe, give - and redirect it";
    throw new Error(`cannot read ${path}: it is ${kind}`);
  }
  const changed = (): never => {
    throw new Error(`${path} changed while it was read: run the command again`);
  };
  return {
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
  };
}

export type Write = (bytes: Uint8Array) => Promise<unknown>;

/** Keeps what `fill` writes in a file of `folder` that has no name, so that not even a kill leaves it behind. */
export async function withCopy<T>(
  folder: string,
  fill: (write: Write) => Promise<unknown>,
  work: (source: Source) => Promise<T>,
): Promise<T> {
  function writing<R>(step: () => R): R {
    try {
      return step();
    } catch (cause) {
      throw new Error(`cannot write a temporary copy to ${folder}: ${messageOf(cause)}`, { cause });
    }
  }
  const path = join(folder, `${randomUUID()}.tmp`);
  writing(() => makeFolder(folder));
  const fd = writing(() => openSync(path, "wx+", PRIVATE));
  try {
    rmSync(path);
    let end = 0;
    await fill(async (bytes) => {
      writing(() => writeAt(fd, end, bytes));
      end += bytes.length;
    });
    return await work(sourceOf(fd, path));
  } finally {
    closeSync(fd);
  }
}

/** Throws if a file is too large that has at least this many bytes. */
type CheckSize = (size: number) => unknown;

async function readInput(write: Write, checkSize?: CheckSize): Promise<void> {
  // Node reads a folder as an empty input, which would then replace the stored file.
  if (fstatSync(0).isDirectory()) throw new Error("cannot read standard input: it is a folder");
  let size = 0;
  for await (const chunk of process.stdin) {
    size += chunk.length;
    checkSize?.(size);
    await write(chunk);
  }
}

/** The path `-` is standard input. It is read to its end first, into `folder`: whatever feeds it may need the file's lock. */
export async function withSource<T>(
  path: string,
  folder: string,
  work: (source: Source) => Promise<T>,
  checkInput?: CheckSize,
): Promise<T> {
  if (path === "-") return withCopy(folder, (write) => readInput(write, checkInput), work);
  const fd = open(path);
  try {
    return await work(sourceOf(fd, path));
  } finally {
    closeSync(fd);
  }
}
