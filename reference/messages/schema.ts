import type { ErrorObject, ValidateFunction } from "ajv";
import { compiled, type Validators } from "#built/validators";
import { isHex, SHORT_HEX } from "../primitives/simd.js";
import { isJsonObject } from "./json.js";

/** A file of schemas/. */
export interface SchemaFile {
  readonly $id: string;
  readonly $defs: object;
}

const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/g;
/** ajv counts characters in a loop, which takes longer than all other checks of a block. This count is free on ASCII. */
const characterCount = (text: string): number => text.length - (text.match(SURROGATE_PAIR)?.length ?? 0);

const HEX = "^(?:[0-9a-f]{2})*$";

function matcherOf(pattern: string): { test(text: string): boolean } {
  // Without the Unicode flag, V8 matches a long string in constant space.
  const plain = new RegExp(pattern);
  return pattern === HEX
    ? { test: (text) => (text.length > SHORT_HEX ? isHex(text) : plain.test(text)) }
    : plain;
}

function explain({ keyword, params, message, data }: ErrorObject): string {
  if (keyword === "additionalProperties") {
    return `has the unknown field ${JSON.stringify(String(params.additionalProperty).slice(0, 64))}: remove it`;
  }
  if (keyword === "required") return `lacks the field "${params.missingProperty}"`;
  if (keyword === "const") return `must be ${JSON.stringify(params.allowedValue)}`;
  if (keyword === "enum") return `must be one of ${JSON.stringify(params.allowedValues)}`;
  if (typeof data === "string" && /^0x/i.test(data)) return 'starts with "0x": remove the prefix';
  if (keyword === "not") return "holds a line feed: remove it";
  if (keyword === "pattern" && String(params.pattern).includes("[0-9a-f]")) {
    return /[A-F]/.test(String(data))
      ? "must be lowercase hex: lower its letters"
      : "must be pairs of hex digits";
  }
  if (keyword === "minLength" || keyword === "maxLength") {
    const bound = keyword === "minLength" ? "at least" : "at most";
    return `has ${String(data).length} characters, and must have ${bound} ${params.limit}`;
  }
  return message ?? "is not valid";
}

/** Whether an error comes from a branch of a choice that the value's own `kind` or `op` rules out. */
function isFromOtherBranch({ keyword, parentSchema, data }: ErrorObject): boolean {
  const fields: [string, { const?: unknown; enum?: unknown[] }][] = Object.entries(
    parentSchema?.properties ?? {},
  );
  const rulesOut = fields.some(([name, field]) => {
    const allowed = "const" in field ? [field.const] : field.enum;
    return allowed !== undefined && !allowed.includes(isJsonObject(data) ? data[name] : undefined);
  });
  return rulesOut || ["const", "enum", "oneOf"].includes(keyword);
}

/** Of the errors that the branches of a choice give, the deepest from the branch that was meant. */
function mostTelling(errors: readonly ErrorObject[]): ErrorObject | undefined {
  const meant = errors.filter((error) => !isFromOtherBranch(error));
  const depth = ({ instancePath }: ErrorObject): number => instancePath.split("/").length;
  return (meant.length > 0 ? meant : errors).toSorted((a, b) => depth(b) - depth(a))[0];
}

const validators: Record<string, Validators | undefined> = {};

function validatorOf({ $id }: SchemaFile, definition: string): ValidateFunction {
  validators[$id] ??= compiled[$id]?.()({ characterCount, matcherOf });
  const validate = validators[$id]?.[definition];
  if (validate === undefined) throw new Error(`${$id} does not define ${definition}`);
  return validate;
}

export type SchemaError = ErrorObject;

/** The errors of a value against a definition of a schema file, or nothing if it fits. */
export function schemaErrors(
  file: SchemaFile,
  definition: string,
  value: unknown,
): SchemaError[] | undefined {
  const validate = validatorOf(file, definition);
  if (validate(value)) return undefined;
  return validate.errors ?? [];
}

/** Why a value does not fit a definition of a schema file, or nothing if it fits. */
export function schemaFault(file: SchemaFile, definition: string, value: unknown): string | undefined {
  const errors = schemaErrors(file, definition, value);
  if (errors === undefined) return undefined;
  const error = mostTelling(errors);
  return error === undefined
    ? `${definition} is not valid`
    : `${definition}${error.instancePath} ${explain(error)}`;
}
