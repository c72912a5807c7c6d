/** What can be done to one field or list of a proof, with no knowledge of the scheme. */
import { bytesToInt } from "../../reference/primitives/bytes.js";
import { type Bare, bytesOf, isRow } from "./fields.js";
import { type List, type Part, raw } from "./structure.js";

export interface Change {
  /** Ends a sentence that starts with the field's name. */
  readonly name: string;
  /** Nothing if it does not apply to this part. */
  apply(part: Bare): Part | undefined;
}

/** Changes a value, be it written as bytes or as a number. */
export function valueChange(name: string, change: (bytes: Buffer) => Uint8Array | undefined): Change {
  return {
    name,
    apply(part) {
      const old = bytesOf(part);
      const bytes = old && change(old);
      if (bytes === undefined) return undefined;
      return part.kind === "bytes" ? raw(bytes) : { kind: "number", text: `${bytesToInt(bytes)}` };
    },
  };
}

function listChange(name: string, change: (items: readonly Part[]) => (Part | undefined)[]): Change {
  return {
    name,
    apply(part) {
      if (!isRow(part)) return undefined;
      const items = change(part.items).filter((item) => item !== undefined);
      if (part.keys === undefined || items.length === part.items.length) return { ...part, items };
      const keys = new Map(part.items.map((item, at) => [item, part.keys?.[at]]));
      return { ...part, items, keys: items.map((item) => keys.get(item) ?? "") };
    },
  };
}

export const filled = (byte: number): Change =>
  valueChange(byte === 0 ? "zeroed" : `filled with 0x${byte.toString(16).padStart(2, "0")}`, ({ length }) =>
    Buffer.alloc(length, byte),
  );

/** A value of the same length that has these bytes at its start or end, and zeros elsewhere. */
const marked = (name: string, byte: number, at: 0 | -1): Change =>
  valueChange(name, ({ length }) => (length > 0 ? new Uint8Array(length).with(at, byte) : undefined));

export const ZEROED = filled(0);
export const EMPTIED = valueChange("emptied", () => Buffer.alloc(0));
export const ONE = marked("set to one", 1, -1);
export const LIST_EMPTIED = listChange("emptied", () => []);

/** Zero and one, the usual spellings of the identity, and bytes that decode to no point. */
export const FILLS: readonly Change[] = [
  ZEROED,
  filled(0xff),
  filled(0x01),
  ONE,
  marked("set to a little-endian one", 1, 0),
  marked("set to 0xc0 and zeros (a compressed identity)", 0xc0, 0),
  marked("set to 0x40 and zeros (an uncompressed identity)", 0x40, 0),
];

export const FIRST_BYTE = valueChange("cut to its first byte", (bytes) => bytes.subarray(0, 1));
export const LAST_BYTE = valueChange("cut to its last byte", (bytes) => bytes.subarray(-1));

export const CUTS: readonly Change[] = [
  EMPTIED,
  FIRST_BYTE,
  LAST_BYTE,
  valueChange("cut to its first half", (bytes) => bytes.subarray(0, bytes.length >> 1)),
  valueChange("without its last byte", (bytes) => bytes.subarray(0, -1)),
  valueChange("without its first byte", (bytes) => bytes.subarray(1)),
  valueChange("written twice", (bytes) => Buffer.concat([bytes, bytes])),
];

export const FIRST_ITEM = listChange("cut to its first item", (items) => items.slice(0, 1));
export const LAST_ITEM = listChange("cut to its last item", (items) => items.slice(-1));

/** Changes that are also made to all lists of a proof at once, since lists often run in parallel. */
export const LIST_CHANGES: readonly Change[] = [
  LIST_EMPTIED,
  FIRST_ITEM,
  LAST_ITEM,
  listChange("without its last item", (items) => items.slice(0, -1)),
  listChange("without its first item", (items) => items.slice(1)),
  listChange("filled with its first item", (items) => items.map(() => items[0])),
  listChange("filled with its last item", (items) => items.map(() => items.at(-1))),
  listChange("with its last item repeated", (items) => [...items, items.at(-1)]),
  listChange("with its first two items swapped", ([first, second, ...rest]) => [second, first, ...rest]),
];

/** To leave out each member of an object, or to make it null: many parsers then supply a zero. */
export function omissions({ keys = [] }: List): Change[] {
  const change = (name: string, key: string, edit: (list: List, at: number) => List): Change => ({
    name: `with "${key.slice(0, 40)}" ${name}`,
    apply: (part) =>
      part.kind === "list" && part.keys?.includes(key) ? edit(part, part.keys.indexOf(key)) : undefined,
  });
  return keys.flatMap((key) => [
    change("left out", key, (list, at) => ({
      ...list,
      keys: list.keys?.toSpliced(at, 1),
      items: list.items.toSpliced(at, 1),
    })),
    change("set to null", key, (list, at) => ({
      ...list,
      items: list.items.with(at, { kind: "literal", text: "null" }),
    })),
  ]);
}
