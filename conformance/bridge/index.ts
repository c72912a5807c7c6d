/** A program that works on files, behind the black-box protocol (docs/bridge.md). */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { BLACK_BOX } from "../../reference/adapter/black-box.js";
import type * as wire from "../../reference/messages/generated/black-box.js";
import type { Reply } from "../cases/case.js";
import { BadReply, type Connect, PeerLost } from "../runner/connection.js";
import { clip } from "../runner/text.js";
import { ROLES } from "../runner/verdict.js";
import { type Command, type Config, commandOf, KEPT, placeholdersIn, type StepName } from "./config.js";
import { bytes, type Kept, Layout, unpack, written } from "./layout.js";
import { runProgram } from "./program.js";
import { type Files, Scratch } from "./scratch.js";

/** The program exited with a status that means "reject". */
class Rejected extends Error {}

class Bridge {
  readonly scratch = new Scratch();
  /** What `keygen` made. All files share it, as one owner's do. */
  keys: Files | undefined;
  private readonly layout: Layout;
  private strays: string[] = [];

  constructor(
    private readonly config: Config,
    private readonly seconds: number,
    private readonly signal: AbortSignal,
  ) {
    this.layout = new Layout(config);
  }

  async describe() {
    const { blockSize, copies, audits, updates, maxBlocks, rangeSize, sectors, secrets } = this.config;
    return { blockSize, copies, audits, updates, maxBlocks, rangeSize, sectors, secrets };
  }

  async setup({ data }: wire.SetupParams) {
    this.keys ??= this.config.keygen ? await this.run("keygen", { size: 0, files: new Map() }) : new Map();
    const size = data.length / 2;
    return this.outsourced(await this.run("setup", { size, files: this.keys }, { data }), size, "setup");
  }

  async challenge({ state }: wire.ChallengeParams) {
    const kept = unpack(state);
    const files = await this.run("challenge", kept);
    const challenge = written(files, "challenge", "challenge").toString("hex");
    return { challenge, state: this.layout.stateOf(files, kept.size) };
  }

  async prove({ challenge, ...storage }: wire.ProveParams) {
    const files = await this.run("prove", this.layout.serverFiles(storage), { challenge });
    return { proof: written(files, "proof", "prove").toString("hex") };
  }

  async verify({ state, challenge, proof }: wire.VerifyParams) {
    const kept = unpack(state);
    return { state: this.layout.stateOf(await this.run("verify", kept, { challenge, proof }), kept.size) };
  }

  async update({ state, op, index, block, ...storage }: wire.UpdateParams) {
    const { size, files } = unpack(state);
    const both = new Map([...this.layout.serverFiles(storage).files, ...files]);
    const after = await this.run("update", { size, files: both }, { block }, { op, index });
    const growth = { modify: 0, append: 1, insert: 1, delete: -1 }[op] * this.config.blockSize;
    return this.outsourced(after, after.get("data")?.length ?? size + growth, "update");
  }

  /** What may have made a command fail, as sentences to add to a message. */
  private hints(step: StepName, { words }: Command, files: Files): string {
    const { config, strays } = this;
    const isBesideConfig = (word: string) => /^[\w.]/.test(word) && existsSync(join(config.here, word));
    const misplaced = words.slice(1).find((word) => config[step]?.includes(word) && isBesideConfig(word));
    const absent = placeholdersIn(step === "keygen" || step === "setup" ? [] : (config[step] ?? [])).find(
      (name) => KEPT.includes(name) && ![...files.keys()].some((file) => file.includes(name)),
    );
    const hints = [
      absent && `It names {${absent}}, but no earlier step left it such a file`,
      misplaced && `It runs in a scratch folder: if ${misplaced} is a file, write "{here}/${misplaced}"`,
      strays.length > 0 &&
        step !== "setup" &&
        `Set-up also wrote ${clip(strays.join(", "), 200)}, which no side keeps: see verifierFiles and serverFiles`,
    ];
    return hints.map((hint) => (hint ? `. ${hint}` : "")).join("");
  }

  private outsourced(files: Files, size: number, step: StepName) {
    const { layout, config } = this;
    this.strays = layout.strays(files);
    return {
      ...layout.storageOf(files, size, step),
      state: layout.stateOf(files, size),
      sample: config.sample,
    };
  }

  /** Runs a step on one side's files and on the step's inputs, and returns the files that are there afterwards. */
  private async run(
    step: StepName,
    kept: Kept,
    inputs: Record<string, string> = {},
    values = {},
  ): Promise<Files> {
    const { config, scratch, seconds, signal } = this;
    const { size } = kept;
    const command = commandOf(config, step, { ...values, size, blocks: Math.ceil(size / config.blockSize) });
    const files = new Map(kept.files);
    for (const [name, hex] of Object.entries(inputs)) files.set(name, bytes(hex));
    const input = command.stdin === undefined ? undefined : files.get(command.stdin);
    if (command.stdin !== undefined && input === undefined)
      throw new BadReply(`the ${step} command reads ${command.stdin}, which is not among its files`);
    // A case that outlives an interrupted run must not bring the folder back.
    signal.throwIfAborted();
    scratch.lay(files);
    const { status, stdout, log } = await runProgram(step, command, {
      folder: scratch.path,
      input,
      seconds,
      signal,
    });
    if (status === 0) {
      const after = scratch.collect();
      return command.stdout === undefined ? after : after.set(command.stdout, stdout);
    }
    const ended = `the ${step} command exited with status ${status}`;
    const hints = this.hints(step, command, files);
    const { rejectStatus = [1] } = config;
    if (rejectStatus.includes(status)) throw new Rejected(`${ended}${log && `: ${log.slice(-300)}`}${hints}`);
    throw new PeerLost(
      `${ended}, which is neither 0 nor in rejectStatus (${rejectStatus.join(", ")})${hints}`,
      log,
    );
  }
}

type Method = Exclude<StepName, "keygen"> | "describe";

/** `seconds` is the time for each command. */
export function bridgeConnector(config: Config, seconds: number): Connect {
  return async (signal) => {
    signal.throwIfAborted();
    const bridge = new Bridge(config, seconds, signal);
    const name = config.name ?? clip(config.verify[0] ?? "", 200);
    return {
      hello: { protocol: 1, name, suites: [{ suite: BLACK_BOX, roles: [...ROLES] }] },
      async call(method, params): Promise<Reply> {
        try {
          return { verdict: "accept", ...(await bridge[method as Method](params as never)) };
        } catch (error) {
          if (error instanceof Rejected) return { verdict: "reject", reason: error.message };
          throw error;
        }
      },
      async restart() {
        bridge.keys = undefined;
      },
      close: async () => bridge.scratch.remove(),
    };
  };
}
