/** Cuts a stream of bytes into lines, in linear time. */
export class LineBuffer {
  private parts: Buffer[] = [];
  private size = 0;

  constructor(private readonly limit: number) {}

  /** The start of the line that has no line feed yet. */
  get unfinished(): string {
    return Buffer.concat(this.parts, Math.min(this.size, 1024)).toString().trim();
  }

  /** Yields each line that the chunk completes, without its line feed. Throws once a line passes the limit. */
  *push(chunk: Buffer): Generator<Buffer> {
    for (let start = 0; start < chunk.length; ) {
      const feed = chunk.indexOf(0x0a, start);
      const part = chunk.subarray(start, feed < 0 ? chunk.length : feed);
      this.size += part.length;
      this.parts.push(part);
      if (this.size > this.limit)
        throw new Error(`a line longer than the limit of ${this.limit / 2 ** 20} MiB`);
      if (feed < 0) return;
      const line = Buffer.concat(this.parts);
      this.parts = [];
      this.size = 0;
      start = feed + 1;
      yield line;
    }
  }
}
