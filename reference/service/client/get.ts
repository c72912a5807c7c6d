/** Reads, each checked against the pinned state, from whichever copy is good. */
import { itemAt, range } from "../../primitives/lists.js";
import { checkCurrent } from "./challenge.js";
import type { Manifest } from "./manifest.js";
import { Failed, orFailure, verified } from "./outcomes.js";
import { batches, batchSize, indicesFrom, type Session, type View } from "./session.js";

export class Reader {
  /** The copies from which a read has failed. */
  readonly badCopies = new Set<number>();
  readonly blockCount: number;
  private readonly manifest: Manifest | undefined;

  constructor(private readonly view: View) {
    this.manifest = view.manifest?.();
    this.blockCount = this.manifest?.count ?? view.suite.summarize(view.anchor).blockCount;
  }

  async fromCopy(indices: number[], copy: number): Promise<Uint8Array[]> {
    const { suite, remote, anchor, readKey } = this.view;
    const request = { indices, ...(copy > 0 && { copy }) };
    const proof = await remote.call("read", request);
    const blocks = verified("read proof", () => suite.verifier.verifyRead(anchor, request, proof, readKey));
    // Some suites as published let a wrong block through.
    const wrong = indices.find((index, at) => this.manifest?.describes(index, itemAt(blocks, at)) === false);
    if (wrong !== undefined) throw new Failed(`block ${wrong} is not the one that was stored`);
    return blocks;
  }

  /** Tries the copies in turn, and then each half apart, since different copies can be bad in different places. */
  async fromAnyCopy(indices: number[]): Promise<Uint8Array[]> {
    const { copies = 1 } = this.view.suite.summarize(this.view.anchor).parameters;
    const order = range(copies).sort((a, b) => Number(this.badCopies.has(a)) - Number(this.badCopies.has(b)));
    let failure = "";
    for (const copy of order) {
      const blocks = await orFailure(this.fromCopy(indices, copy));
      if (!(blocks instanceof Failed)) return blocks;
      if (blocks.status === 404) throw blocks;
      // A read names no state, so its failure may only mean that the owner has moved on.
      if (!this.badCopies.has(copy) || indices.length === 1) await checkCurrent(this.view);
      this.badCopies.add(copy);
      failure = blocks.message;
    }
    if (indices.length === 1) throw new Failed(`no copy of block ${indices[0]} can be read: ${failure}`);
    const half = Math.ceil(indices.length / 2);
    return [
      ...(await this.fromAnyCopy(indices.slice(0, half))),
      ...(await this.fromAnyCopy(indices.slice(half))),
    ];
  }
}

export interface GetResult {
  readonly size: number;
  readonly version: number | undefined;
  readonly badCopies: readonly number[];
}

/** Hands the file's bytes to `write` in order, each only after it has been verified. */
export async function get(
  session: Session,
  view: View,
  write: (bytes: Uint8Array) => Promise<unknown>,
): Promise<GetResult> {
  const { parameters, version } = view.suite.summarize(view.anchor);
  const reader = new Reader(view);
  let size = 0;
  for (const indices of batches(indicesFrom(0, reader.blockCount), batchSize(parameters))) {
    session.progress("Fetching", itemAt(indices, 0), reader.blockCount);
    const bytes = Buffer.concat(await reader.fromAnyCopy(indices));
    await write(bytes);
    size += bytes.length;
  }
  return { size, version, badCopies: [...reader.badCopies].sort((a, b) => a - b) };
}
