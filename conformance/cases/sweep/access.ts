/** Grants over time and in numbers: each bound at each width, each right, and what a prover has to remember. */
import type { Grant, Right } from "../../../reference/messages/generated/grant.js";
import { range } from "../../../reference/primitives/lists.js";
import { MAX_REQUEST_LIFETIME } from "../../../reference/structures/grant.js";
import { changed, flipBit, type JsonPath, valueAt } from "../../adversaries/json.js";
import { type Call, storeCall } from "../vectors/calls.js";
import { type Asking, authorizeCall, grantOf, NOW, revocationCall } from "./grant-calls.js";
import { type HonestRun, runScenario, type SweptSuite } from "./honest-run.js";
import type { Scenario } from "./scenario.js";
import { ASIDE, type Script } from "./script.js";
import { Variations } from "./variations.js";

const LAST_TIME = Number.MAX_SAFE_INTEGER;
const MAX_CONTENT = 2 ** 20;

/** Adds calls of `authorize`, each under a nonce of its own unless it is told one. */
function gate(script: Script, run: HonestRun) {
  script.valid("the upload", storeCall(run.first), ASIDE);
  const judge = (name: string, call: Call, reason?: string): void =>
    void (reason ? script.invalid(name, call, reason) : script.valid(name, call));
  return {
    judge,
    ask: (name: string, asking: Asking, reason?: string, nonce = name): void =>
      judge(name, authorizeCall(run, nonce, asking), reason),
  };
}

/** The clock only ever moves on, as a prover may insist. */
function times(script: Script, run: HonestRun): void {
  const { ask } = gate(script, run);
  for (const now of [
    0,
    999,
    2 ** 16 - 1,
    2 ** 24,
    999_999_999,
    2 ** 31 - 1,
    2 ** 32 - 1,
    9_999_999_999,
    2 ** 40,
    LAST_TIME - 301,
  ]) {
    const at = (what: string): string => `at ${now}, ${what}`;
    const until = (expires: number): Grant => grantOf(run, { expires });
    ask(at("a request that expires then"), { now, expires: now }, "GRANT-7");
    ask(at("a request that expires a second later"), { now, expires: now + 1 });
    ask(at("a request of the longest life"), { now, expires: now + MAX_REQUEST_LIFETIME });
    ask(
      at("a request that lives a second longer"),
      { now, expires: now + MAX_REQUEST_LIFETIME + 1 },
      "GRANT-8",
    );
    ask(at("a request that never expires"), { now, expires: LAST_TIME }, "GRANT-8");
    ask(at("a grant that expires then"), { now, grant: until(now) }, "GRANT-14");
    ask(at("a grant that expired at 0"), { now, grant: until(0) }, "GRANT-14");
    ask(at("a grant that expires before its request"), { now, grant: until(now + 1) });
    ask(at("a grant that never expires"), { now, grant: until(LAST_TIME) });
  }
}

/** Where a time overflows in seconds, milliseconds, microseconds or nanoseconds, or passes the year 9999. */
const FAR_TIMES = [
  2 ** 31,
  2 ** 32,
  9_223_372_037,
  18_446_744_074,
  253_402_300_800,
  8_640_000_000_001,
  9_223_372_036_855,
  2 ** 48,
];

/** Each of those times against each other, as the clock and as an expiry. */
function farApart(script: Script, run: HonestRun): void {
  const { ask } = gate(script, run);
  for (const now of [NOW, ...FAR_TIMES]) {
    for (const expires of [NOW, ...FAR_TIMES]
      .map((time) => time + 100)
      .filter((time) => time !== now + 100)) {
      ask(
        `at ${now}, a grant that expires at ${expires}`,
        { now, grant: grantOf(run, { expires }) },
        expires > now ? undefined : "GRANT-14",
      );
      ask(
        `at ${now}, a request that expires at ${expires}`,
        { now, expires },
        expires > now ? "GRANT-8" : "GRANT-7",
      );
    }
    ask(`at ${now}, a request`, { now });
    ask(
      `at ${now}, that request again`,
      { now: now + 1, expires: now + 150 },
      "GRANT-16",
      `at ${now}, a request`,
    );
  }
}

function rights(script: Script, run: HonestRun): void {
  const { ask, judge } = gate(script, run);
  const granted: Grant["rights"][] = [["audit"], ["read"], ["audit", "read"]];
  for (const open of [false, true]) {
    for (const right of ["audit", "read", "write"] as Right[]) {
      const name = `to ${right} ${open ? "an open" : "a closed"} file`;
      const isFree = open && right === "audit";
      ask(`${name}, as the owner`, { right, open });
      judge(
        `${name}, with no request`,
        changed(authorizeCall(run, name, { right, open }), ["params", "request"], () => undefined),
        isFree ? undefined : "GRANT-4",
      );
      for (const each of granted) {
        const isGranted = isFree || each.some((one) => one === right);
        ask(
          `${name}, with a grant to ${each.join(" and ")}`,
          { right, open, grant: grantOf(run, { rights: each }) },
          isGranted ? undefined : "GRANT-13",
        );
      }
    }
  }
  // The rules for a grant hold whoever the requester is.
  const owner = run.signer("owner").publicKey;
  const byOwner = (grant: Grant): Call =>
    resealed(
      run,
      authorizeCall(run, `owner with ${grant.expires}`, { grant }),
      ["request", "requester"],
      owner,
    );
  judge("the owner with another's grant", byOwner(grantOf(run)), "GRANT-12");
  judge(
    "the owner with an expired grant to itself",
    byOwner(grantOf(run, { holder: owner, expires: NOW })),
    "GRANT-14",
  );
  judge("the owner with a grant to itself", byOwner(grantOf(run, { holder: owner })));
  for (const length of [0, 2 ** 16 + 1, MAX_CONTENT]) {
    const call = authorizeCall(run, `content ${length}`, { content: "ab".repeat(length) });
    if (length > 0)
      judge(
        `${length} bytes of content, the last changed`,
        changed(call, ["params", "content"], flipBit),
        "GRANT-6",
      );
    judge(`${length} bytes of content`, call);
  }
}

function resealed(run: HonestRun, call: Call, path: JsonPath, value: unknown): Call {
  return new Variations(run.honestCall({ name: "", method: call.method, make: () => call })).resealed(
    path,
    value,
  );
}

function replays(script: Script, run: HonestRun): void {
  const { ask, judge } = gate(script, run);
  const grant = grantOf(run);
  ask("an audit of an open file", { grant, open: true }, undefined, "once");
  ask("its request, once the file is closed", { grant }, undefined, "once");
  ask("that request on the open file", { grant, open: true }, undefined, "once");
  ask("its nonce with other content", { grant, content: "00" }, "GRANT-16", "once");
  ask("its nonce with another expiry", { grant, expires: NOW + 300 }, "GRANT-16", "once");
  ask("its nonce under another grant", { grant: grantOf(run, {}, "second") }, "GRANT-16", "once");
  ask(
    "its nonce with another right",
    { grant: grantOf(run, { rights: ["read"] }), right: "read" },
    "GRANT-16",
    "once",
  );
  ask("its nonce from another requester", {}, undefined, "once");
  ask("the owner's request again", {}, "GRANT-16", "once");
  const used = authorizeCall(run, "once", { grant });
  for (const byte of [0, -1]) {
    const path = ["request", "nonce"];
    judge(
      `its nonce with byte ${byte} changed`,
      resealed(run, used, path, flipBit(valueAt(used.params, path), byte)),
    );
  }
  script.invalid(
    "a rejected upload",
    changed(storeCall(run.first), ["params", "upload", "state", "signature"], flipBit),
    "STATE-3",
    ASIDE,
  );
  script.valid(
    "a commit",
    { method: "commit", params: { request: run.update.request, state: run.update.state } },
    ASIDE,
  );
  ask("that request after a rejected upload and a commit", { grant }, "GRANT-16", "once");

  ask("a request of a short life", { expires: NOW + 5 }, undefined, "short");
  ask("a request of the longest life", { expires: NOW + 300 }, undefined, "long");
  ask("the short one's nonce in its last second", { now: NOW + 4 }, "GRANT-16", "short");
  ask("the short one's nonce once it has expired", { now: NOW + 5 }, undefined, "short");
  ask("that nonce again", { now: NOW + 6 }, "GRANT-16", "short");
  ask("a request that comes later", { now: NOW + 299 });
  ask("the long one in its last second", { now: NOW + 299, expires: NOW + 300 }, "GRANT-16", "long");

  const [now, many] = [NOW + 400, 1030];
  for (const at of range(many)) ask(`request ${at} of ${many}`, { now });
  for (const at of [0, 1, many >> 1, many - 1])
    ask(`request ${at} of ${many}, again`, { now }, "GRANT-16", `request ${at} of ${many}`);
}

function revocations(script: Script, run: HonestRun): void {
  const { ask, judge } = gate(script, run);
  const grant = grantOf(run);
  for (const byte of [0, -1]) {
    judge(
      `a revocation of its id with byte ${byte} changed`,
      revocationCall(run, { ...grant, grantId: flipBit(grant.grantId, byte) }),
    );
  }
  ask("a grant whose neighbours are revoked", { grant });
  const grants = [grant, ...range(259).map((at) => grantOf(run, {}, `grant ${at}`))];
  for (const [at, each] of grants.entries()) judge(`revocation ${at}`, revocationCall(run, each));
  script.valid(
    "a commit",
    { method: "commit", params: { request: run.update.request, state: run.update.state } },
    ASIDE,
  );
  for (const at of [0, 1, 130, 259])
    ask(`revoked grant ${at} of 260`, { grant: grants[at], now: NOW + 1000 }, "GRANT-15");
  const later = { now: NOW + 10 ** 8 };
  ask(
    "a revoked id with other terms, years later",
    { ...later, grant: grantOf(run, { expires: LAST_TIME }) },
    "GRANT-15",
  );
  ask("another grant of that holder", { ...later, grant: grantOf(run, { expires: LAST_TIME }, "kept") });
}

export const accessScenarios = (plan: SweptSuite): Scenario[] => [
  runScenario(
    plan,
    {
      name: "times",
      comment: "Each bound on a request's and a grant's life, at times up to 2^53.",
      tests: { authorize: ["GRANT-7", "GRANT-8", "GRANT-14"] },
    },
    (script, run) => {
      times(script, run);
      farApart(script, run);
    },
  ),
  runScenario(
    plan,
    {
      name: "rights",
      comment: "Each right for each party, on an open and a closed file.",
      tests: { authorize: ["GRANT-4", "GRANT-6", "GRANT-12", "GRANT-13"] },
    },
    rights,
  ),
  runScenario(
    plan,
    {
      name: "replays",
      comment: "What counts as a used request, for how long, and among 1,030.",
      tests: { authorize: ["GRANT-16"] },
    },
    replays,
  ),
  runScenario(
    plan,
    {
      name: "revocations",
      comment: "260 revocations, which outlast commits and years.",
      tests: { authorize: ["GRANT-15"] },
    },
    revocations,
  ),
];
