/** Watches one case's calls, to show them if it fails. */
import type { Exchange } from "../../reference/messages/generated/report.js";
import type { ComingCall, Peer, Reply } from "../cases/case.js";
import { BadReply, PeerLost } from "./connection.js";
import { clip } from "./text.js";

const KEPT_EXCHANGES = 8;
const KEPT_ITEMS = 24;
const KEPT_STRING = 200;
const KEPT_TEXT = 4000;

/** A value as JSON text of bounded length, made without going through all of a large one. */
export function preview(value: unknown): string {
  let budget = KEPT_TEXT;
  const text = JSON.stringify(value, (key, item: unknown) => {
    budget -= key.length + 4;
    if (budget < 0) return typeof item === "object" ? "..." : undefined;
    if (typeof item === "bigint") return item.toString();
    if (item instanceof Uint8Array) return clip(Buffer.from(item).toString("hex"), KEPT_STRING);
    if (Array.isArray(item) && item.length > KEPT_ITEMS)
      return [...item.slice(0, KEPT_ITEMS), `... (${item.length} items)`];
    if (typeof item !== "string") return item;
    budget -= Math.min(item.length, KEPT_STRING);
    return clip(item, KEPT_STRING);
  });
  return clip(text ?? "nothing", KEPT_TEXT);
}

export class Recorder implements Peer {
  /** The last few calls. Only those of a failed case are ever written out. */
  private readonly latest: { method: string; params: object; reply?: unknown }[] = [];
  calls = 0;
  /** Kept here, so that a case that catches it cannot pass. */
  lost: PeerLost | undefined;
  /** The loss after which the case has not resumed. */
  down: PeerLost | undefined;

  constructor(private readonly peer: Peer) {}

  get exchanges(): Exchange[] {
    return this.latest.map(({ method, params, reply }) => ({
      method,
      params: preview(params),
      ...(reply !== undefined && { reply: preview(reply) }),
    }));
  }

  call(method: string, params: object, time?: number): Promise<Reply> {
    return this.record(this.peer, method, params, time);
  }

  announce(calls: readonly ComingCall[]): void {
    this.peer.announce?.(calls);
  }

  async pair(): Promise<readonly [Peer, Peer] | undefined> {
    const watched = (peer: Peer): Peer => ({ ...peer, call: (...call) => this.record(peer, ...call) });
    const pair = await this.peer.pair?.();
    return pair && [watched(pair[0]), watched(pair[1])];
  }

  private async record(peer: Peer, method: string, params: object, time?: number): Promise<Reply> {
    const exchange: Recorder["latest"][number] = { method, params };
    this.calls++;
    if (this.latest.push(exchange) > KEPT_EXCHANGES) this.latest.shift();
    try {
      const reply = await this.watch(() => peer.call(method, params, time));
      exchange.reply = reply;
      return reply;
    } catch (error) {
      if (error instanceof BadReply) exchange.reply = error.reply;
      throw error;
    }
  }

  restart(): Promise<void> {
    return this.watch(() => this.peer.restart());
  }

  resume(): void {
    this.down = undefined;
  }

  private async watch<T>(step: () => Promise<T>): Promise<T> {
    if (this.down) throw this.down;
    try {
      return await step();
    } catch (error) {
      if (error instanceof PeerLost) {
        this.lost ??= error;
        this.down = error;
      }
      throw error;
    }
  }
}
