/** Checks one message on its own, and explains it. */
import type { InspectedMessage } from "../../reference/messages/generated/inspect.js";
import { checkMessage, type Message } from "../../reference/messages/message.js";
import { decodePoint } from "../../reference/primitives/curve.js";
import { mcl } from "../../reference/primitives/mcl.js";
import { attempt, Rejection } from "../../reference/primitives/rejection.js";
import { decodeScalar } from "../../reference/primitives/scalar.js";
import { isSigned } from "../../reference/primitives/signature.js";
import { suitesOn } from "../../reference/schemes/registry.js";
import type { Suite } from "../../reference/schemes/suite.js";
import { type JsonPath, valueAt } from "../adversaries/json.js";
import { explain, type Field, isMessage, schemaOf } from "./fields.js";

/** A list shows this many of its items. All of them are checked. */
const SHOWN_ITEMS = 4;
const SHOWN_DIGITS = 192;

const DECODERS: Readonly<Record<string, (hex: string) => unknown>> = {
  G1: (hex) => decodePoint(mcl.G1, hex),
  G2: (hex) => decodePoint(mcl.G2, hex),
  Scalar: decodeScalar,
  SigningKey: (hex) => isSigned(hex, new Uint8Array(), "00".repeat(64)),
};

export const pathText = (path: JsonPath): string =>
  path
    .map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`))
    .join("")
    .replace(/^\./, "");

export function suiteNamed(id: string): Suite {
  const suites = suitesOn(mcl);
  const suite = suites.find((candidate) => candidate.id === id);
  if (suite !== undefined) return suite;
  throw new Rejection("MSG-2", `the suite is not one of ${suites.map((known) => known.id).join(", ")}`);
}

/** Whether a message holds a secret: a secret key, or the anchor of a suite that has no public audit. */
export const isSecret = (suite: Suite, { type }: Message): boolean =>
  type.includes("secret") || (type === "anchor" && !suite.prover.publish);

/** Within a secret message, only the messages inside it are public. */
function isHidden(suite: Suite, message: Message, { path }: Field): boolean {
  const inner = valueAt(message, path.slice(0, 1));
  return isSecret(suite, message) && !(isMessage(inner) && !isSecret(suite, inner));
}

function shown({ value }: Field): string {
  if (typeof value !== "string") return JSON.stringify(value);
  return value.length > SHOWN_DIGITS ? `${value.slice(0, 64)}... (${value.length / 2} bytes)` : value;
}

export interface Examined {
  readonly suite: Suite;
  readonly message: Message;
  readonly fields: readonly Field[];
  readonly report: InspectedMessage;
  /** The first value that does not decode. */
  readonly fault?: Rejection;
}

function firstBadEncoding(fields: readonly Field[], where: JsonPath): Rejection | undefined {
  for (const { kind = "", value, path } of fields) {
    const result = attempt(() => typeof value === "string" && DECODERS[kind]?.(value));
    if (result instanceof Rejection)
      return new Rejection(result.requirement, `${pathText([...where, ...path])}: ${result.fault}`);
  }
  return undefined;
}

/** Throws a `Rejection` unless the message fits its schema. */
export function examine(message: Message, where: JsonPath): Examined {
  const suite = suiteNamed(message.suite);
  const file = schemaOf(suite, message);
  if (file === undefined)
    throw new Rejection("MSG-1", `${pathText([...where, "type"])} is no type of message in ${suite.id}`);
  const malformed = attempt(() => checkMessage(suite.id, file, message.type, message));
  if (malformed instanceof Rejection) {
    throw new Rejection(
      malformed.requirement,
      where.length > 0 ? `in ${pathText(where)}: ${malformed.fault}` : malformed.fault,
    );
  }
  const { meaning, section, fields } = explain(file, message);
  const listed = fields.filter(({ path }) =>
    path.every((step) => typeof step === "string" || step < SHOWN_ITEMS),
  );
  const report: InspectedMessage = {
    path: pathText(where),
    suite: suite.id,
    type: message.type,
    meaning: meaning ?? "",
    section: section ?? "",
    fields: listed.map((field) => ({
      path: pathText(field.path),
      value: isHidden(suite, message, field) ? "(secret, not shown)" : shown(field),
      meaning: field.meaning ?? "",
      section: field.section ?? "",
    })),
    omittedFields: fields.length - listed.length,
  };
  return { suite, message, fields, report, fault: firstBadEncoding(fields, where) };
}
