/** Checks one message on its own, and explains it. */
import type { InspectedMessage } from "../../reference/messages/generated/inspect.js";
import { checkShape, checkSuite, type Message } from "../../reference/messages/message.js";
import { decodePoint } from "../../reference/primitives/curve.js";
import { mcl } from "../../reference/primitives/mcl.js";
import { attempt, Rejection } from "../../reference/primitives/rejection.js";
import { decodeScalar } from "../../reference/primitives/scalar.js";
import { isSigned } from "../../reference/primitives/signature.js";
import { suitesOn } from "../../reference/schemes/registry.js";
import type { Suite } from "../../reference/schemes/suite.js";
import type { JsonPath } from "../adversaries/json.js";
import { type Definition, definitionFor } from "../cases/schemas.js";
import { type Field, fieldsOf } from "./fields.js";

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

export const holdsSecret = ({ fields }: Examined): boolean => fields.some(({ term }) => term?.secret);

/** The section of the spec that defines a suite. */
const sectionOf = ({ id }: Suite): string => `spec/${id.split("/")[0]}.md#${id.replace("/", "")}`;

function shown({ value, term }: Field, full: boolean): string {
  // What the glossary does not know might be a secret too.
  if (term === undefined || term.secret) return "(not shown)";
  if (typeof value !== "string") return JSON.stringify(value);
  return !full && value.length > SHOWN_DIGITS
    ? `${value.slice(0, 64)}... (${value.length / 2} bytes)`
    : value;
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
export function checkForm(message: Message, where: JsonPath): Definition {
  const suite = suiteNamed(message.suite);
  const definition = definitionFor({ suite: suite.id, type: message.type });
  if (definition === undefined) {
    throw new Rejection("MSG-1", `${pathText([...where, "type"])} is no type of message in ${suite.id}`);
  }
  const malformed = attempt(() => {
    checkShape(definition.file, definition.name, message);
    checkSuite(suite.id, message);
  });
  if (malformed instanceof Rejection) {
    const place = where.length > 0 ? `in ${pathText(where)}: ` : "";
    throw new Rejection(malformed.requirement, place + malformed.fault);
  }
  return definition;
}

/** Checks a message's form, and lists its fields. With `full`, no value or list is cut. */
export function examine(message: Message, where: JsonPath, full: boolean): Examined {
  const definition = checkForm(message, where);
  const suite = suiteNamed(message.suite);
  const fields = [...fieldsOf(message, definition)];
  const listed = fields.filter(
    ({ path }) => full || path.every((step) => typeof step === "string" || step < SHOWN_ITEMS),
  );
  const report: InspectedMessage = {
    path: pathText(where),
    suite: suite.id,
    type: message.type,
    meaning: definition.description,
    section: sectionOf(suite),
    fields: listed.map((field) => ({
      path: pathText(field.path),
      value: shown(field, full),
      meaning: field.term?.meaning ?? "",
      section: field.term?.section ?? sectionOf(suite),
    })),
    omittedFields: fields.length - listed.length,
  };
  return { suite, message, fields, report, fault: firstBadEncoding(fields, where) };
}
