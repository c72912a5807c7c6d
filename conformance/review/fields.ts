/** Walks a message beside its schema, and says what each value is. */
import { isJsonObject } from "../../reference/messages/json.js";
import type { Message } from "../../reference/messages/message.js";
import type { JsonPath } from "../adversaries/json.js";
import { type Definition, definitionFor, isMessage, type Place, placeOf, resolve } from "../cases/schemas.js";
import type { Term } from "../cases/terms.js";
import { termFor } from "./glossary.js";

export interface Field {
  readonly path: JsonPath;
  readonly value: unknown;
  /** The name of the value's definition, such as `G1`. */
  readonly kind: string | undefined;
  readonly term: Term | undefined;
}

/** Each value in a well-formed message. */
export function* fieldsOf(message: Message, { file, name }: Definition): Generator<Field> {
  function* walk(
    start: Place,
    value: unknown,
    path: JsonPath,
    holder: string,
    field: string,
  ): Generator<Field> {
    const { file: home, node, kind } = resolve(start, value);
    if (Array.isArray(value)) {
      for (const [at, item] of value.entries()) {
        yield* walk({ file: home, node: node.items ?? {} }, item, [...path, at], holder, field);
      }
    } else if (isJsonObject(value)) {
      // An envelope leaves the message inside it to that message's own schema.
      const inner =
        isMessage(value) &&
        !node.properties?.type?.const &&
        definitionFor({ suite: value.suite, type: value.type });
      const { file: from, node: shape } = inner ? resolve(placeOf(inner), value) : { file: home, node };
      for (const [key, item] of Object.entries(value)) {
        if (isMessage(value) && (key === "suite" || key === "type")) continue;
        const next = { file: from, node: shape.properties?.[key] ?? {} };
        yield* walk(next, item, [...path, key], isMessage(value) ? value.type : field, key);
      }
    } else yield { path, value, kind, term: termFor(message.suite, holder, field) };
  }
  yield* walk(placeOf({ file, name }), message, [], "", "");
}
