/** Edits of a proof as plain bytes, at the places where binary formats tend to have their seams. */
import { range } from "../../reference/primitives/lists.js";
import { type Edit, type Editor, LONG_VALUE } from "./edits.js";
import { fieldsOf, grouped, rewritten } from "./fields.js";
import { borrowed } from "./seen.js";
import { raw, read, write } from "./structure.js";

/** Lengths of counts, digests, scalars and points. */
const WIDTHS = [1, 2, 4, 8, 16, 20, 32, 33, 48, 64, 65, 96, 128, 256];
const DIGESTS = [16, 20, 32, 64];
const SHORT = 128;
/** A proof that is a row of answers is looked for with up to this many. */
const MAX_ANSWERS = 512;
const BINARY_FIELDS = 2;

const edit = (name: string, make: Edit["make"]): Edit => ({ name, make });
const seams = ({ length }: Buffer): number[] => WIDTHS.filter((width) => width < length);

/** Edits a binary proof, or the longest binary fields of one that has a structure. */
const inBinary =
  (editor: Editor): Editor =>
  (proof, seen) => {
    const whole = read(proof);
    if (whole.kind === "bytes") return editor(proof, seen);
    // Where several fields have one role, they are the items of a list, and no proofs in themselves.
    const binary = [...grouped(fieldsOf(whole), ({ role }) => role).values()]
      .flatMap((fields) => (fields.length === 1 ? fields : []))
      .flatMap(({ path, part }) =>
        part.kind === "bytes" && part.bytes.length >= 2 * LONG_VALUE ? [{ path, part }] : [],
      )
      .sort((a, b) => b.part.bytes.length - a.part.bytes.length);
    return binary.slice(0, BINARY_FIELDS).flatMap(({ path, part }) =>
      editor(part.bytes, seen).map((inner) => ({
        ...inner,
        name: `${inner.name} (in ${path})`,
        make(guess) {
          const bytes = inner.make(guess);
          return bytes && write(rewritten(whole, new Map([[part, raw(bytes)]])));
        },
      })),
    );
  };

/** Edits the bytes of any proof, and the binary fields of one that has a structure. */
const everywhere =
  (editor: Editor): Editor =>
  (proof, seen) => [
    ...(read(proof).kind === "bytes" ? [] : editor(proof, seen)),
    ...inBinary(editor)(proof, seen),
  ];

/** Ways to see the proof as a header and equal answers. */
function rows(proof: Buffer): { header: number; size: number }[] {
  return [0, 1, 2, 4, 8].flatMap((header) =>
    range(MAX_ANSWERS - 1)
      .map((count) => ({ header, size: (proof.length - header) / (count + 2) }))
      .filter(({ size }) => Number.isInteger(size) && size >= LONG_VALUE),
  );
}

export const rawCuts: Editor = everywhere((proof) => {
  const sizes = rows(proof).map(({ header, size }) => header + size);
  const half = proof.length >> 1;
  const lengths = [
    ...new Set([half, ...seams(proof), ...sizes, ...seams(proof).map((cut) => proof.length - cut)]),
  ];
  const cut = (name: string, kept: Buffer): Edit => ({
    name: `all but the ${name} ${kept.length} byte(s) cut off`,
    make: (guess) => (guess === undefined ? kept : Buffer.of(guess)),
    guessable: kept.length === 1 && proof.length >= LONG_VALUE,
  });
  return lengths
    .flatMap((length) => [
      cut("first", proof.subarray(0, length)),
      cut("last", proof.subarray(proof.length - length)),
    ])
    .concat(
      range(Math.min(SHORT, proof.length)).map((length) => cut("first", proof.subarray(0, length + 1))),
    );
});

export const shortConstants: Editor = everywhere((proof) => {
  const constant = (length: number, byte: number) =>
    edit(`${length} byte(s) of 0x${byte.toString(16).padStart(2, "0")} in its place`, () =>
      Buffer.alloc(length, byte),
    );
  return [
    ...range(SHORT).map((length) => constant(length + 1, 0)),
    ...[...WIDTHS, proof.length].flatMap((length) => [0, 0x01, 0xff].map((byte) => constant(length, byte))),
  ];
});

export const rawLists: Editor = inBinary((proof) =>
  rows(proof).flatMap(({ header, size }) => {
    const [head, body] = [proof.subarray(0, header), proof.subarray(header)];
    const name = `its ${size}-byte pieces${header > 0 ? ` after a ${header}-byte header` : ""}`;
    const first = body.subarray(0, size);
    const one = (at: 0 | -1) => new Uint8Array(header).with(at, 1);
    return [
      edit(`${name} all set to the first`, () => Buffer.concat([head, Buffer.alloc(body.length, first)])),
      edit(`${name} all set to the last`, () =>
        Buffer.concat([head, Buffer.alloc(body.length, body.subarray(-size))]),
      ),
      ...(header === 0
        ? []
        : [
            edit(`${name} cut to the first, and a big-endian count of 1`, () =>
              Buffer.concat([one(-1), first]),
            ),
            edit(`${name} cut to the first, and a little-endian count of 1`, () =>
              Buffer.concat([one(0), first]),
            ),
          ]),
    ];
  }),
);

export const rawFills: Editor = inBinary((proof) => {
  const fills: Readonly<Record<string, (part: Buffer) => Buffer>> = {
    kept: (part) => part,
    zeroed: ({ length }) => Buffer.alloc(length),
    "filled with 0xff": ({ length }) => Buffer.alloc(length, 0xff),
    "filled with 0x01": ({ length }) => Buffer.alloc(length, 1),
    "set to one": ({ length }) => Buffer.alloc(length).fill(1, length - 1),
    "set to 0xc0 and zeros": ({ length }) => Buffer.alloc(length).fill(0xc0, 0, 1),
  };
  return seams(proof).flatMap((width) =>
    Object.entries(fills).flatMap(([how, fill]) => {
      const zeros = Buffer.alloc(proof.length - width);
      const [head, tail] = [proof.subarray(0, width), proof.subarray(-width)];
      return [
        edit(`its first ${width} byte(s) ${how}, and the rest zeroed`, () =>
          Buffer.concat([fill(head), zeros]),
        ),
        edit(`its last ${width} byte(s) ${how}, and the rest zeroed`, () =>
          Buffer.concat([zeros, fill(tail)]),
        ),
        edit(`its first ${width} byte(s) ${how}`, () => Buffer.concat([fill(head), proof.subarray(width)])),
      ];
    }),
  );
});

export const rawLoans: Editor = inBinary((proof, seen) => [
  ...Object.entries(seen).map(([source, hex]) =>
    edit(`${source} in its place`, () => Buffer.from(hex, "hex")),
  ),
  ...[...new Set([...DIGESTS, proof.length])]
    .filter((length) => length >= LONG_VALUE)
    .flatMap((length) =>
      borrowed(seen, length).flatMap(({ name, bytes }) => [
        edit(`the ${length}-byte ${name} in its place`, () => bytes),
        edit(`the ${length}-byte ${name} all over it`, () => Buffer.alloc(proof.length, bytes)),
      ]),
    ),
]);
