/** Versions across the widths at which code breaks: as they are compared, as they count up, and at their end. */
import type { Message } from "../../../reference/messages/message.js";
import { toHex } from "../../../reference/primitives/bytes.js";
import { itemAt, range } from "../../../reference/primitives/lists.js";
import type { Stream } from "../../../reference/primitives/random.js";
import type { Sealed, Shapes } from "../../../reference/schemes/suite.js";
import type { BlockRecord, Edit, Operation } from "../../../reference/structures/edits.js";
import { EVERY_BLOCK, type TestFile } from "../../adversaries/test-file.js";
import { asSigning, pinCall, prepareCall, verifyCall, verifyUpdateCall } from "../vectors/calls.js";
import { stateOf } from "../vectors/resign.js";
import { committed, Exchanges, restated, withEdits } from "./exchanges.js";
import { WIDTHS } from "./faults.js";
import { type HonestRun, runScenario, type SweptSuite } from "./honest-run.js";
import type { Scenario } from "./scenario.js";
import type { Script } from "./script.js";

const LAST = Number.MAX_SAFE_INTEGER;

/** An older and a newer version: neighbours across each width, and pairs whose difference overflows one. */
export const VERSION_PAIRS: readonly (readonly [older: number, newer: number])[] = [
  ...[0, ...WIDTHS, LAST - 1].map((older) => [older, older + 1] as const),
  [2, 10],
  [1, 2 ** 31 + 2],
  [5, 2 ** 32 + 5],
  [0, LAST],
];

/** Each pair both ways round, and some versions against themselves. */
export const VERSION_ORDERS: readonly (readonly [pinned: number, offered: number])[] = [
  ...VERSION_PAIRS.flatMap(([older, newer]) => [[older, newer] as const, [newer, older] as const]),
  ...[0, 10, 2 ** 32, LAST].map((version) => [version, version] as const),
];

/** Only the first state has no state before it. */
export const atVersion = (run: HonestRun, version: number, file = run.first): TestFile =>
  version === 0 ? file : restated(file, { version, previous: run.hex("previous", 32) });

export function comparedVersions(script: Script, run: HonestRun): void {
  for (const [pinned, offered] of VERSION_ORDERS) {
    const [file, candidate] = [atVersion(run, pinned), atVersion(run, offered, run.update.after)];
    const name = `version ${offered} offered after ${pinned}`;
    const proof = {
      suite: run.suite.id,
      type: "outdated",
      state: stateOf(offered === 0 ? run.first : candidate),
    };
    const { challenge } = run.audit({ count: 1 }, file);
    script.invalid(name, verifyCall(file, { challenge, proof }), offered > pinned ? "STATE-8" : "STATE-7");
    const pinning = pinCall(file, offered === 0 ? run.first.anchor : candidate.anchor, pinned);
    if (run.suite.verifier.pin) script.ask(name, pinning, { requirements: ["STATE-7"] });
  }
}

export function countedVersions(script: Script, run: HonestRun): void {
  const calls = new Exchanges(script, run.seed("versions"));
  const operations: Operation[] = [{ op: "modify", index: 0, block: "01" }];
  for (const version of [9, 255, 2 ** 16 - 1, 2 ** 31 - 1, 2 ** 32 - 1, LAST - 1]) {
    const [name, file] = [`from version ${version}`, atVersion(run, version)];
    calls.complete(name, file, calls.prepare(name, file, operations));
  }
  const [name, file] = ["from the last version", atVersion(run, LAST)];
  script.invalid(name, prepareCall(file, operations, calls.seed), "UPD-10");
  const request = withEdits(file, run.update.request, run.update.request.edits);
  const call = verifyUpdateCall(file, {
    request,
    proof: run.suite.prover.execute(file.holding, request, calls.seed).proof,
  });
  for (const each of [call, asSigning(file, call)]) script.invalid(name, each, "UPD-10");
}

/** Up to three edits. Spells of growth and loss at either end bend a tree, and free and reuse slots. */
function nextEdits(
  version: number,
  blockCount: number,
  records: readonly BlockRecord[],
  random: Stream,
): Edit[] {
  const spell = (version >> 3) % 6;
  let count = blockCount;
  return range(1 + random.below(3)).map(() => {
    const ops = [
      ["insert"],
      ["delete"],
      ["insert"],
      ["insert", "modify", "delete"],
      ["delete"],
      ["insert", "modify", "delete"],
    ] as const;
    const chosen = itemAt(itemAt(ops, spell), random.below(itemAt(ops, spell).length));
    const op = chosen === "delete" && count === 1 ? "insert" : chosen;
    const places = count + Number(op === "insert");
    const index = [places - 1, 0, 0, random.below(places), places - 1, random.below(places)][spell] ?? 0;
    count += Number(op === "insert") - Number(op === "delete");
    return op === "delete"
      ? { op, index }
      : { op, index, record: itemAt(records, random.below(records.length)) };
  });
}

/** Every role takes part in this many updates. After that only the prover, which gets to no version in another way. */
const IN_ALL_ROLES = 48;
const LONGEST_HISTORY = 258;
const CHECKED_AT = new Set([2, 3, 9, 10, 11, IN_ALL_ROLES, 100, 128, 256, 257, LONGEST_HISTORY]);

function history(script: Script, run: HonestRun): void {
  const { owner, prover, verifier } = run.suite;
  const calls = new Exchanges(script, run.seed("history"));
  const random = run.randomness.stream("history");
  const past: { challenge: Message; request: Shapes["request"]; state: Message }[] = [];
  let file = run.first;
  calls.store("version 0", file);

  function commitAlone(name: string, request: Shapes["request"]): Sealed {
    const sealed = owner.signUpdate(
      file.secretKey,
      file.anchor,
      request,
      prover.execute(file.holding, request, calls.seed).proof,
    );
    script.knownValid(name, { method: "commit", params: { request, state: sealed.state } });
    return sealed;
  }

  function lookBack(name: string): void {
    const { request, state } = itemAt(past, past.length - 1);
    script.knownValid(`${name}, committed again`, { method: "commit", params: { request, state } });
    for (const version of new Set([0, past.length - 2])) {
      const old = itemAt(past, version);
      const about = `${name}, and a call for version ${version}`;
      script.knownValid(
        about,
        { method: "prove", params: { challenge: old.challenge } },
        { proof: { suite: script.suite, type: "outdated", state } },
      );
      script.knownInvalid(
        about,
        { method: "commit", params: { request: old.request, state: old.state } },
        "UPD-5",
      );
      script.knownInvalid(about, { method: "commit", params: { request: old.request, state } }, "UPD-5");
      script.knownInvalid(
        about,
        { method: "proveUpdate", params: { request: old.request, seed: toHex(calls.seed) } },
        "UPD-5",
      );
    }
    calls.audit(name, file, EVERY_BLOCK);
    calls.read(name, file, { indices: range(file.holding.records.length) });
    if (prover.publish)
      script.knownValid(name, { method: "publish", params: {} }, { anchor: prover.publish(file.holding) });
  }

  for (let version = 1; version <= LONGEST_HISTORY; version++) {
    const name = `version ${version}`;
    const request = withEdits(
      file,
      run.update.request,
      nextEdits(version, file.holding.records.length, run.first.upload.records, random),
    );
    const challenge = verifier.challenge(file.anchor, EVERY_BLOCK, calls.seed);
    const sealed = version <= IN_ALL_ROLES ? calls.complete(name, file, request) : commitAlone(name, request);
    past.push({ challenge, request, state: sealed.state });
    file = committed(file, request, sealed);
    if (CHECKED_AT.has(version)) lookBack(name);
  }
}

export const historyScenario = (plan: SweptSuite): Scenario =>
  runScenario(
    plan,
    {
      name: "history",
      comment: "258 updates in a row, with audits, reads and calls for earlier versions in between.",
      tests: { signUpdate: ["STATE-1"], commit: ["UPD-5", "UPD-9", "STATE-9"], verifyUpdate: ["UPD-7"] },
    },
    history,
  );
