/** Vectors about a user's own file, at the user's own parameters: each call of the three roles, honest and with faults. */
import type { VectorFile } from "../../reference/messages/generated/vectors.js";
import { checkShape } from "../../reference/messages/message.js";
import { toHex } from "../../reference/primitives/bytes.js";
import type { Curve } from "../../reference/primitives/curve.js";
import { splitBlocks } from "../../reference/structures/blocks.js";
import { MAX_CHALLENGED, sample } from "../../reference/structures/challenge.js";
import { defaultCount } from "../../reference/structures/detection.js";
import type { Parameters } from "../../reference/structures/state.js";
import { type NamedRandomness, randomnessFrom } from "../adversaries/test-file.js";
import type { TestPlan } from "../cases/plan.js";
import { suiteOf } from "../cases/suite-under-test.js";
import { draftsOf, rejectedVariations } from "../cases/sweep/committed.js";
import { HonestRun, type Inputs } from "../cases/sweep/honest-run.js";
import { roleCalls } from "../cases/sweep/role-calls.js";
import { Script } from "../cases/sweep/script.js";
import type { Change } from "../cases/sweep/variations.js";
import { filesOf } from "./vectors.js";

export interface OwnFile {
  /** By default six random blocks. */
  readonly data?: Uint8Array;
  /** Those that differ from the suite's defaults. */
  readonly parameters: Readonly<Record<string, number | string>>;
}

/** A vector file holds the upload several times, and has to fit one string. */
export const MAX_OWN_BYTES = 2 ** 24;
/** The JSON text of one call's invalid vectors, beyond the first. */
const TEXT_FOR_FAULTS = 2 ** 21;
const LISTED_BLOCKS = 16;
const UPDATING = ["prepareUpdate", "proveUpdate", "verifyUpdate", "signUpdate", "commit", "pin"];

/** Throws unless vectors can be made of this file. */
export function ownInputs(plan: TestPlan, curve: Curve, own: OwnFile, randomness: NamedRandomness): Inputs {
  const { id, schema, defaults, owner } = suiteOf(plan, curve);
  const asked: Parameters = { ...defaults, ...own.parameters };
  checkShape(schema, "Parameters", asked);
  const { blockSize, copies = 1 } = asked;
  const random = randomness.stream("inputs");
  const data = own.data ?? random.bytes(6 * blockSize);
  const count = Math.max(1, Math.ceil(data.length / blockSize));
  if (data.length * copies > MAX_OWN_BYTES || count * copies > MAX_CHALLENGED) {
    throw new RangeError(
      `${id} would store ${data.length * copies} bytes in ${count * copies} blocks, and vectors hold at most ${MAX_OWN_BYTES} bytes in ${MAX_CHALLENGED}: take less data, fewer copies or larger blocks`,
    );
  }
  const [first = new Uint8Array()] = splitBlocks(data, blockSize);
  return {
    parameters: { ...(owner.fitParameters?.(asked, { size: data.length }) ?? asked), ...own.parameters },
    data,
    history: [],
    indices: [...new Set([0, ...sample(random, LISTED_BLOCKS - 2, count), count - 1])],
    count: defaultCount(count),
    operations: [
      { op: "insert", index: count, block: toHex(first) },
      { op: "modify", index: count >> 1, block: toHex(random.bytes(blockSize)) },
      { op: "delete", index: 0 },
    ],
  };
}

export function ownVectorFiles(
  plan: TestPlan,
  curve: Curve,
  seed: Uint8Array,
  own: OwnFile,
): Map<string, VectorFile> {
  const randomness = randomnessFrom(seed).under(`${plan.suite} own`);
  const run = new HonestRun(plan, curve, randomness, ownInputs(plan, curve, own, randomness));
  const isCoded = run.inputs.parameters.dataLength !== undefined;
  const makers = roleCalls(plan, run.suite).filter(
    ({ name, method }) =>
      !/-(again|outdated|notice|coded|deletion|no-copy)$/.test(name) &&
      !(isCoded && UPDATING.includes(method)),
  );
  const script = new Script(plan.suite, curve);
  for (const maker of makers) {
    const honest = run.honestCall(maker);
    if (honest.admits?.(honest.params) === false) continue;
    script.valid(maker.name, honest);
    // Faults are hashed and signed again as in v1, which a paper suite's messages do not allow.
    if (run.suite.insecure) continue;
    let room = TEXT_FOR_FAULTS;
    // A challenge shows an anchor's faults, and the owner's inputs have few that depend on their size.
    const shown = maker.commits?.includes("anchor")
      ? ["anchor"]
      : ["proof", "request", "upload", "challenge", "state"];
    function isChosen({ field: { path, value }, fault }: Change): boolean {
      if (!fault.isBasic || fault.kind === "form" || !shown.includes(`${path[0]}`) || room < 0) return false;
      // Of an upload, the records are what has the user's size.
      if (path[0] === "upload" && (path[1] !== "records" || typeof value !== "string")) return false;
      room -= JSON.stringify(honest.params[`${path[0]}`]).length;
      return true;
    }
    rejectedVariations(script, maker.name, honest, isChosen, () => true);
  }
  return filesOf(plan.suite, draftsOf(plan, script.steps, "On the user's file", "own"), curve, seed);
}
