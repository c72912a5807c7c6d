/** An implementation behind the black-box protocol (black-box.md). */
import { createHash } from "node:crypto";
import type { Storage } from "../../reference/adapter/black-box.js";
import type * as wire from "../../reference/messages/generated/black-box.js";
import { definitionOf } from "../../reference/messages/message.js";
import { schemaFault } from "../../reference/messages/schema.js";
import { type Hex, toHex } from "../../reference/primitives/bytes.js";
import { SEED_LENGTH, type Stream } from "../../reference/primitives/random.js";
import schema from "../../schemas/black-box.json" with { type: "json" };
import type { Peer } from "../cases/case.js";
import { HONEST_AUDIT, NoVerdict, StepFailure, updateStep } from "./failures.js";

/** Fewer bytes of data can be guessed, or be equal to others by chance. */
export const UNGUESSABLE = 16;
/** Blocks of the largest file, unless the adapter asks for fewer. */
export const LARGE_FILE = 1000;
/** That file, as hex, has to fit in one line. */
const MAX_BYTES_A_POSITION = 65536;

/** One file after its set-up: what the server holds, and what its owner does. */
export interface Outsourced {
  readonly storage: Storage;
  /** How many stored blocks or byte ranges an audit draws, if it does not cover all. */
  readonly sample: number | undefined;
  readonly sectors: wire.Sectors | undefined;
  /** The step that is at fault if an honest audit of this file fails. */
  readonly step: string;
  state: Hex;
  auditsLeft: number;
}

/** A challenge, and the verifier's state that goes with it. */
export interface Question {
  readonly file: Outsourced;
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

async function ask<Result>(
  peer: Peer,
  step: string,
  method: string,
  params: object,
): Promise<Result | Refusal> {
  const { reason, ...reply } = await peer.call(method, params).catch((cause: Error) => {
    peer.resume?.();
    throw new NoVerdict(cause.message, step, { cause });
  });
  if (reply.verdict === "reject") return new Refusal(reason);
  const fault = schemaFault(schema, `${definitionOf(method)}Result`, reply);
  if (fault !== undefined)
    throw new NoVerdict(`the result of ${method} does not fit its schema: ${fault}`, step);
  return reply as Result;
}

/** The result of a call that an implementation has no ground to refuse. */
export function granted<Result>(result: Result | Refusal, what: string, step: string): Result {
  if (result instanceof Refusal) throw new StepFailure(`${what} was refused${result.because}`, step);
  return result;
}

export class Box {
  readonly blockSize: number;
  readonly copies: number;
  readonly audits: number;
  readonly updates: readonly wire.Update[];
  readonly maxBlocks: number;

  private constructor(
    readonly peer: Peer,
    readonly random: Stream,
    readonly declared: wire.DescribeResult,
  ) {
    this.blockSize = declared.blockSize;
    this.copies = declared.copies ?? 1;
    this.audits = declared.audits ?? Number.POSITIVE_INFINITY;
    this.updates = declared.updates ?? [];
    this.maxBlocks = Math.min(declared.maxBlocks ?? LARGE_FILE, LARGE_FILE);
    if (this.blockSize * this.copies > MAX_BYTES_A_POSITION) {
      throw new StepFailure(
        `blockSize times copies is above ${MAX_BYTES_A_POSITION}: use smaller blocks`,
        "describe",
      );
    }
  }

  static async open(peer: Peer, random: Stream): Promise<Box> {
    const result = await ask<wire.DescribeResult>(peer, "describe", "describe", {});
    return new Box(peer, random, granted(result, "describe", "describe"));
  }

  /** The bytes of the file that one draw of an audit covers at least. */
  get drawSize(): number {
    return Math.min(this.blockSize, this.declared.rangeSize ?? this.blockSize);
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
    const step = HONEST_AUDIT;
    const what = `the set-up of a ${data.length}-byte file`;
    const result = await ask<wire.SetupResult>(this.peer, step, "setup", { data: toHex(data) }).catch(
      (error) => {
        error.message = `in ${what}, ${error.message}`;
        throw error;
      },
    );
    const file = this.outsourced(granted(result, what, step), this.audits, step);
    const needed = Math.ceil(data.length / this.blockSize) * this.copies;
    const { length } = file.storage.blocks;
    if (length < needed) {
      throw new StepFailure(
        `setup returned ${length} blocks for a ${data.length}-byte file, where its blockSize and copies call for ${needed}`,
        step,
      );
    }
    return file;
  }

  /** Uses up one of the file's audits. */
  async tryChallenge(file: Outsourced): Promise<Question | Refusal> {
    const result = await ask<wire.ChallengeResult>(this.peer, file.step, "challenge", { state: file.state });
    if (result instanceof Refusal) return result;
    file.state = result.state ?? file.state;
    file.auditsLeft--;
    return { file, challenge: result.challenge, state: file.state };
  }

  async challenge(file: Outsourced): Promise<Question> {
    return granted(
      await this.tryChallenge(file),
      "a challenge within the declared number of audits",
      file.step,
    );
  }

  async prove(storage: Storage, { file, challenge }: Question): Promise<Hex | Refusal> {
    const result = await ask<wire.ProveResult>(this.peer, file.step, "prove", { ...storage, challenge });
    return result instanceof Refusal ? result : result.proof;
  }

  /** Nothing if the verifier accepts. The first proof that it accepts for a question moves the file's state on. */
  async verify({ file, state, challenge }: Question, proof: Hex): Promise<Refusal | undefined> {
    const result = await ask<wire.VerifyResult>(this.peer, file.step, "verify", { challenge, state, proof });
    if (result instanceof Refusal) return result;
    if (file.state === state) file.state = result.state ?? state;
    return undefined;
  }

  /** Has the owner write random content, or delete. The file that is passed in stays as it was. */
  async tryUpdate(file: Outsourced, op: wire.Update, index: number): Promise<Outsourced | Refusal> {
    const block = op === "delete" ? "" : toHex(this.blocks(1));
    const params: wire.UpdateParams = { ...file.storage, state: file.state, op, index, block };
    const result = await ask<wire.SetupResult>(this.peer, updateStep(op), "update", params);
    return result instanceof Refusal ? result : this.outsourced(result, file.auditsLeft, updateStep(op));
  }

  async update(file: Outsourced, op: wire.Update, index: number): Promise<Outsourced> {
    const what = `an honest update (${op} at block ${index})`;
    const updated = granted(await this.tryUpdate(file, op, index), what, updateStep(op));
    if (op !== "delete" && index >= this.positions(updated)) {
      throw new StepFailure(`after ${what}, the server's blocks end before that place`, updateStep(op));
    }
    return updated;
  }

  /** How many blocks each copy has. */
  positions({ storage }: Outsourced): number {
    return storage.blocks.length / this.copies;
  }

  private outsourced(result: wire.SetupResult, auditsLeft: number, step: string): Outsourced {
    const { blocks, tags = [], extra = "", state, sample, sectors = this.declared.sectors } = result;
    const positions = blocks.length / this.copies;
    if (!Number.isInteger(positions) || positions === 0) {
      throw new StepFailure(
        `${blocks.length} blocks were returned, which do not make ${this.copies} whole copies`,
        step,
      );
    }
    if (![0, positions, blocks.length].includes(tags.length)) {
      throw new StepFailure(
        `${tags.length} tags were returned for ${blocks.length} blocks: return one for each, or put them in extra`,
        step,
      );
    }
    if (this.declared.rangeSize !== undefined && sample === undefined)
      throw new StepFailure(
        "rangeSize is declared, so sample has to say how many ranges an audit draws",
        step,
      );
    return { storage: { blocks, tags, extra }, sample, sectors, step, state, auditsLeft };
  }
}
