/** What `pdp test` says of real mistakes, and the vectors that a user makes or finds. */
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { noise, scratch } from "../../reference/service/service.fixture.js";
import { schemaErrors } from "../report/report.fixture.js";
import { shellWord } from "../runner/text.js";
import { OK, pdp } from "./service.fixture.js";

const REFERENCE = [process.execPath, resolve("dist/conformance/cli/main.js"), "adapter"]
  .map(shellWord)
  .join(" ");
const mutant = (name) => ["--adapter", `${REFERENCE} --mutant ${name}`];

async function reportOf(folder, ...flags) {
  const { status, stdout } = await pdp(folder, "test", "--seed", "1", "--json", "report.json", ...flags);
  const report = JSON.parse(readFileSync(join(folder, "report.json"), "utf8"));
  expect(schemaErrors(report)).toEqual([]);
  return { status, stdout, report };
}

test("a mistake in the tree is laid at the tree's rules, primitives first, with the field that differs", async () => {
  const chosen = [
    "setup/blocks-*",
    "edit-tree/*",
    "verify/blocks-*",
    "attack/forge-*",
    "attack/rollback",
  ].flatMap((glob) => ["--run", `wang/v1/${glob}`]);
  const { stdout, report } = await reportOf(
    scratch(),
    ...mutant("counts-not-hashed"),
    "--suite",
    "wang/v1",
    ...chosen,
  );
  expect(stdout).toMatch(
    /^FAIL wang\/v1\/edit-tree\/.*\n(.*\n)* +field: +\/before\n +expected: +"\w{64}"\n +actual: +"\w{64}"\n +rule: +TREE-1 A file's first tree MUST/,
  );
  expect(stdout).toMatch(/more failures of TREE-1:/);
  const rules = new Set(report.cases.map(({ failure }) => failure?.rule.id));
  expect([rules.has("STATE-3"), rules.has("CHAL-7"), rules.has("WANG-5")]).toEqual([false, false, true]);
  const requirementsOf = (name) => report.cases.find(({ id }) => id === `wang/v1/${name}`).requirements;
  expect(requirementsOf("attack/forge-random")).toEqual(["TAG-4"]);
  expect(requirementsOf("verify/blocks-2")).not.toContain("STATE-3");
});

test("a failure that needs an earlier call says so, and its command repeats it", async () => {
  const folder = scratch();
  // It takes any scalar of a length that it has once accepted.
  const source = `const seen = new Set();
    require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
      const { id, method, params: { bytes } } = JSON.parse(line);
      const isValid = () => seen.has(bytes.length) || (bytes.length === 64 && bytes < "73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001" && seen.add(64));
      const hello = { protocol: 1, name: "cache", suites: [{ suite: "wang/v1", roles: [], features: ["primitives"] }] };
      console.log(JSON.stringify({ jsonrpc: "2.0", id, result: method === "hello" ? hello : { verdict: isValid() ? "accept" : "reject" } }));
    });`;
  writeFileSync(join(folder, "cache.cjs"), source);
  const { stdout, report } = await reportOf(
    folder,
    "--adapter",
    `${shellWord(process.execPath)} cache.cjs`,
    "--suite",
    "wang/v1",
    "--run",
    "wang/v1/decode-scalar/*",
  );
  const { alone, repeat } = report.cases.find(({ id }) => id.endsWith("/order")).failure;
  expect([alone, stdout.includes("depends on earlier calls")]).toEqual(["needs-earlier-cases", true]);
  expect(execFileSync("sh", ["-c", `${repeat} || true`], { cwd: folder, encoding: "utf8" })).toMatch(
    /^FAIL wang\/v1\/decode-scalar\/order\n/,
  );
});

test("--quick says what it left out, and exposures are counted until they are asked for", async () => {
  const folder = scratch();
  const flags = ["--suite", "wang", "--quick", "--run", "*/attack/rollback", "--run", "*/sweep/*"];
  const { stdout, report } = await reportOf(folder, ...flags);
  expect(report.headline).toMatch(/^PASSED: 2 passed.* Quick: the \d+ cases of the sweep/);
  expect(stdout).toMatch(/^1 exposure .*\n +to list them: .* --exposures\n/);
  expect((await reportOf(folder, ...flags, "--exposures")).stdout).toContain("wang/paper/attack/rollback: ");
});

test("--explore shrinks a disagreement to a vector that fails the mistake and passes the reference", async () => {
  const folder = scratch();
  const { status, stdout } = await reportOf(
    folder,
    ...mutant("tree-not-rebalanced"),
    "--suite",
    "wang/v1",
    "--run",
    "*/explore/*",
    "--explore",
    "200",
  );
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/shrunk in [1-9]\d* steps .*pdp-findings.wang-v1-seed-1\.json/),
  ]);
  expect(
    (await reportOf(folder, ...mutant("tree-not-rebalanced"), "--vectors", "pdp-findings")).report.summary
      .failed,
  ).toBe(1);
  expect((await reportOf(folder, "--vectors", "pdp-findings")).report).toMatchObject({
    verdict: "passed",
    summary: { passed: 1 },
  });
});

test("--explore says how much it tried", async () => {
  const { stdout, status } = await reportOf(
    scratch(),
    "--suite",
    "capdp/v1",
    "--run",
    "*/explore/*",
    "--explore",
    "1",
  );
  expect([status, stdout]).toEqual([0, expect.stringMatching(/[1-9]\d* calls gave no disagreement/)]);
});

test("vectors of one's own hold the user's file at the user's sizes, valid and invalid", async () => {
  const folder = scratch();
  writeFileSync(join(folder, "in"), noise(1000));
  const flags = ["vectors", "generate", "--out", "own", "--data", "in", "--block-size", "300"];
  expect(await pdp(folder, ...flags, "--suite", "mb", "--copies", "2")).toMatchObject(OK);
  expect(readdirSync(join(folder, "own/mb/v1"))).toEqual(["owner.json", "prover.json", "verifier.json"]);
  const { groups } = JSON.parse(readFileSync(join(folder, "own/mb/v1/owner.json"), "utf8"));
  const setup = groups
    .flatMap(({ params, vectors }) => vectors.map((each) => ({ ...params, ...each.params })))
    .find(({ data }) => data);
  expect(setup).toMatchObject({
    data: readFileSync(join(folder, "in"), "hex"),
    parameters: { blockSize: 300, copies: 2 },
  });
  expect(await reportOf(folder, "--vectors", "own")).toMatchObject(OK);
  expect((await reportOf(folder, "--vectors", "own/mb/v1", "--fail-fast", ...mutant("TAG-4"))).status).toBe(
    1,
  );

  expect((await pdp(folder, ...flags, "--suite", "wang/v1", "--copies", "2")).stderr).toMatch(
    /wang\/v1 does not take .*unknown field "copies"/,
  );
  expect((await pdp(folder, ...flags)).stderr).toContain("--suite");
  writeFileSync(join(folder, "own/other.json"), "{}");
  expect(await pdp(folder, "test", "--vectors", "own")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/other.json is not a vector file/),
  });
});

test("a bad day: a paper suite's own vectors, a parameter given twice, a finding that cannot be saved", async () => {
  const folder = scratch();
  writeFileSync(join(folder, "in"), "x");
  const flags = ["vectors", "generate", "--out", "own", "--data", "in", "--suite", "wang/paper"];
  expect(await pdp(folder, ...flags)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^wang\/paper: [1-9]\d* vectors, all valid/),
  });
  expect(await reportOf(folder, "--vectors", "own")).toMatchObject(OK);
  expect(await pdp(folder, ...flags, "--block-size", "8", "--parameter", "blockSize=9")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("blockSize is given both"),
  });

  const source = `require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
      const { id, method } = JSON.parse(line);
      const result = { protocol: 1, name: "errs", suites: [{ suite: "wang/v1", roles: [], features: ["primitives"] }] };
      console.log(JSON.stringify({ jsonrpc: "2.0", id, ...(method === "hello" ? { result } : { error: { code: 1, message: "not written yet" } }) }));
    });`;
  writeFileSync(join(folder, "errs.cjs"), source);
  const adapter = ["--adapter", `${shellWord(process.execPath)} errs.cjs`];
  const exploring = ["--suite", "wang/v1", "--run", "*/explore/*", "--explore", "1", "--findings", "in/x"];
  expect(await reportOf(folder, ...adapter, ...exploring)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/not written yet.*The vector was not saved: cannot write in.x/),
  });
});
