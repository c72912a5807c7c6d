/** A server that holds one file in memory. */
import type { ReadRequest } from "../messages/generated/core.js";
import { checkMessage, type Message } from "../messages/message.js";
import { toArray } from "../primitives/lists.js";
import { applyEdits } from "../structures/edits.js";
import type { Upload } from "./setup.js";
import type { Change, Holding, Shapes, Suite } from "./suite.js";

/** Where a server keeps its file. */
export interface Disk<S extends Shapes = Shapes> {
  holding: Holding<S>;
}

export interface Server<S extends Shapes = Shapes> {
  prove(challenge: S["challenge"], seed: Uint8Array): Message;
  read(request: ReadRequest): S["readProof"];
  proveUpdate(request: S["request"], seed: Uint8Array): S["updateProof"];
  commit(request: S["request"], state: S["state"]): void;
}

/** Checks an upload, and derives from it all that the server keeps. */
export function hold<S extends Shapes>(suite: Suite<S>, upload: Upload<S>): Holding<S> {
  checkMessage(suite.id, suite.schema, "upload", upload);
  const { publicKey, state, records } = upload;
  suite.prover.checkRecords(publicKey, suite.summarize(state), records);
  return { publicKey, state, records, ...suite.prover.admit(publicKey, state, records) };
}

export function applyChange<S extends Shapes>(
  holding: Holding<S>,
  change: Change<S> | undefined,
): Holding<S> {
  if (change === undefined) return holding;
  const { edits, ...rest } = change;
  return { publicKey: holding.publicKey, records: applyEdits(toArray(holding.records), edits), ...rest };
}

export function serve<S extends Shapes>({ prover }: Suite<S>, disk: Disk<S>): Server<S> {
  return {
    prove: (challenge, seed) => prover.prove(disk.holding, challenge, seed),
    read: (request) => prover.read(disk.holding, request),
    proveUpdate: (request, seed) => prover.proveUpdate(disk.holding, request, seed),
    commit(request, state) {
      disk.holding = applyChange(disk.holding, prover.commit(disk.holding, request, state));
    },
  };
}
