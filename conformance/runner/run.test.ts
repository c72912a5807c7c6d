import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { CaseFailure } from "../cases/case.js";
import { PeerLost } from "./connection.js";
import { catalogueOf, reportOf, toyCase, toyPeer } from "./run.fixture.js";
import { selectCases } from "./select.js";
import { shellWord } from "./text.js";

const failing = (id: string) => toyCase(id, { run: () => Promise.reject(new CaseFailure("wrong")) });
const many = (count: number) => Array.from({ length: count }, (_, n) => toyCase(`toy/v1/${n}`));
const crashing = toyPeer(() => Promise.reject(new PeerLost("crashed")));

const IDS = ["wang/paper/tag/forged", "wang/v1/tag/forged-sum", "wang/v1/ok", "wang-rsa/v1/ok"];
const CATALOGUE = catalogueOf(IDS.map((id) => toyCase(id)));

test.each([
  [{ suite: ["*/v1"] }, [1, 2, 3]],
  [{ suite: ["wang/*"] }, [0, 1, 2]],
  [{ suite: ["wang"] }, [0, 1, 2]],
  [{ suite: ["*"] }, [0, 1, 2, 3]],
  [{ suite: ["wang-rsa/v1", "wang/{paper,none}"] }, [0, 3]],
  [{ run: ["*forged*"] }, [0, 1]],
  [{ run: ["wang/v?/**", "wang/v1/ok"] }, [1, 2]],
  [{ suite: ["*/v1"], run: ["*/ok"] }, [2, 3]],
])("selects %j", (filters, expected) => {
  expect(selectCases(CATALOGUE, filters).cases.map(({ id }) => IDS.indexOf(id))).toEqual(expected);
});

test("a filter that matches nothing is refused with a hint", () => {
  expect(() => selectCases(CATALOGUE, { suite: ["wang/v2"] })).toThrow("the suites are wang/paper");
  expect(() => selectCases(CATALOGUE, { run: ["forged"] })).toThrow("try '*forged*'");
  expect(() => selectCases(CATALOGUE, { run: ["*?".repeat(30)] })).toThrow("6 stars");
});

test("results keep the cases' order when jobs finish out of order", async () => {
  const cases = [30, 0, 10, 0].map((wait, n) =>
    toyCase(`toy/v1/${n}`, { run: () => sleep(wait, undefined) }),
  );
  const finished: string[] = [];
  const report = await reportOf(cases, { jobs: 3, onResult: ({ id }) => finished.push(id) });
  expect(report.cases.map(({ id }) => id)).toEqual(cases.map(({ id }) => id));
  expect(finished.toSorted()).toEqual(cases.map(({ id }) => id));
});

test("gives up on a peer that is always lost, unless the failures are known", async () => {
  expect((await reportOf(many(2000), { connect: crashing })).summary).toMatchObject({
    failed: 5,
    notRun: 1995,
  });
  const known = await reportOf(many(9), { connect: crashing, list: "toy/*" });
  expect(known).toMatchObject({ verdict: "passed", summary: { known: 9, notRun: 0 } });
});

test("a case cannot pass by catching a crash", async () => {
  const careless = toyCase("toy/v1/a", {
    run: ({ peer }) =>
      peer.call("verify", {}).then(
        () => undefined,
        () => undefined,
      ),
  });
  expect((await reportOf([careless], { connect: crashing })).cases[0]?.failure?.cause).toBe("crashed");
});

test("stops at the first failure on request", async () => {
  const report = await reportOf([toyCase("toy/v1/a"), failing("toy/v1/b"), toyCase("toy/v1/c")], {
    stopAtFirstFailure: true,
  });
  expect(report).toMatchObject({ verdict: "failed", summary: { passed: 1, failed: 1, notRun: 1 } });
});

test("the record of a failing case is bounded", async () => {
  const chatty = toyCase("toy/v1/a", {
    async run({ peer }) {
      for (let n = 0; n < 20; n++) await peer.call("put", { n, blocks: Array(1000).fill("ab".repeat(1e5)) });
      throw new CaseFailure("wrong");
    },
  });
  const { failure } = (await reportOf([chatty])).cases[0] ?? {};
  expect(failure?.omittedExchanges).toBe(12);
  expect(failure?.exchanges.at(-1)?.params).toContain('"n":19');
  expect(JSON.stringify(failure).length).toBeLessThan(40_000);
});

test.each([
  ["# why\r\n\r\n  toy/v1/bad  # ours\r\n*/worse", undefined],
  ["*/bad\n*/worse\ntoy/v1/good", "toy/v1/good passed, but is on the known-failing list"],
  ["*/bad\n*/worse\n*/gone", "line 3 of the known-failing list matches no case"],
])("the known-failing list %j is strict", async (list, problem) => {
  const cases = [toyCase("toy/v1/good"), failing("toy/v1/bad"), failing("toy/paper/worse")];
  for (const suite of [[], ["toy/v1"]]) {
    const { verdict, problems } = await reportOf(cases, { list, suite });
    expect(verdict).toBe(problem ? "failed" : "passed");
    expect(problems).toEqual(problem ? [expect.stringContaining(problem)] : []);
  }
});

test("skips are counted, and fail a run in which nothing else happened or a named suite is missing", async () => {
  const skipped = [
    toyCase("toy/v1/a", { role: "owner" }),
    toyCase("toy/v1/b", { feature: "x" }),
    toyCase("other/v1/a"),
  ];
  expect((await reportOf(skipped)).problems).toEqual(["nothing was checked: every case was skipped"]);
  const cases = [...skipped, toyCase("toy/v1/c", { role: "verifier" })];
  expect((await reportOf(cases, { suite: ["*/v1"] })).headline).toBe(
    "PASSED: 1 passed, 0 failed, 3 skipped. Partial: covers only the verifier role of toy/v1.",
  );
  const named = await reportOf(cases, { suite: ["toy/v1", "other/v1"] });
  expect(named).toMatchObject({
    verdict: "failed",
    problems: [expect.stringContaining("other/v1 is not supported")],
  });
});

test("a shell reads back each quoted word", () => {
  const words = ["plain", "", "a b", "it's", '"$HOME" `id` \\n *', "~", "μ", "a\n\x1b'\\\u202e"];
  const printed = execFileSync("bash", ["-c", `printf '%s\\0' ${words.map(shellWord).join(" ")}`], {
    encoding: "utf8",
  });
  expect(printed.split("\0")).toEqual([...words, ""]);
});
