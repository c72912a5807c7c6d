/** What a trial of `--explore` is made of, and the script that it gives. Every number in it shrinks to a simpler trial. */
import fc from "fast-check";
import { toHex, utf8 } from "../../../reference/primitives/bytes.js";
import { cachingCurve } from "../../../reference/primitives/caching-curve.js";
import { sha256 } from "../../../reference/primitives/hash.js";
import type { Stream } from "../../../reference/primitives/random.js";
import type { Operation } from "../../../reference/structures/edits.js";
import type { Parameters } from "../../../reference/structures/state.js";
import type { NamedRandomness } from "../../adversaries/test-file.js";
import { sweepFields } from "../sweep/field-sweep.js";
import { type CallMaker, HonestRun, type Inputs, type SweptSuite } from "../sweep/honest-run.js";
import { Script, type Step } from "../sweep/script.js";
import { type Change, pathName, Variations } from "../sweep/variations.js";

/** Mostly small, and now and then up to each of the larger bounds. */
const upTo = (usual: number, ...rarer: number[]): fc.Arbitrary<number> =>
  fc.oneof(
    ...[usual, ...rarer].map((max, at) => ({
      arbitrary: fc.integer({ min: 1, max }),
      weight: 4 ** (rarer.length - at),
    })),
  );

const fill = fc.constantFrom("random", "zeros", "ones");
const edit = fc.record({
  op: fc.constantFrom("modify", "insert", "delete"),
  place: fc.nat(300),
  atEnd: fc.boolean(),
  length: fc.nat(300),
  fill,
});
const batch = (maxLength: number) => fc.array(edit, { minLength: 1, maxLength, size: "max" });
const pick = fc.noShrink(fc.nat());

export const trials = (makers: readonly CallMaker[]) =>
  fc.record({
    seed: pick,
    blockSize: upTo(70, 300, 2100),
    copies: upTo(3, 12),
    width: upTo(4, 40),
    blocks: upTo(8, 40, 300),
    shortBy: fc.nat(40),
    fill,
    history: fc.oneof(
      { arbitrary: fc.array(batch(4), { maxLength: 2 }), weight: 3 },
      { arbitrary: fc.array(batch(3), { maxLength: 12, size: "max" }), weight: 1 },
    ),
    indices: fc.array(fc.nat(300), { minLength: 1, maxLength: 40, size: "max" }),
    count: upTo(8, 310),
    operations: fc.oneof({ arbitrary: batch(3), weight: 3 }, { arbitrary: batch(20), weight: 1 }),
    calls: fc.array(
      fc.record({
        maker: fc.noShrink(fc.constantFrom(...makers)),
        faults: fc.array(pick, { maxLength: 12, size: "max" }),
      }),
      { minLength: 1, maxLength: 10, size: "max" },
    ),
  });

type ValueOf<A> = A extends fc.Arbitrary<infer T> ? T : never;
export type Trial = ValueOf<ReturnType<typeof trials>>;
type Edit = ValueOf<typeof edit>;

/** Keeps a trial within about a second. */
const MOST_BYTES = 40_000;
const MOST_TAGS = 300;

const bytesOf = (kind: Trial["fill"], length: number, random: Stream): Uint8Array =>
  kind === "random" ? random.bytes(length) : new Uint8Array(length).fill(kind === "ones" ? 0xff : 0);

export function inputsOf({ parameters: usual }: SweptSuite, trial: Trial, random: Stream): Inputs {
  const drawn = Object.entries(trial).filter(([name]) => name in usual);
  const parameters: Parameters = { ...usual, ...Object.fromEntries(drawn) };
  const { blockSize, copies = 1 } = parameters;
  let count = Math.min(trial.blocks, Math.ceil(Math.min(MOST_BYTES / blockSize, MOST_TAGS) / copies));
  const data = bytesOf(trial.fill, count * blockSize - (trial.shortBy % blockSize), random);

  function operationOf({ op: wanted, place, atEnd, length, fill: kind }: Edit): Operation {
    const op = wanted === "delete" && count === 1 ? "modify" : wanted;
    const places = count + Number(op === "insert");
    const index = atEnd ? places - 1 : place % places;
    count += Number(op === "insert") - Number(op === "delete");
    return op === "delete"
      ? { op, index }
      : { op, index, block: toHex(bytesOf(kind, length % (blockSize + 1), random)) };
  }
  const history = trial.history.map((edits) => edits.map(operationOf));
  const indices = [...new Set(trial.indices.map((index) => index % count))].sort((a, b) => a - b);
  return {
    parameters,
    data,
    history,
    indices,
    count: trial.count,
    operations: trial.operations.map(operationOf),
  };
}

/** The item whose name hashes lowest with a number. A number thus keeps its item while the list around it shrinks. */
function picked<T>(items: readonly T[], nameOf: (item: T) => string, number: number): T | undefined {
  const ranked = items.map((item) => ({ item, rank: toHex(sha256(utf8(`${number} ${nameOf(item)}`))) }));
  return ranked.sort((a, b) => (a.rank < b.rank ? -1 : Number(a.rank > b.rank)))[0]?.item;
}

function changeFor(variations: Variations, number: number): Change[] {
  const nameOf = ({ path }: Change["field"]): string =>
    pathName(path.map((step) => (typeof step === "number" ? Math.sign(step) : step)));
  const field = picked(variations.fields, nameOf, number);
  // Half of the time only faults that get past the schema, which are the fewer.
  const changes = variations
    .changes((each) => each === field)
    .filter(({ fault }) => number % 2 === 0 || fault.kind !== "form");
  const change = picked(changes, ({ fault }) => fault.name, number);
  return change ? [change] : [];
}

export function stepsOf(
  plan: SweptSuite,
  trial: Trial,
  root: NamedRandomness,
): { inputs: Inputs; steps: Step[] } {
  const randomness = root.under(`trial ${trial.seed}`);
  const inputs = inputsOf(plan, trial, randomness.stream("inputs"));
  const run = new HonestRun(plan, cachingCurve, randomness, inputs);
  const script = new Script(plan.suite, cachingCurve);
  for (const { maker, faults } of trial.calls) {
    const variations = new Variations(run.honestCall(maker));
    sweepFields(
      script,
      variations,
      faults.flatMap((number) => changeFor(variations, number)),
    );
  }
  return { inputs, steps: script.steps };
}
