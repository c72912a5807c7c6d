/** A file's whole life at each size where code breaks, and under keys that were made for larger files. */
import { concat, toHex } from "../../../reference/primitives/bytes.js";
import { range } from "../../../reference/primitives/lists.js";
import type { Parameters } from "../../../reference/structures/state.js";
import { EVERY_BLOCK, setUpTestFile, type TestFile } from "../../adversaries/test-file.js";
import { keysOf } from "../suite-under-test.js";
import { prepareCall, setupCall } from "../vectors/calls.js";
import { type Damage, Exchanges } from "./exchanges.js";
import { type HonestRun, runScenario, type SweptSuite } from "./honest-run.js";
import type { Scenario } from "./scenario.js";
import type { Script } from "./script.js";

/** A scenario's honest calls test what their methods do. */
export const OF_EACH_ROLE = { setup: ["BLOCK-1"], read: ["READ-4"], challenge: ["CHAL-6"] };

/** Sets a file up under a key for `keyParameters`, with the owner's calls in the script. */
export function setUp(
  script: Script,
  run: HonestRun,
  name: string,
  parameters: Parameters,
  data: Uint8Array,
  keyParameters = parameters,
): TestFile {
  const { plan, suite } = run;
  const seed = run.seed("same key");
  const keys = keysOf(plan, suite, "same", keyParameters, seed);
  if (!plan.fixedKey)
    script.knownValid(
      name,
      { method: "keygen", params: { parameters: keyParameters, seed: toHex(seed) } },
      keys,
    );
  const file = setUpTestFile(suite, keys, parameters, data, run.seed(name));
  const { upload, anchor, readKey } = file;
  script.knownValid(name, setupCall(file), { upload, anchor, ...(readKey && { readKey }) });
  return file;
}

/** Set-up, audit, read and update of a file of a full block of 0xff, a random one, and one byte. */
export function liveThrough(
  script: Script,
  run: HonestRun,
  name: string,
  parameters: Parameters,
  keyParameters = parameters,
): TestFile {
  const { blockSize, copies = 1 } = parameters;
  const random = run.randomness.stream(name);
  const data = concat([new Uint8Array(blockSize).fill(0xff), random.bytes(blockSize), Uint8Array.of(0)]);
  const file = setUp(script, run, name, parameters, data, keyParameters);
  const calls = new Exchanges(script, run.seed(name));
  const damages: Damage[] = [
    { index: 1, copy: copies - 1 },
    ...(copies > 2 && copies < 100 ? [{ index: 0, copy: copies >> 1, byte: blockSize >> 1 }] : []),
  ];
  calls.store(name, file);
  calls.audit(name, file, EVERY_BLOCK, damages);
  calls.read(name, file, { indices: range(3), copy: copies - 1 }, damages);
  const tooLong = [{ op: "modify", index: 0, block: "00".repeat(blockSize + 1) } as const];
  script.invalid(`${name}, and a block one byte longer`, prepareCall(file, tooLong, calls.seed), "BLOCK-3");
  const after = calls.update(name, file, [{ op: "modify", index: 2, block: toHex(random.bytes(blockSize)) }]);
  calls.read(`${name}, updated`, after, { indices: [2] });
  return file;
}

/** Around the ends of the first two sectors, with and without the 28 bytes of a copy, and of a byte's range. */
const BLOCK_SIZES = [1, 26, 27, 28, 30, 31, 32, 58, 59, 61, 62, 252, 253, 255, 256, 257];
const COPIES = [1, 3, 4, 11];

const leastOf = (plan: SweptSuite): Parameters => ({ ...plan.parameters, blockSize: 1 });

export function sizeScenarios(plan: SweptSuite): Scenario[] {
  const { parameters } = plan;
  const scenario = (
    name: string,
    comment: string,
    write: (script: Script, run: HonestRun) => void,
    isLarge = false,
  ) => runScenario(plan, { name, comment, tests: OF_EACH_ROLE, isLarge }, write);
  const usual = [
    scenario("block-sizes", "A file's life at block sizes around the ends of sectors.", (script, run) => {
      for (const blockSize of BLOCK_SIZES)
        liveThrough(script, run, `blocks of ${blockSize} bytes`, { ...parameters, blockSize });
    }),
    scenario(
      "larger-key",
      "A file's life under a key that was made for larger blocks and more copies.",
      (script, run) => {
        const larger = {
          ...parameters,
          blockSize: 600,
          ...(parameters.copies && { copies: parameters.copies + 2 }),
        };
        liveThrough(script, run, "a key with points to spare", parameters, larger);
      },
    ),
  ];
  if (parameters.copies === undefined) return usual;
  const layouts = [leastOf(plan), ...Object.values(plan.variants ?? {})].map((each) => ({
    ...each,
    blockSize: 1,
    copies: 1,
  }));
  const distinct = [...new Map(layouts.map((each) => [JSON.stringify(each), each])).values()];
  return [
    ...usual,
    scenario("copy-counts", "A file's life with several numbers of copies.", (script, run) => {
      for (const layout of distinct) {
        for (const copies of COPIES)
          liveThrough(script, run, `${copies} copies in ${JSON.stringify(layout)}`, { ...layout, copies });
      }
    }),
    scenario(
      "most-copies",
      "A file's life with 128 copies, the most there can be.",
      (script, run) =>
        void liveThrough(script, run, "128 copies", { ...(distinct.at(-1) ?? parameters), copies: 128 }),
      true,
    ),
  ];
}
