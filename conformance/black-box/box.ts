/** An implementation behind the black-box protocol (black-box.md). */
import { createHash } from "node:crypto";
import type { Storage } from "../../reference/adapter/black-box.js";
import type * as wire from "../../reference/messages/generated/black-box.js";
import { definitionOf } from "../../reference/messages/message.js";
import { schemaFault } from "../../reference/messages/schema.js";
import { type Hex, toHex } from "../../reference/primitives/bytes.js";
import { SEED_LENGTH, type Stream } from "../../reference/primitives/random.js";
import schema from "../../schemas/black-box.json" with { type: "json" };
import { CaseFailure, type Peer } from "../cases/case.js";

/** A file of 1,000 blocks, as hex, has to fit in one line. */
const MAX_BYTES_A_POSITION = 65536;

/** One file after its set-up: what the server holds, and what its owner does. */
export interface Outsourced {
  readonly storage: Storage;
  /** How many stored blocks an audit draws, if not all. */
  readonly sample: number | undefined;
  state: Hex;
  auditsLeft: number;
}

/** A challenge, and the verifier's state that goes with it. */
export interface Question {
  readonly challenge: Hex;
  readonly state: Hex;
}

/** The verdict `reject`. */
export class Refusal {
  constructor(private readonly reason: string | undefined) {}

  /** The reason in brackets, to end a sentence with. */
  get because(): string {
    return this.reason === undefined ? "" : ` (its reason: ${this.reason})`;
  }
}

async function ask<Result>(peer: Peer, method: string, params: object): Promise<Result | Refusal> {
  const { reason, ...reply } = await peer.call(method, params);
  if (reply.verdict === "reject") return new Refusal(reason);
  const fault = schemaFault(schema, `${definitionOf(method)}Result`, reply);
  if (fault !== undefined) throw new CaseFailure(`the result of ${method} does not fit its schema: ${fault}`);
  return reply as Result;
}

/** The result of a call that an implementation has no ground to refuse. */
export function granted<Result>(result: Result | Refusal, what: string): Result {
  if (result instanceof Refusal) throw new CaseFailure(`${what} was refused${result.because}`);
  return result;
}

export class Box {
  readonly blockSize: number;
  readonly copies: number;
  readonly audits: number;
  readonly updates: readonly wire.Update[];

  private constructor(
    readonly peer: Peer,
    readonly random: Stream,
    { blockSize, copies = 1, audits = Number.POSITIVE_INFINITY, updates = [] }: wire.DescribeResult,
  ) {
    if (blockSize * copies > MAX_BYTES_A_POSITION) {
      throw new CaseFailure(`blockSize times copies is above ${MAX_BYTES_A_POSITION}: use smaller blocks`);
    }
    this.blockSize = blockSize;
    this.copies = copies;
    this.audits = audits;
    this.updates = updates;
  }

  static async open(peer: Peer, random: Stream): Promise<Box> {
    return new Box(peer, random, granted(await ask<wire.DescribeResult>(peer, "describe", {}), "describe"));
  }

  /** Bytes that depend on the run's seed alone. */
  noise(length: number): Uint8Array {
    return createHash("shake256", { outputLength: length }).update(this.random.bytes(SEED_LENGTH)).digest();
  }

  /** Random content that fills so many blocks. */
  blocks(count: number): Uint8Array {
    return this.noise(count * this.blockSize);
  }

  async setup(data: Uint8Array): Promise<Outsourced> {
    const result = await ask<wire.SetupResult>(this.peer, "setup", { data: toHex(data) });
    const file = this.outsourced(granted(result, `the set-up of a ${data.length}-byte file`), this.audits);
    const needed = Math.ceil(data.length / this.blockSize) * this.copies;
    const { length } = file.storage.blocks;
    if (length < needed) {
      throw new CaseFailure(
        `setup returned ${length} blocks for a ${data.length}-byte file, where its blockSize and copies call for ${needed}`,
      );
    }
    return file;
  }

  /** Uses up one of the file's audits. */
  async tryChallenge(file: Outsourced): Promise<Question | Refusal> {
    const result = await ask<wire.ChallengeResult>(this.peer, "challenge", { state: file.state });
    if (result instanceof Refusal) return result;
    file.state = result.state ?? file.state;
    file.auditsLeft--;
    return { challenge: result.challenge, state: file.state };
  }

  async challenge(file: Outsourced): Promise<Question> {
    return granted(await this.tryChallenge(file), "a challenge within the declared number of audits");
  }

  async prove(storage: Storage, { challenge }: Question): Promise<Hex | Refusal> {
    const result = await ask<wire.ProveResult>(this.peer, "prove", { ...storage, challenge });
    return result instanceof Refusal ? result : result.proof;
  }

  /** Nothing if the verifier accepts. */
  async verify(question: Question, proof: Hex): Promise<Refusal | undefined> {
    const result = await ask<wire.VerifyResult>(this.peer, "verify", { ...question, proof });
    return result instanceof Refusal ? result : undefined;
  }

  /** Has the owner write random content, or delete. The file that is passed in stays as it was. */
  async tryUpdate(file: Outsourced, op: wire.Update, index: number): Promise<Outsourced | Refusal> {
    const block = op === "delete" ? "" : toHex(this.blocks(1));
    const params: wire.UpdateParams = { ...file.storage, state: file.state, op, index, block };
    const result = await ask<wire.SetupResult>(this.peer, "update", params);
    return result instanceof Refusal ? result : this.outsourced(result, file.auditsLeft);
  }

  async update(file: Outsourced, op: wire.Update, index: number): Promise<Outsourced> {
    const what = `an honest update (${op} at block ${index})`;
    const updated = granted(await this.tryUpdate(file, op, index), what);
    if (op !== "delete" && index >= this.positions(updated)) {
      throw new CaseFailure(`after ${what}, the server's blocks end before that place`);
    }
    return updated;
  }

  /** How many blocks each copy has. */
  positions({ storage }: Outsourced): number {
    return storage.blocks.length / this.copies;
  }

  private outsourced(result: wire.SetupResult, auditsLeft: number): Outsourced {
    const { blocks, tags = [], extra = "", state, sample } = result;
    const positions = blocks.length / this.copies;
    if (!Number.isInteger(positions) || positions === 0) {
      throw new CaseFailure(
        `${blocks.length} blocks were returned, which do not make ${this.copies} whole copies`,
      );
    }
    if (![0, positions, blocks.length].includes(tags.length)) {
      throw new CaseFailure(
        `${tags.length} tags were returned for ${blocks.length} blocks: return one for each, or put them in extra`,
      );
    }
    return { storage: { blocks, tags, extra }, sample, state, auditsLeft };
  }
}
