/** An adapter as a {@link Connection}: started on demand, and again after each crash or hang. */
import type { Failure, Hello, Success } from "../../reference/messages/generated/rpc.js";
import type { ComingCall, Peer, Reply } from "../cases/case.js";
import { BadReply, type Connect, PeerLost } from "./connection.js";
import type { CommandLine } from "./group.js";
import { helloOf, replyOf } from "./protocol.js";
import { Session } from "./session.js";

export interface AdapterOptions {
  readonly command: CommandLine;
  /** Seconds for each call. */
  readonly timeout: number;
  /** Seconds from each start to the reply to `hello`. */
  readonly startupTimeout: number;
  /** It takes a request before it has answered the last. The protocol does not ask that, but the reference does it. */
  readonly readsAhead?: boolean;
}

interface Sent {
  readonly session: Session;
  readonly response: Promise<Success | Failure>;
}

class Adapter {
  private session: Session | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private closed = false;
  /** The calls that were sent ahead, by their parameters. */
  private early = new WeakMap<object, Sent>();

  constructor(private readonly options: AdapterOptions) {}

  async start(): Promise<{ session: Session; hello: Hello }> {
    await this.stop();
    if (this.closed) throw new PeerLost("the adapter was stopped");
    const session = new Session(this.options.command);
    this.session = session;
    try {
      const allowance = { seconds: this.options.startupTimeout, flag: "--startup-timeout" };
      const hello = helloOf(await session.wait(session.queue("hello", { protocol: 1 }), allowance));
      if (session.over) await this.stop();
      return { session, hello };
    } catch (error) {
      await session.end();
      throw error instanceof BadReply ? new PeerLost(error.message) : error;
    }
  }

  call(method: string, params: object, time = 1): Promise<Reply> {
    return this.inTurn(async () => {
      const { session, response } = this.early.get(params) ?? (await this.send(method, params));
      this.early.delete(params);
      const allowance = { seconds: time * this.options.timeout, flag: "--timeout" };
      const answered = await session.wait(response, allowance).catch((fault) => {
        // The calls that waited behind this one are not to blame, and go to the next process.
        this.early = new WeakMap();
        throw fault;
      });
      return replyOf(method, answered);
    });
  }

  announce(calls: readonly ComingCall[]): void {
    const { session } = this;
    if (!this.options.readsAhead || session?.over !== false) return;
    for (const { method, params } of calls) {
      const response = session.queue(method, params);
      // A case that has failed asks for no more.
      response.catch(() => {});
      this.early.set(params, { session, response });
    }
  }

  async restart(): Promise<void> {
    await this.inTurn(() => this.start());
  }

  forgetLog(): void {
    this.session?.forgetLog();
  }

  close(): Promise<void> {
    this.closed = true;
    return this.stop();
  }

  private async send(method: string, params: object): Promise<Sent> {
    const session = this.session?.over === false ? this.session : (await this.start()).session;
    if (session.over) await this.stop();
    return { session, response: session.queue(method, params) };
  }

  private inTurn<T>(step: () => Promise<T>): Promise<T> {
    const result = this.queue.then(step);
    this.queue = result.catch(() => {});
    return result;
  }

  /** Ends the session, and throws what went wrong in it between calls. */
  private async stop(): Promise<void> {
    const { session } = this;
    if (session === undefined) return;
    await session.end();
    const fault = session.unreported;
    session.unreported = undefined;
    if (fault) throw fault;
  }
}

const peerOf = (adapter: Adapter): Peer => ({
  call: (method, params, time) => adapter.call(method, params, time),
  announce: (calls) => adapter.announce(calls),
  restart: () => adapter.restart(),
});

/** Connects by starting the command and calling `hello`. */
export function adapterConnector(options: AdapterOptions): Connect {
  return async (signal) => {
    signal.throwIfAborted();
    const all = [new Adapter(options), new Adapter(options), new Adapter(options)] as const;
    const [adapter, first, second] = all;
    let pair: ReturnType<NonNullable<Peer["pair"]>> | undefined;

    /** An adapter that holds a port or a lock cannot run beside itself, and does not have to. */
    async function startPair(): NonNullable<typeof pair> {
      const started = await Promise.allSettled([first.start(), second.start()]);
      return started.every(({ status }) => status === "fulfilled")
        ? [peerOf(first), peerOf(second)]
        : undefined;
    }

    async function close(): Promise<void> {
      const [own] = await Promise.allSettled(all.map((each) => each.close()));
      if (own?.status === "rejected") throw own.reason;
    }

    const abandon = () => void close().catch(() => {});
    signal.addEventListener("abort", abandon);
    try {
      const { hello } = await adapter.start();
      return {
        hello,
        ...peerOf(adapter),
        pair: () => (pair ??= startPair()),
        forgetLog: () => adapter.forgetLog(),
        close,
      };
    } finally {
      signal.removeEventListener("abort", abandon);
    }
  };
}
