/** The game that a cheating server plays: it wins if every check passes although it does not hold the file. */
import { isDeepStrictEqual } from "node:util";
import type { Selection } from "../../reference/messages/generated/core.js";
import { toHex } from "../../reference/primitives/bytes.js";
import { toArray } from "../../reference/primitives/lists.js";
import type { Stream } from "../../reference/primitives/random.js";
import { attempt, Rejection } from "../../reference/primitives/rejection.js";
import { type Disk, type Server, serve } from "../../reference/schemes/server.js";
import type { Goal } from "../../reference/schemes/suite.js";
import { applyEdits, type BlockRecord, type Operation } from "../../reference/structures/edits.js";
import type { Adversary, Cheat, Check, HonestSide, Play, ServerSide } from "./adversary.js";
import { EVERY_BLOCK, editBlocks, type TestFile, write } from "./test-file.js";

/** One thing that the honest side does. */
export type Move = { audit: Selection } | { read: number[] } | { update: Operation[] };

export type Script = (testFile: TestFile, random: Stream) => Move[];

export const AUDIT: Move = { audit: EVERY_BLOCK };

/** The owner modifies one block, and then everything is audited. */
export const modifyThenAudit: Script = ({ parameters }, random) => [
  { update: [write("modify", 1, parameters, random)] },
  AUDIT,
];

export interface CheatingServer
  extends Pick<Adversary, "name" | "summary" | "methods">,
    Partial<Pick<Adversary, "applies">> {
  readonly goal?: Goal;
  /** One audit of every block, unless given. */
  readonly script?: Script;
  corrupt(serverSide: ServerSide): Cheat;
}

/** The bytes of the blocks and tags in a list of records. */
export const recordBytes = (records: readonly BlockRecord[]): number =>
  records.flatMap(({ copies, tags }) => [...copies, ...tags]).reduce((sum, hex) => sum + hex.length / 2, 0);

/** A verification stopped the game. It is no `Rejection`, so that a server's own refusal cannot pass for it. */
class Caught extends Error {
  constructor(readonly rejection: Rejection) {
    super(rejection.message);
  }
}

/** Runs the honest side's verifications, and keeps them for replay. */
export class Referee {
  readonly checks: Check[] = [];

  /** Ends the game if `verify` rejects. */
  check<T>(method: string, params: object, verify: () => T): T {
    const result = attempt(verify);
    this.checks.push({ method, params, accepted: !(result instanceof Rejection) });
    if (result instanceof Rejection) throw new Caught(result);
    return result;
  }

  /** Plays a game, which returns what the adversary gained if no check stops it. */
  judge(game: () => string): Play {
    try {
      return { won: true, detail: game(), checks: this.checks };
    } catch (error) {
      if (!(error instanceof Caught)) throw error;
      return {
        won: false,
        detail: error.message,
        stoppedBy: error.rejection.requirement,
        checks: this.checks,
      };
    }
  }
}

function playScript(
  { testFile, randomness }: HonestSide,
  moves: readonly Move[],
  server: Server,
  disk: Disk,
): Play & { honest: BlockRecord[] } {
  const { suite, secretKey, readKey } = testFile;
  const { owner, verifier } = suite;
  const referee = new Referee();
  let { anchor, blocks } = testFile;
  let honest = toArray(testFile.holding.records);
  let misread = false;

  function make(move: Move, seed: Uint8Array, serverSeed: Uint8Array): void {
    if ("audit" in move) {
      const challenge = verifier.challenge(anchor, move.audit, seed);
      const proof = server.prove(challenge, serverSeed);
      referee.check("verify", { anchor, challenge, proof }, () => verifier.verify(anchor, challenge, proof));
    } else if ("read" in move) {
      const request = { indices: move.read };
      const proof = server.read(request);
      const params = { anchor, request, proof, ...(readKey && { readKey }) };
      const read = referee.check("verifyRead", params, () =>
        verifier.verifyRead(anchor, request, proof, readKey),
      );
      misread ||= move.read.some(
        (index, at) => toHex(read[at] ?? new Uint8Array()) !== toHex(blocks[index] ?? new Uint8Array()),
      );
    } else {
      const request = owner.prepareUpdate(secretKey, anchor, move.update, seed);
      const proof = server.proveUpdate(request, serverSeed);
      honest = applyEdits(honest, request.edits);
      blocks = editBlocks(blocks, move.update);
      const sealed = referee.check("verifyUpdate", { anchor, request, proof }, () =>
        owner.signUpdate(secretKey, anchor, request, proof),
      );
      server.commit(request, sealed.state);
      anchor = sealed.anchor;
    }
  }

  const play = referee.judge(() => {
    for (const [at, move] of moves.entries())
      make(move, randomness.seed(`move ${at}`), randomness.seed(`server ${at}`));
    if (misread) return "a read of the wrong data passed";
    const copiesOf = (records: readonly BlockRecord[]): unknown => records.map(({ copies }) => copies);
    if (isDeepStrictEqual(copiesOf(toArray(disk.holding.records)), copiesOf(honest))) {
      throw new Error("the server passed, but it still holds the file: that is no attack");
    }
    return "every check passed, and the server does not hold the file";
  });
  return { ...play, honest };
}

/** A server of the game's file, with a disk of its own. */
export function serverSideOf(honestSide: HonestSide): ServerSide {
  const { testFile, curve, algebra, randomness } = honestSide;
  const disk = { holding: testFile.holding };
  return {
    suite: testFile.suite,
    curve,
    algebra,
    disk,
    honest: serve(testFile.suite, disk),
    random: randomness.stream("adversary"),
    neighbour: (owner) => honestSide.neighbour(owner).holding,
  };
}

/** Makes an adversary of an honest server with one thing changed. */
export function cheatingServer({ script = () => [AUDIT], ...server }: CheatingServer): Adversary {
  function play(honestSide: HonestSide): Play {
    const { testFile, randomness } = honestSide;
    const serverSide = serverSideOf(honestSide);
    const { disk, honest: honestServer } = serverSide;
    const cheat = server.corrupt(serverSide);
    const moves = script(testFile, randomness.stream("script"));
    const { honest, ...result } = playScript(honestSide, moves, { ...honestServer, ...cheat }, disk);
    const keptBytes = recordBytes(toArray(disk.holding.records)) + (cheat.hoard?.() ?? 0);
    const honestBytes = recordBytes(honest);
    return keptBytes < honestBytes ? { ...result, keptBytes, honestBytes } : result;
  }
  return { goal: "possession", applies: () => true, ...server, play };
}
