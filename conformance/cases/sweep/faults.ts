/** The ways in which a value of each type can be wrong. The reference says which of them are rejected. */
import { isJsonObject } from "../../../reference/messages/json.js";
import { fromHex, type Hex, toHex } from "../../../reference/primitives/bytes.js";
import { flipBit, replaced, valueAt } from "../../adversaries/json.js";
import { type Place, resolve } from "../schemas.js";
import type { Field } from "./fields.js";

export interface Fault {
  readonly name: string;
  /** `undefined` removes the field. */
  readonly value: unknown;
  /**
   * - `form`: sent as it is. A lenient reader would take it for the right value.
   * - `value`: also sent with all that follows from it made again, so that only its own check can find it.
   * - `width`: sent only in that second way.
   */
  readonly kind: "form" | "value" | "width";
  /** One of the few that are tried where calls are costly. */
  readonly isBasic?: boolean;
}

/** No fault at all: the order of fields is free. */
export const REORDERED = "fields reversed";

/** Further faults by the name of a definition, such as `G1`. */
export type FaultsByKind = Readonly<Record<string, (value: Hex) => Fault[]>>;

export const faultsOfKind = (kind: Fault["kind"], values: Readonly<Record<string, unknown>>): Fault[] =>
  Object.entries(values).map(([name, value]) => ({ name, value, kind }));

export const basic = (values: Readonly<Record<string, unknown>>, kind: Fault["kind"] = "value"): Fault[] =>
  faultsOfKind(kind, values).map((fault) => ({ ...fault, isBasic: true }));

/** The last value of each width at which code breaks: of 7, 8, 15, 16, 31 and 32 bits, a float, and a digit. */
export const WIDTHS = [9, 99, 127, 255, 2 ** 15 - 1, 2 ** 16 - 1, 2 ** 24, 2 ** 31 - 1, 2 ** 32 - 1];

function integerFaults(
  value: number,
  { minimum = 0, maximum = Number.MAX_SAFE_INTEGER }: Place["node"],
): Fault[] {
  const wide = [255, 256, 2 ** 16 - 1, 2 ** 16, 2 ** 24 + 1, 2 ** 31, 2 ** 32 - 1, 2 ** 32].filter(
    (n) => n < maximum,
  );
  return [
    ...basic({ "plus 1": value + 1, "minus 1": value - 1, zero: 0 }),
    ...basic({ "at maximum": maximum }, "width"),
    ...faultsOfKind("value", {
      "plus 256": value + 2 ** 8,
      "plus 65536": value + 2 ** 16,
      "plus 2 to the 32": value + 2 ** 32,
      "below minimum": minimum - 1,
      "above maximum": maximum + 1,
    }),
    ...faultsOfKind("width", Object.fromEntries(wide.map((n) => [`is ${n}`, n]))),
    ...faultsOfKind("form", { "plus a half": value + 0.5, "as text": `${value}`, "as boolean": value !== 0 }),
  ];
}

function withByte(hex: Hex, at: number, change: (byte: number) => number): Hex {
  const bytes = fromHex(hex);
  return toHex(bytes.with(at, change(bytes.at(at) ?? 0)));
}

function hexFaults(hex: Hex): Fault[] {
  const spellings = faultsOfKind("form", {
    "with line feed": `${hex}\n`,
    "with prefix": `0x${hex}`,
    "with space": `${hex.slice(0, 2)} ${hex.slice(2)}`,
    "digit added": `${hex}0`,
    "letters added": `${hex}gg`,
  });
  const longer = [
    ...basic({ "zero appended": `${hex}00` }),
    ...faultsOfKind("value", { "zero prepended": `00${hex}` }),
  ];
  if (hex === "") return [...spellings, ...longer];
  return [
    ...basic({ "first byte": flipBit(hex, 0), "last byte": flipBit(hex) }),
    ...faultsOfKind("value", {
      "middle byte": flipBit(hex, hex.length >> 2),
      "top bit of last byte": withByte(hex, -1, (byte) => byte ^ 0x80),
      // These errors cancel in a comparison that joins its bytes by exclusive or.
      "two bytes": flipBit(flipBit(hex), hex.length > 2 ? -2 : -1),
      "all zeros": "0".repeat(hex.length),
      "cut short": hex.slice(0, -2),
      empty: "",
    }),
    ...longer,
    ...faultsOfKind("width", { "leading zero": withByte(hex, 0, () => 0) }),
    ...spellings,
    ...basic({ uppercase: hex.toUpperCase() }, "form"),
    ...faultsOfKind("form", { "ends in line feed": `${hex.slice(0, -1)}\n` }),
  ];
}

function wordFaults(word: string, { path, node }: Field): Fault[] {
  const others: Record<string, string> = {
    suite: word.startsWith("mur/") ? "wang/v1" : "mur/v1",
    type: word === "state" ? "anchor" : "state",
  };
  return [
    ...faultsOfKind("value", Object.fromEntries((node.enum ?? []).map((other) => [`is ${other}`, other]))),
    ...basic({ other: others[`${path.at(-1)}`] ?? "other" }),
    ...faultsOfKind("form", {
      uppercase: word.toUpperCase(),
      "with line feed": `${word}\n`,
      lengthened: `${word}s`,
      "other profile": word.replace(/\/.*/, "/paper"),
      empty: "",
    }),
  ];
}

/** The first and the last item with one part exchanged. In a sum or a product over the list, these errors cancel. */
function exchanges(list: readonly unknown[]): Record<string, unknown> {
  const [first, last] = [list[0], list.at(-1)];
  const parts = list.length > 1 && typeof first === "object" ? Object.keys(first ?? {}) : [];
  const steps = Array.isArray(first) ? parts.slice(0, 1).map(Number) : parts;
  return Object.fromEntries(
    steps
      .filter(
        (step) => valueAt(last, [step]) !== undefined && valueAt(last, [step]) !== valueAt(first, [step]),
      )
      .map((step) => [
        `ends exchange ${step}`,
        replaced(replaced(list, [0, step], valueAt(last, [step])), [-1, step], valueAt(first, [step])),
      ]),
  );
}

function listFaults(list: readonly unknown[], { node }: Field): Fault[] {
  const others = Object.fromEntries(
    (node.enum ?? []).map((other) => [`is ${[other].flat().join(" and ")}`, other]),
  );
  if (list.length === 0) return faultsOfKind("value", { ...others, "item added": ["00".repeat(32)] });
  return [
    ...basic({
      "last dropped": list.slice(0, -1),
      "last repeated": [...list, list.at(-1)],
      ...(typeof list[0] === "string" && { "zero added": [...list, "0".repeat(list[0].length)] }),
      ...exchanges(list),
    }),
    ...faultsOfKind("value", {
      ...others,
      empty: [],
      "first dropped": list.slice(1),
      "first again at the end": [...list, list[0]],
      "ends swapped": list.with(0, list.at(-1)).with(-1, list[0]),
    }),
    ...faultsOfKind("form", { "null appended": [...list, null], "as its first item": list[0] }),
  ];
}

/** The value that a reader would take for a field that is not there. */
function blankOf(place: Place): unknown {
  const { node } = resolve(place, undefined);
  const blanks: Record<string, unknown> = { integer: 0, string: "0".repeat(node.minLength ?? 0), array: [] };
  return blanks[node.type ?? ""] ?? {};
}

function objectFaults(object: Record<string, unknown>, { forms }: Field): Fault[] {
  const absent = forms.flatMap(({ file, node }) =>
    Object.entries(node.properties ?? {})
      .filter(([name]) => !(name in object))
      .map(([name, inner]) => [name, blankOf({ file, node: inner })] as const),
  );
  // Fields that other suites have, and that code for several suites may let through.
  const foreign = Object.entries({
    copy: 0,
    copies: 1,
    label: "",
    seed: "",
    table: "",
    dataLength: 0,
  }).filter(([name]) => !(name in object));
  const [last = "", value] = Object.entries(object).at(-1) ?? [];
  const { [last]: _renamed, ...rest } = object;
  const having = (entries: readonly (readonly [string, unknown])[], suffix = "") =>
    Object.fromEntries(
      entries.map(([name, blank]) => [`with ${name}${suffix}`, { ...object, [name]: blank }]),
    );
  return [
    ...faultsOfKind("value", having(absent)),
    ...basic(
      { ...having([["note", 0]]), [REORDERED]: Object.fromEntries(Object.entries(object).reverse()) },
      "form",
    ),
    ...faultsOfKind("form", {
      ...having(foreign.filter(([name]) => !absent.some(([own]) => own === name))),
      ...having(
        absent.map(([name]) => [name, null]),
        " null",
      ),
      ...having([["note", null]], " null"),
      "name in capitals": { ...rest, [last.toUpperCase()]: value },
      empty: {},
    }),
  ];
}

function typeFaults(field: Field, byKind: FaultsByKind): Fault[] {
  const { value, node, kind = "" } = field;
  if (typeof value === "number") return integerFaults(value, node);
  if (typeof value === "boolean") return faultsOfKind("value", { negated: !value });
  if (Array.isArray(value)) return listFaults(value, field);
  if (isJsonObject(value)) return objectFaults(value, field);
  const text = `${value}`;
  return node.pattern?.includes("[0-9a-f]")
    ? [...(byKind[kind]?.(text) ?? []), ...hexFaults(text)]
    : wordFaults(text, field);
}

/** Each fault of a field's type, once. */
export function faultsOf(field: Field, byKind: FaultsByKind): Fault[] {
  const absent = typeof field.path.at(-1) === "string" ? { absent: undefined } : {};
  const all = [
    ...typeFaults(field, byKind),
    ...faultsOfKind("form", { ...absent, null: null, "in a list": [field.value] }),
  ];
  const isSimple = (value: unknown): boolean => typeof value !== "object";
  const seen = new Set([field.value]);
  return all.filter(({ value }) => !(isSimple(value) && seen.has(value)) && seen.add(value));
}
