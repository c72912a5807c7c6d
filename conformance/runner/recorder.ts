/** Watches one case's calls, to show them if it fails. */
import type { Exchange } from "../../reference/messages/generated/report.js";
import type { Peer, Reply } from "../cases/case.js";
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
  /** The last few calls. */
  readonly exchanges: Exchange[] = [];
  calls = 0;
  /** Kept here, so that a case that catches it cannot pass. */
  lost: PeerLost | undefined;
  /** The loss after which the case has not resumed. */
  down: PeerLost | undefined;

  constructor(private readonly peer: Peer) {}

  async call(method: string, params: object): Promise<Reply> {
    const exchange: Exchange = { method, params: preview(params) };
    this.calls++;
    if (this.exchanges.push(exchange) > KEPT_EXCHANGES) this.exchanges.shift();
    try {
      const reply = await this.watch(() => this.peer.call(method, params));
      exchange.reply = preview(reply);
      return reply;
    } catch (error) {
      if (error instanceof BadReply && error.reply !== undefined) exchange.reply = preview(error.reply);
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
