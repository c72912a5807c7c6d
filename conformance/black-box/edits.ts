/** Edits of a proof by its structure. Each is made from the proof and from what a server sees, never from a block. */
import { itemAt } from "../../reference/primitives/lists.js";
import {
  type Change,
  CUTS,
  EMPTIED,
  FILLS,
  FIRST_BYTE,
  FIRST_ITEM,
  filled,
  LAST_BYTE,
  LIST_CHANGES,
  LIST_EMPTIED,
  ONE,
  omissions,
  valueChange,
  ZEROED,
} from "./changes.js";
import { bytesOf, type Field, fieldsOf, grouped, isRow, rewritten } from "./fields.js";
import { borrowed, copiedFrom, type Seen } from "./seen.js";
import { type Part, read, write } from "./structure.js";

export interface Edit {
  /** The same for the same edit of another proof. */
  readonly name: string;
  /** Nothing if the edit does not apply. `guess` takes the place of the one byte that a cut has left. */
  make(guess?: number): Buffer | undefined;
  /** Whether it leaves one byte of a long value, which a server could guess. */
  readonly guessable?: boolean;
}

/** Makes the edits of one kind. */
export type Editor = (proof: Buffer, seen: Seen) => Edit[];

/** One field, or several that are changed in the same way. */
interface Target {
  readonly name: string;
  readonly fields: readonly Field[];
}

type Step = readonly [Target, Change];

const MAX_ROLES = 24;
/** Shorter values are counts and indices. */
export const LONG_VALUE = 8;

const isLong = ({ part }: Field): boolean => (bytesOf(part)?.length ?? 0) >= LONG_VALUE;

const isLabel = (part: Part): boolean =>
  part.kind === "bytes" && /^[ -~]+$/.test(part.bytes.toString("latin1"));

const widthOf = ({ fields }: Target): number =>
  Math.max(...fields.slice(0, 16).map(({ part }) => bytesOf(part)?.length ?? 0));

class Layout {
  readonly whole: Part;
  /** All fields of one role, for each role. */
  readonly values: Target[];
  readonly lists: Target[];
  readonly objects: Target[];

  constructor(proof: Buffer) {
    this.whole = read(proof);
    const fields = this.whole.kind === "bytes" ? [] : fieldsOf(this.whole);
    const roles = (test: (field: Field) => unknown) =>
      [...grouped(fields.filter(test), ({ role }) => role)]
        .slice(0, MAX_ROLES)
        .map(([name, members]) => ({ name, fields: members }));
    this.values = roles(({ part }) => bytesOf(part));
    this.lists = roles(({ part }) => isRow(part));
    this.objects = roles(({ part }) => part.kind === "list" && !isRow(part));
  }

  get longValues(): Target[] {
    return this.values.filter(({ fields }) => fields.some(isLong));
  }

  /** The long values that are not plain text, such as the name of a type. */
  get withoutLabels(): Target[] {
    return this.longValues.filter(({ fields }) => !fields.every(({ part }) => isLabel(part)));
  }

  /** Each role of list, then the lists that run side by side at each depth. */
  get listSets(): Target[] {
    const depths = grouped(this.lists, ({ name }) => `${name.split(/[.[]/).length}`);
    const sideBySide = [...depths.values()].filter(({ length }) => length > 1);
    return [
      ...this.lists,
      ...sideBySide.map((lists) => union(lists.map(({ name }) => name).join(" and "), lists)),
    ];
  }

  edit(...steps: Step[]): Edit {
    const isCutToByte = ([{ fields }, change]: Step) =>
      (change === FIRST_BYTE || change === LAST_BYTE) && fields.some(isLong);
    return {
      name: steps.map(([target, change]) => `${target.name} ${change.name}`).join(", and "),
      guessable: steps.some(isCutToByte),
      make: (guess) => {
        const changes = new Map<Part, Part>();
        for (const step of steps) {
          const [{ fields }, change] = step;
          const used =
            guess !== undefined && isCutToByte(step) ? valueChange("", () => Buffer.of(guess)) : change;
          const made = fields.flatMap(({ part }) =>
            [used.apply(part) ?? []].flat().map((to) => [part, to] as const),
          );
          if (made.length === 0) return undefined;
          for (const [from, to] of made) changes.set(from, to);
        }
        return write(rewritten(this.whole, changes));
      },
    };
  }

  /** Each change on each target. */
  alone(targets: readonly Target[], changes: readonly Change[]): Edit[] {
    return targets.flatMap((target) => changes.map((change) => this.edit([target, change])));
  }
}

const union = (name: string, targets: readonly Target[]): Target => ({
  name,
  fields: targets.flatMap(({ fields }) => fields),
});

/** The first and the last field of each role that has several. */
const ends = (targets: readonly Target[]): Target[] =>
  targets
    .filter(({ fields }) => fields.length > 1)
    .flatMap(({ name, fields }) => [
      { name: `the first ${name}`, fields: fields.slice(0, 1) },
      { name: `the last ${name}`, fields: fields.slice(-1) },
    ]);

const editor =
  (edits: (layout: Layout, seen: Seen) => Edit[]): Editor =>
  (proof, seen) =>
    edits(new Layout(proof), seen);

/** The proof as it is written back unedited. A verifier that rejects this would reject every edit unread. */
export const unedited = (proof: Buffer): Buffer => write(read(proof));

export const fieldCuts = editor((layout) => [
  ...layout.alone([...layout.values, union("every long value", layout.withoutLabels)], CUTS),
  ...layout.alone(ends(layout.longValues), [EMPTIED]),
  ...layout.objects.flatMap((target) => {
    const { part } = itemAt(target.fields, 0);
    return part.kind === "list" ? layout.alone([target], omissions(part).slice(0, 2 * MAX_ROLES)) : [];
  }),
  // One guess serves for one answer only.
  ...layout.listSets.flatMap((list) =>
    layout.longValues.map((value) => layout.edit([list, FIRST_ITEM], [value, FIRST_BYTE])),
  ),
]);

export const listEdits = editor((layout) => {
  const counts = layout.values.filter(({ fields }) => fields.length === 1 && !fields.some(isLong));
  return [
    ...layout.alone([...layout.listSets, union("every list", layout.lists)], LIST_CHANGES),
    ...layout.alone(ends(layout.lists), [LIST_EMPTIED]),
    // A proof may state the length of its list.
    ...layout.listSets.flatMap((list) =>
      counts.flatMap((count) => [
        layout.edit([list, LIST_EMPTIED], [count, ZEROED]),
        layout.edit([list, FIRST_ITEM], [count, ONE]),
      ]),
    ),
  ];
});

/** Fills these values together. `noun` names one of them. */
function filledTogether(layout: Layout, targets: readonly Target[], noun: string): Edit[] {
  const all = union(`every ${noun}`, targets);
  const rest = (but: Target) =>
    union(
      `every other ${noun}`,
      targets.filter((other) => other !== but),
    );
  // Scalars and points differ in length, and a proof may have several of each.
  const sizes = [...grouped(targets, (target) => `${8 * Math.round(widthOf(target) / 8)}`)].map(
    ([size, alike]) => union(`every ${noun} of about ${size} bytes`, alike),
  );
  const pairs = (list: readonly Target[], fills: readonly Change[]) =>
    list.flatMap((sum) =>
      list
        .filter((point) => point !== sum)
        .flatMap((point) => fills.map((fill) => layout.edit([sum, ZEROED], [point, fill]))),
    );
  return [
    ...layout.alone([all, ...sizes], FILLS),
    // Sums that are zero, beside points that are the identity or do not decode.
    ...targets.flatMap((one) => [
      ...[...FILLS, EMPTIED].map((fill) => layout.edit([one, fill], [rest(one), ZEROED])),
      ...FILLS.map((fill) => layout.edit([one, ZEROED], [rest(one), fill])),
    ]),
    ...pairs(sizes, FILLS),
    ...pairs(targets, [ZEROED, filled(0xff)]),
    ...layout.listSets.flatMap((list) =>
      [...FILLS, EMPTIED].map((fill) => layout.edit([list, LIST_EMPTIED], [all, fill])),
    ),
  ];
}

export const fieldFills = editor((layout, seen) => {
  const { values, longValues, withoutLabels } = layout;
  // Names, ids, paths and signatures have to stay as they are, if the verifier is to reach its equation.
  const isCopied = copiedFrom(seen);
  const computed = withoutLabels.filter(({ fields }) => !fields.every(({ part }) => isCopied(part)));
  return [
    ...layout.alone([union("every value", values), ...longValues], FILLS),
    ...layout.alone([...values, ...ends(longValues)], [ZEROED]),
    ...filledTogether(layout, computed, "computed value"),
    ...filledTogether(layout, withoutLabels, "long value"),
  ];
});

export const fieldLoans = editor((layout, seen) => {
  const { longValues, listSets } = layout;
  return longValues.flatMap((target) => {
    const length = widthOf(target);
    const fromProof = longValues
      .filter((other) => other !== target)
      .map(({ name, fields }) => ({
        name: `the last ${name}`,
        bytes: bytesOf(itemAt(fields, fields.length - 1).part),
      }))
      .filter(({ bytes }) => bytes && Math.abs(bytes.length - length) <= 1);
    // A path is a list beside the value, and a list that holds the value would take it along.
    const paths = listSets.filter((list) => !target.name.startsWith(`${list.name}[`));
    return [...borrowed(seen, Math.max(length, LONG_VALUE)), ...fromProof].flatMap(({ name, bytes }) => {
      const step: Step = [target, valueChange(`set to ${name}`, () => bytes)];
      const others = longValues.filter(
        (other) => other !== target && other.fields.length === target.fields.length,
      );
      return [
        layout.edit(step),
        ...paths.map((path) => layout.edit(step, [path, LIST_EMPTIED])),
        // A path may be one string of hashes.
        ...others.slice(0, 3).map((other) => layout.edit(step, [other, EMPTIED])),
      ];
    });
  });
});
