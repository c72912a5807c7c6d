/** The lines of the adapter protocol. Only a line feed ends one. */
import type { Writable } from "node:stream";
import { isJsonObject } from "../messages/json.js";

/** Some readers split at these too. */
const OTHER_BREAKS = ["\u0085", "\u2028", "\u2029"];
const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** JSON for one line, with U+0085, U+2028 and U+2029 escaped. */
export const jsonLine = (value: unknown): string =>
  OTHER_BREAKS.reduce((text, each) => text.replaceAll(each, escaped), JSON.stringify(value));

const LONG_LIST = 1024;
/** A string of this length still comes from memory that is in use. A far longer one costs a page fault for each page. */
const PIECE_LENGTH = 2 ** 15;

function holdsLongList(value: unknown): value is object {
  if (Array.isArray(value)) return value.length >= LONG_LIST;
  if (isJsonObject(value)) for (const key in value) if (holdsLongList(value[key])) return true;
  return false;
}

/** The text of {@link jsonLine}, with long lists cut into pieces. A list's first item sets how many go in one. */
export function* jsonPieces(value: unknown): Generator<string> {
  if (!holdsLongList(value)) yield jsonLine(value);
  else if (Array.isArray(value)) {
    const count = Math.ceil(PIECE_LENGTH / jsonLine([value[0]]).length);
    for (let start = 0; start < value.length; start += count)
      yield `${start === 0 ? "[" : ","}${jsonLine(value.slice(start, start + count)).slice(1, -1)}`;
    yield "]";
  } else {
    const fields = Object.entries(value).filter(([, inner]) => inner !== undefined);
    for (const [at, [key, inner]] of fields.entries()) {
      yield `${at === 0 ? "{" : ","}${jsonLine(key)}:`;
      yield* jsonPieces(inner);
    }
    yield "}";
  }
}

/** Writes lines as fast as a stream takes them. Short ones share a write, and a long one goes piece by piece. */
export class LineWriter {
  private readonly lines: Iterator<string>[] = [];

  constructor(private readonly stream: Writable) {
    stream.on("drain", () => this.flush());
  }

  /** Adds a line, in pieces and without its line feed. Nothing is written before {@link flush}. */
  add(pieces: Iterable<string>): void {
    this.lines.push(pieces[Symbol.iterator]());
  }

  flush(): void {
    while (this.lines.length > 0 && this.stream.writable && !this.stream.writableNeedDrain) {
      let text = "";
      while (this.lines[0] && text.length < PIECE_LENGTH) {
        const { done, value } = this.lines[0].next();
        text += done ? "\n" : value;
        if (done) this.lines.shift();
      }
      this.stream.write(text);
    }
  }
}

/** Cuts a stream of bytes into lines, in linear time. */
export class LineBuffer {
  /** Kept from line to line, as fresh memory costs more than the copy. */
  private room = Buffer.alloc(0);
  private size = 0;

  constructor(private readonly limit: number) {}

  /** The start of the line that has no line feed yet. */
  get unfinished(): string {
    return this.room.toString("utf8", 0, Math.min(this.size, 1024)).trim();
  }

  /**
   * Yields each line that the chunk completes, without its line feed. The next line may overwrite it.
   * Throws once a line passes the limit.
   */
  *push(chunk: Buffer): Generator<Buffer> {
    for (let start = 0; start < chunk.length; ) {
      const feed = chunk.indexOf(0x0a, start);
      const part = chunk.subarray(start, feed < 0 ? chunk.length : feed);
      if (this.size + part.length > this.limit)
        throw new Error(`a line longer than the limit of ${this.limit / 2 ** 20} MiB`);
      if (feed < 0 || this.size > 0) this.append(part);
      if (feed < 0) return;
      const line = this.size > 0 ? this.room.subarray(0, this.size) : part;
      this.size = 0;
      start = feed + 1;
      yield line;
    }
  }

  private append(part: Buffer): void {
    const size = this.size + part.length;
    if (size > this.room.length) {
      const larger = Buffer.allocUnsafe(Math.min(4 * size, this.limit));
      this.room.copy(larger, 0, 0, this.size);
      this.room = larger;
    }
    this.size += part.copy(this.room, this.size);
  }
}

/** The lines of a stream, with a last one that has no line feed. */
export async function* linesOf(chunks: AsyncIterable<Buffer>, limit: number): AsyncGenerator<Buffer> {
  const buffer = new LineBuffer(limit);
  for await (const chunk of chunks) yield* buffer.push(chunk);
  yield* buffer.push(Buffer.from("\n"));
}
