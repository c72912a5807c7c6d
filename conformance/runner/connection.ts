/** What the run loop needs of an implementation, however it is reached. */
import type { Hello } from "../../reference/messages/generated/rpc.js";
import type { Peer } from "../cases/case.js";

/** A peer that has said what it offers. */
export interface Connection extends Peer {
  readonly hello: Hello;
  /** Drops what the peer has logged so far, so that a crash shows the lines of its own case. */
  forgetLog?(): void;
  /** Releases everything. Throws, after that, a fault that no call has reported yet. */
  close(): Promise<void>;
}

/** Makes a connection. It leaves nothing behind if it throws, as it must when the signal aborts. */
export type Connect = (signal: AbortSignal) => Promise<Connection>;

/** The peer crashed, hung or broke the framing. The case fails, and the next call starts the peer again. */
export class PeerLost extends Error {
  override readonly name = "PeerLost";
  constructor(
    message: string,
    readonly stderr = "",
  ) {
    super(message);
  }
}

/** The peer is alive, but answered with an error or a malformed result. */
export class BadReply extends Error {
  override readonly name = "BadReply";
  constructor(
    message: string,
    readonly reply?: unknown,
  ) {
    super(message);
  }
}
