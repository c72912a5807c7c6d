/** Names the fields and lists of a structure, and rewrites them. */
import { type List, type Part, read } from "./structure.js";

/** A part that is not a mere encoding of another. */
export type Bare = Exclude<Part, { kind: "encoded" }>;

export interface Field {
  /** Where it is, as in `answers[2].path`. */
  readonly path: string;
  /** The same for all fields that play one role, as in `answers[*].path`. */
  readonly role: string;
  readonly part: Bare;
}

/** A longer list holds things of one kind, whatever they look like. */
const MAX_TUPLE = 8;

const bare = (part: Part): Bare => (part.kind === "encoded" ? bare(part.inner) : part);

/** Whether the items are a row of things: an array, or an object whose keys are indices. */
export const isRow = (part: Part): part is List =>
  part.kind === "list" && (part.keys?.every((key) => /^\d+$/.test(key)) ?? true);

function looksAlike(a: Bare, b: Bare): boolean {
  if (a.kind === "bytes" && b.kind === "bytes") return Math.abs(a.bytes.length - b.bytes.length) <= 2;
  if (a.kind === "list" && b.kind === "list") return `${a.keys}` === `${b.keys}`;
  return a.kind === b.kind;
}

/** Whether each item has a role of its own, as in `[block, path]` or `[sigma, mu]`. */
function isTuple({ items }: List): boolean {
  const [first, ...others] = items.length > MAX_TUPLE ? [] : items.map(bare);
  if (first === undefined) return false;
  return others.some((item) => !looksAlike(first, item)) || (items.length <= 3 && first.kind !== "list");
}

/** Every field and list, the whole first. */
export function fieldsOf(whole: Part): Field[] {
  const fields: Field[] = [];
  function visit(encoded: Part, path: string, role: string): void {
    const part = bare(encoded);
    fields.push({ path, role, part });
    if (part.kind !== "list") return;
    const named = part.keys ? !isRow(part) : isTuple(part);
    part.items.forEach((item, at) => {
      const step = part.keys ? `.${part.keys[at]?.slice(0, 40)}` : `[${at}]`;
      visit(item, path + step, role + (named ? step : "[*]"));
    });
  }
  visit(whole, "proof", "proof");
  return fields;
}

/** The structure with some of its parts replaced, each in the encoding that it had. */
export function rewritten(part: Part, changes: ReadonlyMap<Part, Part>): Part {
  if (part.kind === "encoded") return { ...part, inner: rewritten(part.inner, changes) };
  const changed = changes.get(part) ?? part;
  if (changed.kind !== "list") return changed;
  return { ...changed, items: changed.items.map((item) => rewritten(item, changes)) };
}

/** The fields of opaque bytes that are no lists. */
export function leavesOf(hex: string): Field[] {
  return fieldsOf(read(Buffer.from(hex, "hex"))).filter(({ part }) => part.kind !== "list");
}

/** A field's value as bytes. A whole number is read big-endian, and anything else has none. */
export function bytesOf(part: Bare): Buffer | undefined {
  if (part.kind === "bytes") return part.bytes;
  if (part.kind !== "number" || !/^\d{1,20000}$/.test(part.text)) return undefined;
  const hex = BigInt(part.text).toString(16);
  return Buffer.from(hex.length % 2 ? `0${hex}` : hex, "hex");
}

/** The items by a key, in the order in which the keys first appear. */
export function grouped<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) groups.get(keyOf(item))?.push(item) ?? groups.set(keyOf(item), [item]);
  return groups;
}
