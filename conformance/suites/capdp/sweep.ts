/** What capdp/v1's delegates, receipts, disputes and matrix add to the sweep. */
import type { PublicKey, Receipt } from "../../../reference/messages/generated/capdp-v1.js";
import type { Message } from "../../../reference/messages/message.js";
import { range } from "../../../reference/primitives/lists.js";
import { capdpParts } from "../../../reference/schemes/capdp/parts.js";
import { receiptFrame } from "../../../reference/schemes/capdp/receipts.js";
import { changed, flipBit } from "../../adversaries/json.js";
import { type TestFile, update } from "../../adversaries/test-file.js";
import type { TestPlan } from "../../cases/plan.js";
import {
  type CallMaker,
  type HonestRun,
  runScenario,
  type SchemeTraits,
} from "../../cases/sweep/honest-run.js";
import { repeated } from "../../cases/sweep/long-file.js";
import { leadingToState, provingUpdate } from "../../cases/sweep/role-calls.js";
import type { Script } from "../../cases/sweep/script.js";
import { liveThrough, OF_EACH_ROLE } from "../../cases/sweep/sizes.js";
import { atVersion, VERSION_ORDERS } from "../../cases/sweep/versions.js";
import { onProver, setupCall, storeCall, withParams } from "../../cases/vectors/calls.js";
import { complaintAbout, hearing, TEST_SERVER } from "./attacks/hearing.js";
import { defendCall, delegateCall, followCall, judgeCall } from "./calls.js";

export const CAPDP_TRAITS: SchemeTraits = {
  signers: { server: TEST_SERVER },
  frames: { receipt: ({ state }: Receipt) => receiptFrame(state) },
  keyHash: (publicKey: PublicKey) => capdpParts.keys.open(publicKey).hash,
  redrawSeed: 0x84ef992,
};

const receiptOf = ({ suite, holding }: TestFile): Message | undefined =>
  suite.prover.receipt?.(holding, TEST_SERVER);
const lastBlockOf = (file: TestFile): Message => complaintAbout(file, file.holding.records.length - 1);

/** Every block, in reads of at most `size`. */
const readsOf = ({ holding: { records } }: TestFile, size: number): number[][] =>
  range(Math.ceil(records.length / size)).map((read) =>
    range(Math.min(size, records.length - read * size)).map((at) => read * size + at),
  );

const CALLS: readonly CallMaker[] = [
  {
    name: "delegate",
    repeats: ["anchor"],
    method: "delegate",
    make: (run) => delegateCall(run.file, readsOf(run.file, 3), run.seed("delegate")),
  },
  {
    name: "follow",
    repeats: ["anchor", "request", "proof"],
    method: "follow",
    make: (run) => ({
      ...followCall(run.file.anchor, run.update),
      derived: [provingUpdate(run), ...leadingToState(run)],
    }),
  },
  {
    name: "receipt",
    method: "receipt",
    make: (run) => onProver(run.file, "receipt", { serverSecret: TEST_SERVER.secret }),
  },
  {
    name: "verify-receipt",
    repeats: ["anchor"],
    method: "verifyReceipt",
    make: ({ file }) => ({ params: { anchor: file.anchor, receipt: receiptOf(file) } }),
  },
  { name: "defend", method: "defend", make: ({ file }) => defendCall(file, lastBlockOf(file)) },
  {
    name: "defend-newer",
    repeats: ["complaint"],
    method: "defend",
    varies: ["complaint"],
    make: (run) => defendCall(run.update.after, lastBlockOf(run.file)),
  },
  {
    name: "judge",
    method: "judge",
    commits: ["complaint"],
    make: ({ file }) => judgeCall(hearing(file, lastBlockOf(file))),
  },
  {
    name: "judge-newer",
    repeats: ["complaint"],
    method: "judge",
    varies: ["complaint", "defence"],
    make: (run) => judgeCall(hearing(run.update.after, lastBlockOf(run.file))),
  },
];

function disputes(script: Script, run: HonestRun): void {
  for (const [accused, shown] of VERSION_ORDERS) {
    const heard = hearing(run.first, complaintAbout(atVersion(run, accused), 0));
    const defence = { suite: script.suite, type: "defence", receipt: receiptOf(atVersion(run, shown)) };
    script.valid(
      `a complaint about version ${accused}, and a receipt for ${shown}`,
      judgeCall({ ...heard, defence }),
    );
  }
  const tenth = range(10).reduce(
    (file, at) => update(file, [{ op: "modify", index: 0, block: "" }], run.seed(`dispute ${at}`)).after,
    run.first,
  );
  script.prepare("ten updates", onProver(tenth, "receipt", {}));
  for (const version of [0, 2, 9, 10, 11, 100, 2 ** 32 + 9]) {
    const { method, params } = defendCall(tenth, complaintAbout(atVersion(run, version), 0));
    script.ask(`at version 10, a complaint about a state of version ${version}`, { method, params });
  }
  const long = repeated(run, run.first, 300);
  script.valid("300 blocks", storeCall(long), { isAside: true });
  for (const index of [0, 255, 256, 299, 300]) {
    const [name, complaint] = [`a complaint about block ${index} of 300`, complaintAbout(long, index)];
    script.ask(name, { method: "defend", params: defendCall(long, complaint).params });
    script.ask(name, judgeCall(hearing(long, complaint)));
  }
}

function manyReads(script: Script, run: HonestRun): void {
  const file = repeated(run, run.first, 4096);
  for (const size of [1, 4096]) {
    const call = delegateCall(file, readsOf(file, size), run.seed("delegate"));
    script.valid(`4,096 blocks in reads of ${size}`, call);
    script.knownInvalid(
      `4,096 blocks in reads of ${size}, the last changed`,
      changed(call, ["params", "proofs", -1, "copies", -1], flipBit),
      "READ-3",
    );
  }
}

function widths(script: Script, run: HonestRun): void {
  const { parameters } = run.inputs;
  const shaped = (blockSize: number, width: number) => ({ ...parameters, blockSize, width });
  for (const width of [1, 3, 4, 257]) liveThrough(script, run, `a width of ${width}`, shaped(1, width));
  liveThrough(script, run, "65,536 columns", shaped(1, 32_768));
  script.invalid(
    "65,538 columns",
    withParams(setupCall(run.first), { parameters: shaped(31, 21_846) }),
    "CAPDP-1",
  );
}

export const CAPDP_SWEEP: TestPlan["sweep"] = {
  calls: CALLS,
  scenarios: (plan) => [
    runScenario(
      plan,
      {
        name: "versions",
        comment: "Disputes about versions and indices across the widths at which code breaks.",
        tests: { defend: ["CAPDP-23"], judge: ["CAPDP-24"] },
      },
      disputes,
    ),
    runScenario(
      plan,
      {
        name: "most-reads",
        comment: "A delegate's pair from 4,096 reads, and from a read of 4,096.",
        tests: { delegate: ["CAPDP-15"] },
        isLarge: true,
      },
      manyReads,
    ),
    runScenario(
      plan,
      {
        name: "widths",
        comment: "A file's life in matrices of 2 up to 65,536 columns.",
        tests: { ...OF_EACH_ROLE, setup: ["CAPDP-1"] },
        isLarge: true,
      },
      widths,
    ),
  ],
};
