/** Each limit of core.md at its value, and one past it. */

import type { Selection } from "../../../reference/messages/generated/core.js";
import { type Hex, toHex } from "../../../reference/primitives/bytes.js";
import { itemAt, range } from "../../../reference/primitives/lists.js";
import { MAX_CHALLENGED, makeChallenge } from "../../../reference/structures/challenge.js";
import { type Edit, editAt, type Operation } from "../../../reference/structures/edits.js";
import { stateHash } from "../../../reference/structures/state.js";
import { changed } from "../../adversaries/json.js";
import type { TestFile } from "../../adversaries/test-file.js";
import { challengeCall, verifyCall, verifyReadCall } from "../vectors/calls.js";
import { stateOf } from "../vectors/resign.js";
import { committed, Exchanges, restated, withEdits } from "./exchanges.js";
import { type HonestRun, runScenario, type SweptSuite } from "./honest-run.js";
import { indicesAcrossWidths } from "./huge-files.js";
import { extremeFile, keepsTable, repeated } from "./long-file.js";
import { refuseEverywhere } from "./refusals.js";
import type { Scenario } from "./scenario.js";
import type { Script } from "./script.js";
import { liveThrough, OF_EACH_ROLE, setUp } from "./sizes.js";
import { pathName, Variations } from "./variations.js";

const MAX_BLOCK_SIZE = 65_536;
/** Of the blocks in a read, and of the edits in a request. */
const MAX_LISTED = 4096;
const MAX_READ_BYTES = 2 ** 24;

const fullSectors = (run: HonestRun): TestFile => extremeFile(run, run.plan.traits?.fullSectorSize ?? 58);

function largestBlocks(script: Script, run: HonestRun): void {
  const { parameters } = run.inputs;
  liveThrough(script, run, "blocks of 65,536 bytes", {
    ...parameters,
    blockSize: MAX_BLOCK_SIZE,
    ...(parameters.copies && { copies: 1 }),
  });
}

function mostBytes(script: Script, run: HonestRun): void {
  const blockSize = MAX_READ_BYTES / MAX_LISTED;
  const short = extremeFile(run, blockSize);
  const file = repeated(run, short, MAX_LISTED);
  const [name, calls] = ["a read of 4,096 blocks and 16 MiB", new Exchanges(script, run.seed("bytes"))];
  const request = { indices: range(MAX_LISTED) };
  const proof = run.suite.prover.read(file.holding, request);
  const distinct = short.blocks.map(toHex);
  calls.store(name, file);
  script.knownValid(name, { method: "read", params: { request } }, { proof });
  script.knownValid(name, verifyReadCall(file, request, proof), {
    blocks: request.indices.map((index) => itemAt(distinct, index % distinct.length)),
  });
}

function longestRead(script: Script, run: HonestRun): void {
  const count = MAX_LISTED + 100;
  const file = repeated(run, extremeFile(run, 8), count);
  const calls = new Exchanges(script, run.seed("read"));
  const indices = range(MAX_LISTED).map((at) => at + 100);
  calls.store("4,196 blocks", file);
  calls.read("a read of 4,096 blocks", file, { indices }, [{ index: count - 1 }]);
  const faults: [string, number[], string][] = [
    ["the last index twice", indices.with(-1, count - 2), "CHAL-2"],
    ["the last index past the end", indices.with(-1, count), "CHAL-3"],
  ];
  for (const [fault, wrong, reason] of faults) {
    script.knownInvalid(
      `a read of 4,096 blocks with ${fault}`,
      { method: "read", params: { request: { indices: wrong } } },
      reason,
    );
  }
}

/** A set-up whose loops and counters pass a byte's range. */
function longSetup(script: Script, run: HonestRun): void {
  const { parameters } = run.plan;
  const count = 260;
  const tiny = { ...parameters, blockSize: 2, ...(parameters.copies && { copies: 1 }) };
  setUp(script, run, `${count} blocks`, tiny, run.randomness.stream("long set-up").bytes(2 * count - 1));
}

function longestChallenge(script: Script, run: HonestRun): void {
  const count = MAX_CHALLENGED + 1;
  const short = extremeFile(run, 8);
  const file = repeated(run, short, count);
  const calls = new Exchanges(script, run.seed("challenge"));
  const { seed } = calls;
  const indices = indicesAcrossWidths(count);
  calls.store("65,537 blocks", file);
  calls.audit("indices across 65,536", file, { indices });
  calls.read("indices across 65,536", file, { indices });

  // The notice of a newer state shows that a challenge was taken, at no cost.
  function tryChallenge(name: string, of: TestFile, selection: Selection, reason?: string): void {
    const state = stateOf(of);
    const proof = { suite: state.suite, type: "outdated", state: stateOf(restated(of, { version: 1 })) };
    const challenge = makeChallenge(state.suite, stateHash(state), selection, seed);
    script.knownInvalid(name, verifyCall(of, { challenge, proof }), reason ?? "STATE-8");
    if (reason === undefined) script.knownValid(name, challengeCall(of, selection, seed), { challenge });
    else script.knownInvalid(name, { method: "prove", params: { challenge } }, reason);
    if (reason !== undefined && reason !== "MSG-1")
      script.knownInvalid(name, challengeCall(of, selection, seed), reason);
  }
  const selections: [name: string, selection: Selection, reason?: string][] = [
    ["a count of 65,536", { count: MAX_CHALLENGED }],
    ["a list of 65,536", { indices: range(MAX_CHALLENGED) }],
    ["a count of 65,537", { count: MAX_CHALLENGED + 1 }, "CHAL-4"],
    ["the largest count", { count: 2 ** 32 - 1 }, "CHAL-4"],
    ["a list of 65,537", { indices: range(MAX_CHALLENGED + 1) }, "MSG-1"],
    [
      "a list of 65,536 with the last index twice",
      { indices: range(MAX_CHALLENGED).with(-1, MAX_CHALLENGED - 2) },
      "CHAL-2",
    ],
  ];
  for (const [name, selection, reason] of selections) tryChallenge(name, file, selection, reason);
  // The limit is on the smaller of the count and the file, so each of the two has its edge.
  tryChallenge("a count of 65,537 for 65,536 blocks", repeated(run, short, MAX_CHALLENGED), { count });
  const after = calls.update("edits past index 65,535", file, [
    { op: "insert", index: count, block: "03" },
    { op: "modify", index: count, block: "01" },
    { op: "delete", index: MAX_CHALLENGED },
    { op: "insert", index: count, block: "02" },
  ]);
  calls.read("edits past index 65,535", after, { indices: [count - 2, count - 1, count] });
}

/** Sums as large as they get, and products of more points than a library takes in one call. */
function longestAudit(script: Script, run: HonestRun): void {
  const count = run.plan.traits?.longestAudit ?? MAX_CHALLENGED;
  const file = repeated(run, fullSectors(run), count);
  const calls = new Exchanges(script, run.seed("audit"));
  calls.store(`${count} blocks`, file);
  calls.audit(`an audit of all ${count} blocks`, file, { count: count + 1 });
  const shorter = repeated(run, fullSectors(run), 1100);
  calls.store("1,100 blocks", shorter);
  calls.audit("a sample of 1,030 of 1,100 blocks", shorter, { count: 1030 });
  calls.audit("an audit of 1,100 blocks", shorter, { count: 2 ** 32 - 1 }, [{ index: 1099 }]);
}

function mostEdits(script: Script, run: HonestRun): void {
  const short = extremeFile(run, 8);
  const calls = new Exchanges(script, run.seed("edits"));
  // Only writes cost the owner anything, so most operations are deletions. Each write's randomness holds its position.
  const writes = new Set([0, 9, 10, 255, 256, 257, 1024, MAX_LISTED - 1]);
  const operations = range(MAX_LISTED).map(
    (at): Operation =>
      writes.has(at) ? { op: "modify", index: 1, block: "07" } : { op: "delete", index: 0 },
  );
  const model = calls.prepare("4,096 operations", repeated(run, short, MAX_LISTED), operations);

  // A tree stays small, as each edit costs its depth. A table grows, which leaves more than 1,024 written blocks.
  const grows = keepsTable(run.suite);
  const ops = ["insert", grows ? "insert" : "modify", "delete", "modify"] as const;
  const edits = (length: number): Edit[] =>
    range(length).map((at) =>
      editAt(
        { op: itemAt(ops, at % 4), index: grows ? at >> 2 : (at >> 2) % 5 },
        itemAt(short.holding.records, at % short.blocks.length),
      ),
    );
  calls.store("4,096 edits", short);
  const request = withEdits(short, model, edits(MAX_LISTED));
  refuseEverywhere(calls, run, "4,097 edits", short, withEdits(short, model, edits(MAX_LISTED + 1)), "MSG-1");
  const tooLong = changed(request.edits, [-1, "record", "copies", 0], (copy: Hex) => `${copy}00`);
  refuseEverywhere(
    calls,
    run,
    "4,096 edits, the last with a block too long",
    short,
    withEdits(short, model, tooLong),
    "BLOCK-3",
  );
  const after = committed(short, request, calls.complete("4,096 edits", short, request));
  calls.read("after 4,096 edits", after, { indices: range(after.holding.records.length) });
}

/** A key may have points that the file does not use, up to its schema's limit. */
function longestKey(script: Script, run: HonestRun): void {
  const honest = run.honestCall({
    name: "",
    method: "challenge",
    make: () => challengeCall(run.first, run.counted, run.seed("key")),
  });
  const variations = new Variations(honest);
  for (const { path, value, node } of variations.fields) {
    if (!Array.isArray(value) || !path.includes("publicKey") || path.at(-1) !== "u") continue;
    const lengthened = (length: number): unknown[] => range(length).map((at) => value[at % value.length]);
    const most = node.maxItems ?? 0;
    script.valid(`${most} items in ${pathName(path)}`, variations.resealed(path, lengthened(most)));
    script.invalid(
      `${most + 1} items in ${pathName(path)}`,
      variations.resealed(path, lengthened(most + 1)),
      "MSG-1",
    );
  }
}

export function limitScenarios(plan: SweptSuite, hasGenerators: boolean): Scenario[] {
  const large = (
    name: string,
    comment: string,
    tests: Scenario["tests"],
    write: (script: Script, run: HonestRun) => void,
  ) => runScenario(plan, { name, comment, tests, isLarge: true }, write);
  return [
    large("largest-blocks", "A file's life with blocks of 65,536 bytes.", OF_EACH_ROLE, largestBlocks),
    large("long-set-up", "A set-up of hundreds of blocks.", { setup: ["BLOCK-1"] }, longSetup),
    large(
      "longest-read",
      "A read of 4,096 blocks, and the same with a fault at its end.",
      { read: ["READ-4", "CHAL-2", "CHAL-3"], verifyRead: ["ADAPT-1"] },
      longestRead,
    ),
    {
      ...large("most-bytes", "A read of 16 MiB.", { read: ["READ-4"], verifyRead: ["ADAPT-1"] }, mostBytes),
      repeatsStrings: true,
    },
    large(
      "longest-challenge",
      "Files of 65,536 and 65,537 blocks, with challenges of 65,536 and of 65,537.",
      { prepareUpdate: ["UPD-3"], prove: ["CHAL-4"], challenge: ["CHAL-4"] },
      longestChallenge,
    ),
    large(
      "longest-audit",
      "Audits of thousands of blocks of 0xff.",
      { prove: ["ADAPT-1"], verify: ["ADAPT-1"] },
      longestAudit,
    ),
    large(
      "most-edits",
      "Requests of 4,096 edits, and of 4,097.",
      { signUpdate: ["MSG-1"], commit: ["MSG-1"], verifyUpdate: ["MSG-1"] },
      mostEdits,
    ),
    ...(hasGenerators
      ? [
          large(
            "longest-key",
            "A key with as many generators as its schema allows, and one more.",
            { challenge: ["MSG-1"] },
            longestKey,
          ),
        ]
      : []),
  ];
}
