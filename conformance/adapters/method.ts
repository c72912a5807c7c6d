import { randomBytes } from "node:crypto";
import type { SchemaFile } from "../../reference/messages/schema.js";
import { fromHex, type Hex } from "../../reference/primitives/bytes.js";
import type { Curve } from "../../reference/primitives/curve.js";
import { SEED_LENGTH } from "../../reference/primitives/random.js";
import type { Disk } from "../../reference/schemes/server.js";
import type { Suite } from "../../reference/schemes/suite.js";

export const ROLES = ["owner", "prover", "verifier"] as const;

export const RPC_ERRORS = {
  parse: -32700,
  request: -32600,
  method: -32601,
  params: -32602,
  internal: -32603,
} as const;

/** The call itself is wrong, which is never a verdict on the messages in it. */
export class CallError extends Error {
  override readonly name = "CallError";
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

/** What a method runs on. There is one for each suite. */
export interface Session {
  readonly suite: Suite;
  readonly curve: Curve;
  /** The file that was stored last. */
  disk?: Disk;
}

export interface Method {
  readonly role?: (typeof ROLES)[number];
  /** Takes parameters that fit their schema. Returns the outputs, or throws a `Rejection`. */
  run(params: object, session: Session): object | undefined;
}

/** Methods that go together. The schema defines `<Method>Params` and `<Method>Result` for each. */
export interface MethodSet {
  /** The name that `hello` declares. The methods of the three roles have none. */
  readonly feature?: string;
  readonly schema: SchemaFile;
  offeredBy(suite: Suite): boolean;
  readonly methods: Readonly<Record<string, Method>>;
}

/** The call's seed, or one from the system. */
export const seedOf = ({ seed }: { seed?: Hex }): Uint8Array =>
  seed === undefined ? randomBytes(SEED_LENGTH) : fromHex(seed);

export function storedDisk({ disk }: Session): Disk {
  if (disk === undefined) throw new CallError(RPC_ERRORS.params, "no file is stored: call store first");
  return disk;
}
