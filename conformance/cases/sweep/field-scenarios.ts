/** The scenarios that vary honest calls: all faults on a small file, and the basic ones in long lists. */

import { toHex } from "../../../reference/primitives/bytes.js";
import { range } from "../../../reference/primitives/lists.js";
import type { Operation } from "../../../reference/structures/edits.js";
import type { JsonPath } from "../../adversaries/json.js";
import type { NamedRandomness } from "../../adversaries/test-file.js";
import { kebab } from "../vectors/builder.js";
import { startsWith } from "./derived.js";
import { REORDERED } from "./faults.js";
import { sweepFields } from "./field-sweep.js";
import { type Field, paramsPlace } from "./fields.js";
import { type CallMaker, type HonestRun, type SweptSuite, sharedRun } from "./honest-run.js";
import { partsOf, type Scenario } from "./scenario.js";
import type { Script } from "./script.js";
import { type Change, type HonestCall, Variations } from "./variations.js";

const ANY_ANSWER = ["ADAPT-1"];
const isBasic = ({ fault }: Change): boolean => fault.isBasic === true;

/** Whether a parameter holds messages, which may be malformed. The others always fit the method's schema. */
const holdsMessages = (method: string, name: string): boolean =>
  JSON.stringify(paramsPlace(method).node.properties?.[name]).includes("/Message");

export const isVaried = ({ varies, within }: Omit<CallMaker, "make">, path: JsonPath): boolean =>
  (varies?.includes(`${path[0]}`) ?? true) && (within === undefined || path.includes(within));

/** A scenario for each parameter that holds messages, and one for all the others. */
export function fieldScenarios(
  maker: Omit<CallMaker, "make">,
  make: (script: Script, randomness: NamedRandomness) => HonestCall,
): Scenario[] {
  const { name, method, repeats = [] } = maker;
  const all = Object.keys(paramsPlace(method).node.properties ?? {}).filter(
    (each) => each !== "suite" && (maker.varies?.includes(each) ?? true),
  );
  const [messages, others] = [true, false].map((wanted) =>
    all.filter((each) => holdsMessages(method, each) === wanted),
  ) as [string[], string[]];
  const groups = [
    ...messages.map((each) => ({ title: kebab(each), names: [each] })),
    ...(others.length > 0 ? [{ title: "values", names: others }] : []),
  ];
  return groups.map(({ title, names }) => ({
    name: `${name}/${title}`,
    comment: `An honest call of ${method}, and then each field of ${names.join(", ")} with the faults of its type.`,
    tests: { [method]: messages.includes(names[0] ?? "") ? ["ADAPT-2"] : ANY_ANSWER },
    write(script, randomness) {
      const variations = new Variations(make(script, randomness));
      const changes = variations.changes(({ path }) => names.includes(`${path[0]}`) && isVaried(maker, path));
      sweepFields(
        script,
        variations,
        changes.filter((change) => isBasic(change) || !repeats.includes(`${change.field.path[0]}`)),
      );
    },
  }));
}

/** More blocks, sectors and edits than code handles in one piece, or than a short list would reach. */
function longRun(run: HonestRun): HonestRun {
  const [blocks, blockSize] = [34, 530];
  const random = run.randomness.stream("long inputs");
  const operations = range(18).map(
    (at): Operation =>
      at % 3 === 1
        ? { op: "delete", index: at }
        : { op: at % 3 ? "insert" : "modify", index: 2 * at - (at >> 2), block: toHex(random.bytes(9)) },
  );
  const one = run.inputs.parameters.copies && { copies: 1 };
  return run.withParameters(
    { blockSize, ...one },
    { data: random.bytes(blocks * blockSize), indices: range(blocks), count: blocks - 1, operations },
  );
}

const manyCopiesRun = (run: HonestRun): HonestRun =>
  run.withParameters(
    { blockSize: 2, copies: 10 },
    {
      data: Uint8Array.of(1, 2, 3),
      indices: [1],
      count: 1,
      operations: [{ op: "modify", index: 1, block: "04" }],
    },
  );

/** Another run than the usual, in which some fields get the basic faults once more. */
interface OtherRun {
  readonly name: string;
  readonly comment: string;
  derive(small: HonestRun): HonestRun;
  isChosen(field: Field, method: string): boolean;
}

function scenariosOfRun(
  plan: SweptSuite,
  makers: readonly CallMaker[],
  { name, comment, derive, isChosen }: OtherRun,
): Scenario[] {
  const chosen = makers.filter(({ varies }) => varies === undefined);
  return partsOf(chosen.map(({ method }) => method))
    .filter(({ part }) => part.feature !== "grants" && part.feature !== "primitives")
    .map(({ methods }) => ({
      name,
      comment,
      tests: Object.fromEntries(methods.map((method) => [method, ANY_ANSWER])),
      write(script, randomness) {
        const small = sharedRun(plan, script.curve, randomness);
        const run = small.once(name, () => derive(small));
        for (const maker of chosen.filter(({ method }) => methods.includes(method))) {
          const variations = new Variations(run.honestCall(maker));
          const changes = variations.changes((field) => isChosen(field, maker.method));
          sweepFields(
            script,
            variations,
            changes.filter((change) => isBasic(change) && !ONLY_ONCE.includes(change.fault.name)),
          );
        }
      },
    }));
}

/** Basic faults that depend neither on the run nor on the place in a list. */
const ONLY_ONCE = ["first byte", "at maximum", "zero", REORDERED];

/** Every method opens a key in the same way, so one of a verifier and one of a prover stand for all. */
const inLongList = (field: Field, method: string): boolean =>
  field.inLongList && (["challenge", "store"].includes(method) || !field.path.includes("publicKey"));

/** For each role and feature, a fault at the start, in the middle and at the end of each long list. */
export function longListScenarios(plan: SweptSuite, makers: readonly CallMaker[]): Scenario[] {
  const about = (lists: string): string =>
    `Long lists of ${lists}, each with a fault at its start, in its middle and at its end.`;
  const runs: OtherRun[] = [
    {
      name: "long-lists",
      comment: about("blocks, sectors, edits and nodes"),
      derive: longRun,
      isChosen: inLongList,
    },
    ...(plan.parameters.copies
      ? [{ name: "many-copies", comment: about("copies"), derive: manyCopiesRun, isChosen: inLongList }]
      : []),
  ];
  return runs.flatMap((run) => scenariosOfRun(plan, makers, run));
}

/** A tree of one leaf has no branch to check, and under a larger key the file's counts are not the key's. */
export const oddFileScenarios = (plan: SweptSuite, makers: readonly CallMaker[]): Scenario[] =>
  scenariosOfRun(
    plan,
    makers.filter(({ method }) => "proof" in (paramsPlace(method).node.properties ?? {})),
    {
      name: "one-block",
      comment:
        "Faults in the proofs about a file of one empty block, under a key that was made for a larger file.",
      derive(small) {
        const { parameters } = small.inputs;
        const keyParameters = {
          ...parameters,
          blockSize: 300,
          ...(parameters.copies && { copies: parameters.copies + 1 }),
        };
        return small.with({
          keyParameters,
          data: new Uint8Array(),
          indices: [0],
          count: 1,
          operations: [{ op: "modify", index: 0, block: "01" }],
        });
      },
      isChosen: ({ path }) => path[0] === "proof",
    },
  );

/** A record is checked even if a later edit of its request takes it out again. */
export const undoneEditScenarios = (plan: SweptSuite, makers: readonly CallMaker[]): Scenario[] =>
  (["modify", "delete"] as const).flatMap((op) =>
    scenariosOfRun(
      plan,
      makers.filter(({ method }) => ["verifyUpdate", "signUpdate", "proveUpdate", "commit"].includes(method)),
      {
        name: `undone-by-${op}`,
        comment: `Faults in a record that the next edit of its request takes out by ${op}.`,
        derive: (small) =>
          small.with({
            operations: [
              { op: "insert", index: 1, block: small.hex("undone", small.inputs.parameters.blockSize) },
              op === "delete" ? { op, index: 1 } : { op, index: 1, block: "" },
            ],
          }),
        isChosen: ({ path, value }) =>
          startsWith(path, ["request", "edits", 0, "record"]) && typeof value === "string",
      },
    ),
  );
