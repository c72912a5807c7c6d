/** Calls that are legal but unusual, and orders of calls in which a prover's memory could lead it astray. */

import type { Message } from "../../../reference/messages/message.js";
import { toHex } from "../../../reference/primitives/bytes.js";
import { range, toArray } from "../../../reference/primitives/lists.js";
import { makeChallenge } from "../../../reference/structures/challenge.js";
import { editAt, type Operation } from "../../../reference/structures/edits.js";
import { EVERY_BLOCK, type TestFile, update } from "../../adversaries/test-file.js";
import {
  type Call,
  onProver,
  prepareCall,
  setupCall,
  storeCall,
  verifyReadCall,
  verifyUpdateCall,
} from "../vectors/calls.js";
import { committed, Exchanges, withEdits } from "./exchanges.js";
import { type HonestRun, runScenario, type SweptSuite } from "./honest-run.js";
import { refuseEverywhere } from "./refusals.js";
import { evidenceOf, outdatedAudit } from "./role-calls.js";
import type { Scenario } from "./scenario.js";
import type { Script } from "./script.js";

const insert = (index: number, block = "0a"): Operation => ({ op: "insert", index, block });
const modify = (index: number, block = "0b"): Operation => ({ op: "modify", index, block });
const remove = (index: number): Operation => ({ op: "delete", index });

/** For a file of six blocks. */
function unusualBatches({ blocks }: TestFile): Record<string, Operation[]> {
  const first = toHex(blocks[0] ?? new Uint8Array());
  return {
    "a block replaced by itself": [modify(0, first)],
    "an insertion that is deleted again": [insert(2), remove(2)],
    "one block modified twice": [modify(1), modify(1, "0c")],
    "one block written twice with one content": [modify(1), modify(1)],
    "a modified block deleted": [modify(4), remove(4)],
    "an inserted block modified": [insert(6), modify(6)],
    "a written block moved by later edits": [modify(3), insert(0), remove(1), remove(1)],
    "writes from the end to the start": [modify(5), modify(3), modify(0)],
    "two equal blocks inserted": [insert(3, first), insert(3, first)],
    "empty and zero blocks inserted": [insert(0, ""), insert(0, "00"), insert(0, "0000")],
    "every old block deleted": [insert(6), ...range(6).map(() => remove(0))],
    "deletions and then insertions": [
      remove(4),
      remove(1),
      remove(2),
      insert(3),
      insert(0),
      insert(5),
      insert(6),
    ],
    "deletions only, from the end": [remove(5), remove(4), remove(3)],
  };
}

/** Each is wrong only because of the edits before its last, or although the edits after it would put it right. */
const FAULTY_BATCHES: readonly [name: string, operations: Operation[], reason: string][] = [
  ["a modification past the end after a deletion", [remove(0), modify(5)], "UPD-1"],
  ["a deletion past the end after a deletion", [remove(0), remove(5)], "UPD-1"],
  ["an insertion past the end after a deletion", [remove(0), insert(6)], "UPD-1"],
  ["a modification that only a later insertion makes room for", [modify(6), insert(0)], "UPD-1"],
  ["a file emptied and then filled again", [...range(6).map(() => remove(0)), insert(0)], "UPD-2"],
];

function batches(script: Script, run: HonestRun): void {
  const { first: file } = run;
  // The reference holds this file throughout, and gives the evidence.
  script.reference(storeCall(file));
  const evidence = evidenceOf(run, file);
  const calls = new Exchanges(script, run.seed("batches"));
  for (const [name, operations] of Object.entries(unusualBatches(file))) {
    calls.store(name, file);
    const request = calls.prepare(name, file, operations);
    // The last check that a commit makes fails, whatever was done before it.
    script.knownInvalid(
      `${name}, with another's state`,
      { method: "commit", params: { request, state: run.update.state } },
      "UPD-8",
    );
    for (const call of evidence) script.valid(`after the rejected commit of ${name}`, call);
    const after = committed(file, request, calls.complete(name, file, request));
    calls.audit(`after ${name}`, after, EVERY_BLOCK);
    calls.read(`after ${name}`, after, { indices: range(after.holding.records.length) });
  }
  calls.store("faulty batches", file);
  const [record] = file.upload.records;
  for (const [name, operations, reason] of FAULTY_BATCHES) {
    script.invalid(name, prepareCall(file, operations, calls.seed), reason);
    const edits = operations.flatMap((place) => (record ? [editAt(place, record)] : []));
    const request = withEdits(file, run.update.request, edits);
    refuseEverywhere(calls, run, name, file, request, reason);
    for (const call of evidence) script.valid(`after ${name}`, call);
  }
}

/** A coded file is audited and read as any other, and takes no update, whatever its length. */
function codedFiles(script: Script, small: HonestRun): void {
  for (const dataLength of [0, 93]) {
    const run = small.withParameters(
      { blockSize: 32, dataLength },
      { data: small.randomness.stream("coded").bytes(96) },
    );
    const [name, file, calls] = [
      `a coded file of ${dataLength} bytes`,
      run.first,
      new Exchanges(script, run.seed("coded")),
    ];
    script.valid(name, setupCall(file));
    calls.store(name, file);
    calls.audit(name, file, EVERY_BLOCK);
    calls.read(name, file, { indices: [0, 2] });
    script.invalid(name, prepareCall(file, [remove(0)], calls.seed), "CODE-8");
    refuseEverywhere(
      calls,
      run,
      name,
      file,
      withEdits(file, small.update.request, [{ op: "delete", index: 0 }]),
      "CODE-8",
    );
  }
}

/** Two requests for one state, two files and two owners, in the orders that a prover could mix up. */
function rivals(script: Script, run: HonestRun): void {
  const { first: file } = run;
  const seed = toHex(run.seed("rivals"));
  const [one, other] = [run.update, update(file, [modify(2)], run.seed("rival"))];
  const proving = ({ request }: typeof one): Call => ({ method: "proveUpdate", params: { request, seed } });
  const committing = (request: Message, state: Message): Call => ({
    method: "commit",
    params: { request, state },
  });
  const show = (name: string, of: TestFile): void => {
    for (const call of evidenceOf(run, of)) script.valid(name, call);
  };

  script.valid("a first upload", storeCall(file));
  script.valid("a request", proving(one));
  script.valid("a rival request", proving(other));
  script.valid("the first request again", proving(one));
  script.valid("the rival request again", proving(other));
  script.invalid("a request with its rival's state", committing(one.request, other.state), "UPD-8");
  script.invalid("a request with the current state", committing(one.request, file.upload.state), "UPD-8");
  show("after two rejected commits", file);
  const notice = outdatedAudit(run).proof as Message;
  script.invalid("a notice as a read proof", verifyReadCall(file, { indices: [0] }, notice), "MSG-1");
  script.invalid(
    "a notice as an update proof",
    verifyUpdateCall(file, { request: one.request, proof: notice }),
    "MSG-1",
  );
  script.valid("the commit of the request that was not proved last", committing(one.request, one.state));
  script.invalid("the commit of its rival", committing(other.request, other.state), "UPD-5");
  script.invalid("its request, once it is committed", proving(one), "UPD-5");
  script.valid("its state again, with the rival's request", committing(other.request, one.state));
  show("after a commit and its repeat", one.after);

  script.valid("the first upload again", storeCall(file));
  show("after the first upload came again", file);
  script.valid("the rival's commit, on the upload", committing(other.request, other.state));
  show("after the rival's commit", other.after);
  script.invalid(
    "an upload of a later version",
    storeCall({
      ...file,
      upload: { ...file.upload, state: other.state, records: toArray(other.after.holding.records) },
    }),
    "STATE-4",
  );

  // One seed gives one file id, whoever the owner and whatever the data.
  for (const owner of ["same", "other"] as const) {
    const twin = run.setUp(file.seed, Uint8Array.of(1, 2), owner);
    const name = `another file with that id, of the ${owner} owner`;
    script.valid(name, storeCall(twin));
    script.invalid(`${name}, and a commit for the old one`, committing(one.request, one.state));
    show(name, twin);
    new Exchanges(script, run.seed(name)).audit(name, twin, EVERY_BLOCK);
  }
}

/** STATE-9 comes before the checks of a count or a list. */
export function noticesFirst(script: Script, run: HonestRun): void {
  const selections = {
    "count zero": { count: 0 },
    "no indices": { indices: [] },
    "index repeated": { indices: [1, 1] },
    "index past end": { indices: [9] },
  };
  for (const [name, selection] of Object.entries(selections)) {
    const challenge = makeChallenge(script.suite, run.hex("other state", 32), selection, run.seed("notice"));
    script.valid(`other state with ${name}`, onProver(run.first, "prove", { challenge }), {
      requirements: ["STATE-9"],
    });
  }
}

export const sequenceScenarios = (plan: SweptSuite): Scenario[] => [
  runScenario(
    plan,
    {
      name: "batches",
      comment:
        "Updates whose edits undo, overwrite or move one another, and those that are wrong only in their order.",
      tests: {
        prepareUpdate: ["UPD-1", "UPD-2"],
        proveUpdate: ["UPD-1", "UPD-2"],
        verifyUpdate: ["UPD-1", "UPD-2"],
      },
    },
    batches,
  ),
  runScenario(
    plan,
    {
      name: "rivals",
      comment: "Rival requests for one state, and uploads that replace a file by one with the same id.",
      tests: { commit: ["UPD-5", "UPD-6", "UPD-8", "UPD-9"], verify: ["ADAPT-1"] },
    },
    rivals,
  ),
];

export const codedScenario = (plan: SweptSuite): Scenario =>
  runScenario(
    plan,
    {
      name: "coded-files",
      comment: "Coded files, which take no update.",
      tests: { signUpdate: ["CODE-8"], commit: ["CODE-8"], verifyUpdate: ["CODE-8"] },
    },
    codedFiles,
  );
