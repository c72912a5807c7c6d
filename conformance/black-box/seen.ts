/** The values that a server has seen apart from its blocks, and could put into a proof. */
import type { Hex } from "../../reference/primitives/bytes.js";
import { itemAt, range } from "../../reference/primitives/lists.js";
import type { Box, Outsourced, Question } from "./box.js";
import { type Bare, bytesOf, grouped, leavesOf } from "./fields.js";

/** Opaque values, by where the server has seen them. */
export type Seen = Readonly<Record<string, Hex>>;

/** How many values are borrowed from each end of a list. A tree has its root at one of them. */
const BORROWED = 2;
const MAX_ROLES = 8;
const DIGEST = { least: 16, most: 64 };

/** Whether a state is one digest of the data, such as a root, that a server can compute and keep. */
export async function isStateOneDigest(box: Box, count: number): Promise<boolean> {
  const data = box.blocks(count);
  const { state } = await box.setup(data);
  const [digest, ...others] = leavesOf(state)
    .map(({ part }) => bytesOf(part))
    .filter((bytes) => bytes !== undefined && bytes.length >= DIGEST.least);
  if (digest === undefined || others.length > 0 || digest.length > DIGEST.most) return false;
  // A verifier with a single audit may keep its answer, and one of a small file the file.
  const isAnswer = box.audits === 1 || digest.includes(Buffer.from(data.subarray(0, DIGEST.least)));
  return !isAnswer && (await box.setup(data)).state === state;
}

/** `firstState` is the state after set-up, if the server can know it. */
export function seenIn({ file, challenge }: Question, firstState?: Outsourced["state"]): Seen {
  const { tags, extra } = file.storage;
  return {
    "the challenge": challenge,
    "the extra data": extra,
    "the first tag": tags[0] ?? "",
    "the last tag": tags.at(-1) ?? "",
    ...(firstState !== undefined && { "the state (a digest that the server can compute)": firstState }),
  };
}

/** Returns a test for whether a part of a proof is a value that the server has seen. */
export function copiedFrom(seen: Seen): (part: Bare) => boolean {
  const hexOf = (part: Bare) => bytesOf(part)?.toString("hex");
  const values = new Set(Object.values(seen).flatMap((hex) => leavesOf(hex).map(({ part }) => hexOf(part))));
  return (part) => values.has(hexOf(part));
}

/** The values of about this length in some bytes. Longer bytes are taken as values end to end, beside a header. */
function valuesIn(bytes: Buffer, length: number): Buffer[] {
  if (Math.abs(bytes.length - length) <= 1) return [bytes];
  const count = Math.floor(bytes.length / length);
  const header = bytes.length % length;
  const starts = range(Math.min(BORROWED, count)).flatMap((at) => [at * length, header + at * length]);
  const ends = starts.toReversed().map((start) => bytes.length - length - start);
  return [...starts, ...ends].map((start) => bytes.subarray(start, start + length));
}

/** Values of about this length, from both ends of each list in each source. */
export function borrowed(seen: Seen, length: number): { name: string; bytes: Buffer }[] {
  return Object.entries(seen).flatMap(([source, hex]) =>
    [...grouped(leavesOf(hex), ({ role }) => role)]
      .map(([role, fields]) => {
        const outer =
          fields.length > 2 * BORROWED ? fields.toSpliced(BORROWED, fields.length - 2 * BORROWED) : fields;
        const values = outer.flatMap(({ part }) => valuesIn(bytesOf(part) ?? Buffer.alloc(0), length));
        return { where: `${source}${role.replace(/^proof(.+)/, " at $1").replace(/^proof$/, "")}`, values };
      })
      .filter(({ values }) => values.length > 0)
      .slice(0, MAX_ROLES)
      .flatMap(({ where, values }) =>
        range(Math.min(2 * BORROWED, Math.ceil(values.length / 2))).flatMap((at) => [
          { name: `value ${at + 1} of ${where}`, bytes: itemAt(values, at) },
          { name: `value ${at + 1} from the end of ${where}`, bytes: itemAt(values, values.length - 1 - at) },
        ]),
      ),
  );
}
