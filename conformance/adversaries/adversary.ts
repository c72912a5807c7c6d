import type { Message } from "../../reference/messages/message.js";
import type { Hex } from "../../reference/primitives/bytes.js";
import type { Curve } from "../../reference/primitives/curve.js";
import type { Stream } from "../../reference/primitives/random.js";
import type { Disk, Server } from "../../reference/schemes/server.js";
import type { Goal, Holding, Suite } from "../../reference/schemes/suite.js";
import type { NamedRandomness, TestFile } from "./test-file.js";

/** What anyone can compute on a suite's tags and proofs. */
export interface Algebra {
  /** The fields of a proof that hold group elements, and those that hold sums of sectors. */
  readonly tagFields: readonly string[];
  readonly scalarFields: readonly string[];
  identity(publicKey: Message): Hex;
  random(publicKey: Message, random: Stream): Hex;
  power(publicKey: Message, tag: Hex, exponent: bigint): Hex;
  multiple(scalar: Hex, factor: bigint): Hex;
}

/** The honest side of a game, secrets included. The attack's own code gets a {@link ServerSide} only. */
export interface HonestSide {
  readonly curve: Curve;
  /** A file of six full, distinct blocks. */
  readonly testFile: TestFile;
  readonly algebra: Algebra | undefined;
  readonly randomness: NamedRandomness;
  /** Another file with as many blocks and the same parameters. */
  neighbour(owner: "same" | "other"): TestFile;
}

/** All that a cheating server has: what an honest one holds, and no secret. */
export interface ServerSide {
  readonly suite: Suite;
  readonly curve: Curve;
  readonly algebra: Algebra | undefined;
  readonly disk: Disk;
  /** The honest server on the same disk. */
  readonly honest: Server;
  readonly random: Stream;
  /** Another file on the same server. */
  neighbour(owner: "same" | "other"): Holding;
}

/** The one thing that a cheating server changes. */
export interface Cheat extends Partial<Server> {
  /** The bytes that it keeps beside its disk. */
  hoard?(): number;
}

/** A verification in a game, as an adapter call, with the reference's verdict. */
export interface Check {
  readonly method: string;
  readonly params: object;
  readonly accepted: boolean;
  /** What an accepted call has to return, where the verdict alone does not settle the game. */
  readonly outputs?: object;
}

export interface Play {
  readonly won: boolean;
  readonly detail: string;
  /** In order. Replaying them shows whether another implementation would have been fooled. */
  readonly checks: readonly Check[];
  /** The requirement that stopped the attack. */
  readonly stoppedBy?: string;
  readonly keptBytes?: number;
  readonly honestBytes?: number;
}

export interface Adversary {
  readonly name: string;
  /** What it does, in one sentence. */
  readonly summary: string;
  /** What it breaks if it wins. */
  readonly goal: Goal;
  /** The adapter methods that have to stop it, if not `verify` alone, and the feature that they belong to. */
  readonly methods?: readonly string[];
  readonly feature?: string;
  /** It only watches, or wins by chance over many audits, so no one verdict of an implementation could stop it. */
  readonly passive?: boolean;
  applies(suite: Suite, algebra: Algebra | undefined): boolean;
  play(honestSide: HonestSide): Play;
  /** Present when the adversary is a cheating server, which can then also stand behind a real client. */
  corrupt?(serverSide: ServerSide): Cheat;
}
