/** From one honest call, all the calls that differ from it in one field. */
import { isDeepStrictEqual } from "node:util";
import { definitionOf } from "../../../reference/messages/message.js";
import { schemaFault } from "../../../reference/messages/schema.js";
import { type JsonPath, replaced, valueAt } from "../../adversaries/json.js";
import type { Call } from "../vectors/calls.js";
import { type Derivation, Resealer, type Sealing } from "./derived.js";
import { ENCODING_FAULTS } from "./encodings.js";
import { type Fault, type FaultsByKind, faultsOf, faultsOfKind, REORDERED } from "./faults.js";
import { type Field, fieldsOfCall, paramsPlace } from "./fields.js";

/** An honest call, with what it takes to vary it. */
export interface HonestCall extends Call {
  readonly sealing: Sealing;
  /** What follows from other values in this call, beyond hashes and signatures. */
  readonly derived?: readonly Derivation[];
  /** The faults of the scheme's own types. */
  readonly faults?: FaultsByKind;
  /** For a method that could change what a prover holds: calls whose replies show whether it did. */
  readonly evidence?: readonly Call[];
  /** Whether the spec also allows a rejection of a call that the reference may accept. */
  mayReject?(params: Call["params"]): boolean;
  /** Leaves out calls that the protocol does not define, or that would cost too much. */
  admits?(params: Call["params"]): boolean;
}

export interface Variation {
  readonly name: string;
  readonly field: Field;
  readonly fault: Fault;
  readonly call: Call;
  /** Whether the spec lets an implementation reject it, should the reference accept. */
  readonly mayReject: boolean;
}

/** A field with one fault, which gives up to two variations. */
export interface Change {
  readonly field: Field;
  readonly fault: Fault;
}

export const pathName = (path: JsonPath): string => path.join(".");

/** Tags are over these, and a receiver of tags or blocks may verify more than it has to. */
const UNDER_TAGS = ["records", "record", "publicKey", "fileId", "parameters", "table"];
const WITH_BLOCKS = ["upload", "request", "proof", "proofs"];

function hasLatitude({ params }: Call, { path, kind }: Field): boolean {
  // A key that is only carried need not be checked (core.md, Signatures).
  if (kind === "SigningKey") return true;
  const hasBlocks = WITH_BLOCKS.some((name) => name in params);
  return hasBlocks && path.length > 1 && path.some((step) => UNDER_TAGS.includes(`${step}`));
}

/** For a message that a method only carries or reads a seed from: the spec does not ask it to compare suites. */
export const keepsSuite =
  (suite: string, name: string) =>
  (params: Call["params"]): boolean =>
    (valueAt(params, [name, "suite"]) ?? suite) === suite;

export class Variations {
  readonly fields: readonly Field[];
  private readonly resealer: Resealer;

  constructor(readonly honest: HonestCall) {
    this.fields = fieldsOfCall(honest.sealing.suite, honest);
    this.resealer = new Resealer(honest.params, honest.sealing, honest.derived);
  }

  /** Each fault of each of the chosen fields. */
  changes(isChosen: (field: Field) => boolean = () => true): Change[] {
    const { sealing, faults } = this.honest;
    const strangers = Object.entries(sealing.signers).map(([name, { publicKey }]) => [
      `of ${name}`,
      publicKey,
    ]);
    const byKind = { ...ENCODING_FAULTS, ...faults };
    return this.fields.filter(isChosen).flatMap((field) => {
      const parties =
        field.kind === "SigningKey"
          ? Object.fromEntries(strangers)
          : this.resealer.signaturesByOthers(field.path);
      return (
        [...faultsOf(field, byKind), ...faultsOfKind("value", parties)]
          .filter(({ value }) => value !== field.value)
          // Without its seed a call has no one right reply.
          .filter(({ value }) => value !== undefined || pathName(field.path) !== "seed")
          .map((fault) => ({ field, fault }))
      );
    });
  }

  /** The call with a value changed, and with all that follows from it made again. */
  resealed(path: JsonPath, value: unknown): Call {
    return { method: this.honest.method, params: this.resealer.with(path, value) };
  }

  /** The calls that a change gives, of those that a runner may send. */
  of({ field, fault }: Change): Variation[] {
    const { method } = this.honest;
    const raw = replaced(this.honest.params, field.path, fault.value);
    if (!this.maySend(raw)) return [];
    const name = `${pathName(field.path)} ${fault.name}`;
    const variation = (suffix: string, params: Call["params"]): Variation => ({
      name: name + suffix,
      field,
      fault,
      call: { method, params },
      mayReject:
        fault.name !== REORDERED &&
        (hasLatitude(this.honest, field) || this.honest.mayReject?.(params) === true),
    });
    if (fault.kind === "form") return [variation("", raw)];
    const { params } = this.resealed(field.path, fault.value);
    if (isDeepStrictEqual(params, raw)) return [variation("", raw)];
    return [
      ...(fault.kind === "value" ? [variation("", raw)] : []),
      ...(this.maySend(params) ? [variation(" signed again", params)] : []),
    ];
  }

  /** A call's parameters always fit its method's schema. Only the messages in them may not. */
  maySend(params: Call["params"]): boolean {
    const { method, sealing, admits } = this.honest;
    const fault = schemaFault(paramsPlace(method).file, `${definitionOf(method)}Params`, {
      suite: sealing.suite,
      ...params,
    });
    return fault === undefined && (admits?.(params) ?? true);
  }
}
