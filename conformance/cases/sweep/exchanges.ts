/** The calls of an audit, a read and an update, added to a script for whichever roles take part. */
import type { ReadRequest, Selection } from "../../../reference/messages/generated/core.js";
import type { Message } from "../../../reference/messages/message.js";
import { type Hex, toHex } from "../../../reference/primitives/bytes.js";
import { itemAt } from "../../../reference/primitives/lists.js";
import { applyChange } from "../../../reference/schemes/server.js";
import type { Holding, Sealed, Shapes } from "../../../reference/schemes/suite.js";
import type { Edit, Operation } from "../../../reference/structures/edits.js";
import { type SignedRequest, signRequest } from "../../../reference/structures/request.js";
import { type State, signState, stateHash } from "../../../reference/structures/state.js";
import { changed, flipBit } from "../../adversaries/json.js";
import type { TestFile } from "../../adversaries/test-file.js";
import {
  asSigning,
  type Call,
  challengeCall,
  prepareCall,
  verifyCall,
  verifyReadCall,
  verifyUpdateCall,
} from "../vectors/calls.js";
import { stateOf, withState } from "../vectors/resign.js";
import type { Script } from "./script.js";

/** Where a bit has flipped on the server's disk. A negative byte counts from the end. */
export interface Damage {
  readonly index: number;
  readonly copy?: number;
  readonly byte?: number;
}

/** The holding with one bit flipped. It copies no list, as the file may be huge. */
export function damaged(holding: Holding, { index, copy = 0, byte = -1 }: Damage): Holding {
  const { records } = holding;
  const record = changed(itemAt(records, index), ["copies", copy], (stored: Hex) => flipBit(stored, byte));
  return {
    ...holding,
    records: { length: records.length, at: (at) => (at === index ? record : records.at(at)) },
  };
}

const describeDamage = ({ index, copy = 0, byte = -1 }: Damage): string =>
  `byte ${byte < 0 ? `${-byte} from the end` : byte} of copy ${copy} of block ${index} changed`;

const isOnDisk = (script: Script): boolean => script.steps.some(({ method }) => method === "store");

/** Adds the calls about one file. The prover's are left out unless the script has stored a file. */
export class Exchanges {
  constructor(
    readonly script: Script,
    readonly seed: Uint8Array,
  ) {}

  private onProver(name: string, method: string, params: Call["params"], outputs?: object): void {
    if (isOnDisk(this.script)) this.script.knownValid(name, { method, params }, outputs);
  }

  store(name: string, { upload }: TestFile): void {
    this.script.knownValid(name, { method: "store", params: { upload } });
  }

  /** An honest audit, and then the same one from each damaged disk. */
  audit(name: string, file: TestFile, selection: Selection, damages: readonly Damage[] = []): Message {
    const { script, seed } = this;
    const { prover } = file.suite;
    const { challenge } = script.valid<{ challenge: Message }>(name, challengeCall(file, selection, seed));
    const proof = prover.prove(file.holding, challenge, seed);
    this.onProver(name, "prove", { challenge, seed: toHex(seed) }, { proof });
    script.knownValid(name, verifyCall(file, { challenge, proof }));
    for (const damage of damages) {
      const wrong = prover.prove(damaged(file.holding, damage), challenge, seed);
      script.invalid(
        `${name}, with ${describeDamage(damage)}`,
        verifyCall(file, { challenge, proof: wrong }),
      );
    }
    return challenge;
  }

  read(name: string, file: TestFile, request: ReadRequest, damages: readonly Damage[] = []): void {
    const { prover } = file.suite;
    const proof = prover.read(file.holding, request);
    this.onProver(name, "read", { request }, { proof });
    this.script.valid(name, verifyReadCall(file, request, proof));
    for (const damage of damages) {
      const at = { ...damage, copy: request.copy };
      const wrong = prover.read(damaged(file.holding, at), request);
      this.script.invalid(`${name}, with ${describeDamage(at)}`, verifyReadCall(file, request, wrong));
    }
  }

  prepare(name: string, file: TestFile, operations: readonly Operation[]): Shapes["request"] {
    return this.script.valid<Pick<Shapes, "request">>(name, prepareCall(file, operations, this.seed)).request;
  }

  /** Steps 2 to 4 of an update. */
  complete(name: string, file: TestFile, request: Shapes["request"]): Sealed {
    const { script, seed } = this;
    const proof = file.suite.prover.proveUpdate(file.holding, request, seed);
    this.onProver(name, "proveUpdate", { request, seed: toHex(seed) }, { proof });
    const checking = verifyUpdateCall(file, { request, proof });
    script.knownValid(name, checking);
    const { state, anchor } = script.valid<Sealed>(name, asSigning(file, checking));
    this.onProver(name, "commit", { request, state });
    return { state, anchor };
  }

  /** A whole update, and the file after it. */
  update(name: string, file: TestFile, operations: readonly Operation[]): TestFile {
    const request = this.prepare(name, file, operations);
    return committed(file, request, this.complete(name, file, request));
  }
}

/** The file after a commit. Its `blocks` stay as they were: what a read returns is left to the reference. */
export function committed(file: TestFile, request: Shapes["request"], { state, anchor }: Sealed): TestFile {
  const holding = applyChange(file.holding, file.suite.prover.commit(file.holding, request, state));
  return { ...file, anchor, holding };
}

/** The file as if its owner had signed it with other values in its state, such as a version. */
export function restated(file: TestFile, changes: Partial<State>): TestFile {
  const state = signState(file.suite.owner.signerOf(file.secretKey), { ...stateOf(file), ...changes });
  return withState(file, state);
}

/** A request for the file's state with other edits, which the owner has signed unchecked. */
export function withEdits(
  file: TestFile,
  model: Shapes["request"],
  edits: readonly Edit[],
): Shapes["request"] {
  const body = { ...(model as SignedRequest), base: stateHash(stateOf(file)), edits };
  return signRequest(file.suite.owner.signerOf(file.secretKey), body);
}
