/** A public file of the runner's own, which a verifier under test audits. */
import type { Challenge } from "../../reference/messages/generated/core.js";
import type { Message } from "../../reference/messages/message.js";
import { toHex } from "../../reference/primitives/bytes.js";
import { memoize } from "../../reference/primitives/memo.js";
import { attempt, Rejection } from "../../reference/primitives/rejection.js";
import { expandChallenge } from "../../reference/structures/challenge.js";
import { type Aim, lostBlocks, sampleSize } from "../../reference/structures/series.js";
import { setUpTestFile, type TestFile, update, write } from "../adversaries/test-file.js";
import { referenceAccepts } from "../cases/expect.js";
import { keysOf } from "../cases/suite-under-test.js";
import { type Asked, type Host, type Meddle, on, refusal } from "./host.js";
import { type ClientCase, demand, type Expected, type Stage } from "./stage.js";

/** With 64 blocks, samples 1 to 4 of this aim have 11, 19, 23 and 25: the size of each shows its number. */
export const AIM: Aim = { loss: 0.1, confidence: 0.5 };
const BLOCKS = 64;

export function fileOf(
  { plan, suite, randomness }: Stage,
  name: string,
  owner: "same" | "other",
  blocks: number,
): TestFile {
  const keys = keysOf(plan, suite, owner, plan.parameters, randomness.seed(`${owner} key`));
  const data = randomness.stream(`${name} data`).bytes(blocks * plan.parameters.blockSize);
  // Another owner takes the same file id.
  return setUpTestFile(suite, keys, plan.parameters, data, randomness.seed(`${name} set-up`));
}

/** No case changes the first version, so those of one run share it. */
const firstVersion = memoize(
  ([stage, blocks]: [Stage, number]) => fileOf(stage, "file", "same", blocks),
  2,
  ([{ randomness }, blocks]) => `${toHex(randomness.seed("file"))} ${blocks}`,
);

/** The next version. Two `name`s give two forks. */
export function successor({ randomness }: Stage, file: TestFile, name = ""): TestFile {
  const own = randomness.under(`version ${file.commits.length + 1} ${name}`);
  return update(file, [write("modify", 0, file.parameters, own.stream("block"))], own.seed("update")).after;
}

/** Answers the probes of SERIES-5, and gives `reply` to every larger challenge. */
export const onSample = (reply: Meddle): Meddle =>
  on("challenge", (asked, honest) => {
    const { count, indices } = (asked.body ?? {}) as { count?: number; indices?: number[] };
    return (count ?? indices?.length) === 1 ? undefined : reply(asked, honest);
  });

export class AuditedFile {
  /** The version that the server holds. */
  held: TestFile;
  /** The anchor that the verifier is given, as a grant would give it. */
  given: Message | undefined;

  private constructor(
    private readonly stage: Stage,
    readonly first: TestFile,
    public host: Host,
  ) {
    this.held = first;
  }

  static async on(stage: Stage, blocks = BLOCKS): Promise<AuditedFile> {
    const host = await stage.host((_, asked) => file.answer(asked));
    const file: AuditedFile = new AuditedFile(stage, firstVersion([stage, blocks]), host);
    return file;
  }

  /** Another honest server with the same file. */
  mirror(): Promise<Host> {
    return this.stage.host((_, asked) => this.answer(asked));
  }

  private answer({ operation, body }: Asked): Response {
    const { suite, holding, seed } = this.held;
    if (operation === "v1")
      return Response.json({ type: "service", version: 1, name: "pdp test", suites: [suite.id] });
    if (operation === "anchor") return Response.json(suite.prover.publish?.(holding));
    if (operation !== "challenge") return refusal(404);
    const proof = attempt(() => suite.prover.prove(holding, body as Message, seed));
    return proof instanceof Rejection ? refusal(422) : Response.json(proof);
  }

  /** One call, with one thing changed about the server for its length. */
  async audit(expected: Expected, when: string, meddle?: Meddle, more: object = {}): Promise<void> {
    const { suite, publicKey, anchor } = this.first;
    const params = { publicKey, fileId: suite.summarize(anchor).fileId, anchor: this.given, ...AIM, ...more };
    this.host.meddle = meddle;
    await this.stage.call(this.host, "clientAuditPublic", params, expected, when);
  }

  /** The blocks of each challenge in the last call. */
  get challenged(): (readonly number[])[] {
    const { length } = this.first.blocks;
    return this.host
      .bodiesOf<Challenge>("challenge")
      .map((challenge) => referenceAccepts("a challenge", () => expandChallenge(challenge, length).indices));
  }

  /** The samples of the last call. A sample of this size goes in one challenge. */
  get samples(): (readonly number[])[] {
    return this.challenged.filter(({ length }) => length > 1);
  }

  /** Those that leave enough blocks out to miss the loss. To check more than that is always allowed. */
  get partialSamples(): (readonly number[])[] {
    return this.samples.filter(({ length }) => length <= BLOCKS - lostBlocks(BLOCKS, AIM.loss));
  }

  /** An honest audit that has to pass, on a sample that is as large as its number demands. */
  async expectPassAs(number: number, after: string, aim = AIM): Promise<void> {
    await this.audit("done", `the server was honest, after ${after}`, undefined, aim);
    this.checkLastSample(number, after, aim);
  }

  checkLastSample(number: number, after: string, aim = AIM): void {
    const [size, least] = [
      this.samples.at(-1)?.length ?? 0,
      sampleSize(this.first.blocks.length, aim, number),
    ];
    demand(
      size >= least,
      `after ${after}, the audit passed on ${size} blocks, and sample ${number} needs ${least}`,
    );
  }
}

export const verifierCase = (
  name: string,
  requirements: string[],
  comment: string,
  run: (file: AuditedFile, stage: Stage) => Promise<void>,
): ClientCase => ({
  name,
  requirements,
  comment,
  role: "verifier",
  run: async (stage) => run(await AuditedFile.on(stage), stage),
});
