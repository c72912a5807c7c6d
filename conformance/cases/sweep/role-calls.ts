/** An honest call of each method of the three roles. */
import type { ReadRequest, Selection } from "../../../reference/messages/generated/core.js";
import type { Message } from "../../../reference/messages/message.js";
import { schemaFault } from "../../../reference/messages/schema.js";
import { toHex } from "../../../reference/primitives/bytes.js";
import type { Holding, Shapes, Suite } from "../../../reference/schemes/suite.js";
import type { BlockRecord } from "../../../reference/structures/edits.js";
import { type JsonPath, valueAt } from "../../adversaries/json.js";
import { EVERY_BLOCK, everyIndex, type TestFile } from "../../adversaries/test-file.js";
import { SCHEMAS } from "../schemas.js";
import {
  asSigning,
  type Call,
  challengeCall,
  commitCall,
  following,
  onProver,
  pinCall,
  prepareCall,
  proveCall,
  proveUpdateCall,
  readCall,
  setupCall,
  storeCall,
  verifyCall,
  verifyReadCall,
  verifyUpdateCall,
} from "../vectors/calls.js";
import type { Derivation } from "./derived.js";
import { formsOf } from "./fields.js";
import type { CallMaker, HonestRun, SweptSuite } from "./honest-run.js";

type Params = Call["params"];

const MOST_READ = 4096;
const STATE: JsonPath = ["anchor", "state"];

/** Whether a definition of the suite's schema admits a field. */
export function hasField({ schema }: Suite, definition: string, name: string): boolean {
  const file = SCHEMAS.get(schema.$id);
  const node = file?.$defs[definition];
  return (
    file !== undefined &&
    node !== undefined &&
    formsOf({ file, node }).some((form) => form.node.properties?.[name])
  );
}

/** Above every schema's limit on the sizes that a prover allocates by. */
const ABSURD_SIZE = 2 ** 24;

/** The server's side of a call whose anchor may have been changed. Its state has passed no schema. */
function heldUnder({ holding }: TestFile, params: Params): Holding {
  if (
    Object.values(valueAt<object>(params, [...STATE, "parameters"])).some(
      (size) => Number(size) > ABSURD_SIZE,
    )
  )
    throw new RangeError("no prover holds such a file");
  return { ...holding, state: valueAt(params, STATE) };
}

/** The proof follows from the challenge, which is answered whatever state it names. */
function answering(run: HonestRun, file: TestFile): Derivation {
  const { prover } = run.suite;
  return {
    path: ["proof"],
    from: [["challenge"]],
    compute(params) {
      const challenge = valueAt<Message>(params, ["challenge"]);
      return prover.respond(
        file.holding,
        challenge,
        prover.query(file.holding, challenge),
        run.seed("audit"),
      );
    },
  };
}

const executed = (run: HonestRun, holding: Holding, params: Params) =>
  run.suite.prover.execute(holding, valueAt<Shapes["request"]>(params, ["request"]), run.seed("update"));

/** The update proof follows from the request. */
export const provingUpdate = (run: HonestRun, file = run.file): Derivation => ({
  path: ["proof"],
  from: [["request"]],
  compute: (params) => executed(run, heldUnder(file, params), params).proof,
});

/** The new state's root and count follow from the request's edits, with no check of those. */
export function leadingToState(run: HonestRun, { holding } = run.file): Derivation[] {
  const growth = { insert: 1, modify: 0, delete: -1 };
  const from = [["request", "edits"]];
  return [
    { path: ["state", "root"], from, compute: (params) => run.rootOf(executed(run, holding, params).lookup) },
    {
      path: ["state", "blockCount"],
      from,
      compute: (params) =>
        valueAt<Shapes["request"]>(params, ["request"]).edits.reduce(
          (n, { op }) => n + growth[op],
          holding.records.length,
        ),
    },
  ];
}

/** An upload's root and count follow from its records. */
function sealingRecords({ suite, first }: HonestRun): Derivation[] {
  const [records, state] = [
    ["upload", "records"],
    ["upload", "state"],
  ];
  const sealed = (params: Params): Message =>
    suite.owner.finishSetup(
      first.secretKey,
      { ...suite.summarize(valueAt(params, state)), parameters: first.parameters },
      valueAt<BlockRecord[]>(params, records),
    ).state;
  return ["root", "blockCount"].map((name) => ({
    path: [...state, name],
    from: [records, [...state, "fileId"]],
    compute: (params) => valueAt(sealed(params), [name]),
  }));
}

/** A read and an audit of the file, and the anchor that is offered for it. Each of them shows a change. */
export function evidenceOf(run: HonestRun, file: TestFile): Call[] {
  const request: ReadRequest = { indices: everyIndex(file).slice(0, MOST_READ) };
  const seed = run.seed("evidence");
  const challenge = run.suite.verifier.challenge(file.anchor, EVERY_BLOCK, seed);
  return [
    { method: "prove", params: { challenge, seed: toHex(seed) } },
    { method: "read", params: { request } },
    ...(run.suite.prover.publish ? [{ method: "publish", params: {} }] : []),
  ];
}

/** Keys and files of the sizes between the small and the largest are left to the scenario of sizes. */
export function isSmall({ inputs, suite }: HonestRun, params: Params): boolean {
  const honest = new Map<string, unknown>(Object.entries(inputs.keyParameters ?? inputs.parameters));
  const grown = (given: unknown): [string, unknown][] =>
    Object.entries(given ?? {}).filter(
      ([name, value]) => value > Number(honest.get(name)) + 1 && Number.isInteger(value),
    );
  return [params.parameters, params.secretKey].every((given) =>
    grown(given).every(([name, value]) =>
      schemaFault(suite.schema, "Parameters", { ...inputs.parameters, [name]: value }),
    ),
  );
}

const ownersCall = (run: HonestRun, call: Call) => ({
  ...call,
  admits: (params: Params) => isSmall(run, params),
});

const auditCalls = (suffix: string, select: (run: HonestRun) => Selection, isFirst = false): CallMaker[] => [
  {
    name: `challenge-${suffix}`,
    method: "challenge",
    ...(isFirst ? { commits: ["anchor"] } : { varies: ["selection"] }),
    make: (run) => challengeCall(run.file, select(run), run.seed("audit")),
  },
  {
    name: `prove-${suffix}`,
    method: "prove",
    commits: isFirst ? ["challenge"] : [],
    make: (run) => proveCall(run.file, run.audit(select(run))),
  },
  {
    name: `verify-${suffix}`,
    method: "verify",
    ...(isFirst ? { commits: ["proof", "challenge"], repeats: ["anchor"] } : { varies: ["challenge"] }),
    make: (run) => ({ ...verifyCall(run.file, run.audit(select(run))), derived: [answering(run, run.file)] }),
  },
];

/** A challenge for the file before its update, and the notice that answers it after. */
export function outdatedAudit(run: HonestRun, selection = run.counted): Params {
  const { challenge, seed } = run.audit(selection);
  return {
    anchor: run.file.anchor,
    challenge,
    proof: run.suite.prover.prove(run.update.after.holding, challenge, seed),
  };
}

/** Where a key takes seconds to make, only the calls that must be rejected are tried. */
const keygenCall = ({ fixedKey }: SweptSuite): CallMaker => ({
  name: "keygen",
  method: "keygen",
  ...(fixedKey && { varies: ["parameters"] }),
  make: (run) => ({
    params: { parameters: run.inputs.parameters, seed: toHex(run.seed("same key")) },
    admits: (params) =>
      fixedKey
        ? Boolean(schemaFault(run.suite.schema, "Parameters", params.parameters))
        : isSmall(run, params),
  }),
});

const OF_EVERY_SUITE: readonly CallMaker[] = [
  {
    name: "setup",
    method: "setup",
    commits: ["parameters"],
    make: (run) => ownersCall(run, setupCall(run.first)),
  },
  {
    name: "store",
    method: "store",
    make(run) {
      const earlier = run.once("earlier file", () => run.setUp(run.seed("earlier"), Uint8Array.of(1)));
      const call = following(storeCall(earlier), "valid", storeCall(run.first));
      return { ...call, derived: sealingRecords(run), evidence: evidenceOf(run, earlier) };
    },
  },
  ...auditCalls("listed", (run) => run.listed, true),
  ...auditCalls("counted", (run) => run.counted),
  { name: "read", method: "read", make: (run) => readCall(run.file, run.readRequest) },
  {
    name: "verify-read",
    repeats: ["anchor"],
    method: "verifyRead",
    commits: ["proof"],
    make: (run) => verifyReadCall(run.file, run.readRequest),
  },
  {
    name: "prepare-update",
    repeats: ["secretKey"],
    method: "prepareUpdate",
    make: (run) => ownersCall(run, prepareCall(run.file, run.inputs.operations, run.seed("update"))),
  },
  {
    name: "prove-update",
    repeats: ["request"],
    method: "proveUpdate",
    make: (run) => ({ ...proveUpdateCall(run.file, run.update), evidence: evidenceOf(run, run.file) }),
  },
  {
    name: "verify-update",
    repeats: ["anchor"],
    method: "verifyUpdate",
    make: (run) => ({ ...verifyUpdateCall(run.file, run.update), derived: [provingUpdate(run)] }),
  },
  {
    name: "sign-update",
    repeats: ["anchor", "secretKey"],
    method: "signUpdate",
    make: (run) => ({
      ...ownersCall(run, asSigning(run.file, verifyUpdateCall(run.file, run.update))),
      derived: [provingUpdate(run)],
    }),
  },
  {
    name: "commit",
    method: "commit",
    commits: ["request", "state"],
    make: (run) => ({
      ...commitCall(run.file, run.update),
      derived: leadingToState(run),
      evidence: evidenceOf(run, run.file),
    }),
  },
];

/** A challenge for the state before the update. */
const outdatedChallenge = (suffix: string, select: (run: HonestRun) => Selection): CallMaker => ({
  name: `prove-${suffix}`,
  method: "prove",
  varies: ["challenge"],
  repeats: ["challenge"],
  make: (run) => proveCall(run.update.after, run.audit(select(run))),
});

const lastCopyListed = (run: HonestRun): Selection => ({ ...run.listed, copy: run.readRequest.copy });

const OF_SIGNED_STATES: readonly CallMaker[] = [
  {
    name: "verify-read-of-no-copy",
    method: "verifyRead",
    varies: ["anchor"],
    within: "parameters",
    make: (run) => verifyReadCall(run.file, { indices: [...run.inputs.indices] }),
  },
  {
    name: "verify-deletion",
    method: "verifyUpdate",
    varies: ["proof"],
    repeats: ["proof"],
    make(run) {
      const { file, update } = run.with({
        operations: [
          { op: "insert", index: 0, block: "" },
          { op: "delete", index: 0 },
        ],
      });
      return verifyUpdateCall(file, update);
    },
  },
  {
    name: "store-again",
    method: "store",
    varies: ["upload"],
    repeats: ["upload"],
    make: (run) => ({
      ...onProver(run.update.after, "store", { upload: run.first.upload }),
      derived: sealingRecords(run),
      evidence: evidenceOf(run, run.update.after),
    }),
  },
  {
    name: "commit-again",
    repeats: ["request", "state"],
    method: "commit",
    make: (run) => ({
      ...commitCall(run.update.after, run.update),
      evidence: evidenceOf(run, run.update.after),
    }),
  },
  outdatedChallenge("outdated", (run) => run.listed),
  {
    name: "verify-notice",
    repeats: ["challenge"],
    method: "verify",
    varies: ["challenge", "proof"],
    make: (run) => ({ params: outdatedAudit(run) }),
  },
];

const PIN: CallMaker = {
  name: "pin",
  repeats: ["anchor"],
  method: "pin",
  commits: ["fileId", "after"],
  make: (run) => pinCall(run.file, run.update.anchor, run.file.commits.length),
};

const CODED: readonly CallMaker[] = [
  {
    name: "setup-coded",
    method: "setup",
    varies: ["parameters"],
    make: (run) => ownersCall(coded(run), setupCall(coded(run).first)),
  },
  {
    name: "challenge-coded",
    within: "parameters",
    method: "challenge",
    varies: ["anchor"],
    make: (run) => challengeCall(coded(run).first, { count: 1 }, run.seed("audit")),
  },
];

/** Three blocks of 32 bytes, which is just enough for a code of 93. */
const coded = (run: HonestRun): HonestRun =>
  run.once("coded", () =>
    run.withParameters(
      { blockSize: 32, dataLength: 93 },
      { data: run.randomness.stream("coded").bytes(96), history: [] },
    ),
  );

export function roleCalls(plan: SweptSuite, suite: Suite): CallMaker[] {
  if (suite.insecure) return [keygenCall(plan), ...OF_EVERY_SUITE];
  return [
    keygenCall(plan),
    ...OF_EVERY_SUITE,
    ...OF_SIGNED_STATES,
    ...(suite.verifier.pin ? [PIN] : []),
    ...(hasField(suite, "Parameters", "dataLength") ? CODED : []),
    ...(hasField(suite, "Challenge", "copy")
      ? [
          ...auditCalls("listed-copy", lastCopyListed),
          outdatedChallenge("copy-outdated", lastCopyListed),
          ...auditCalls("counted-copy", (run) => ({ ...run.counted, copy: 0 })),
        ]
      : []),
  ];
}
