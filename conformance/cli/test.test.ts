import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { afterAll, expect, test, vi } from "vitest";
import type { TestReport } from "../../reference/messages/generated/report.js";
import { schemaErrors } from "../report/report.fixture.js";
import { TOY_ADAPTER } from "../runner/run.fixture.js";
import { shellWord } from "../runner/text.js";

const folder = mkdtempSync(join(tmpdir(), "pdp it's "));
afterAll(() => rmSync(folder, { recursive: true }));
let files = 0;
const scratch = () => join(folder, `${files++}`);
const toy = (mode: string, pids = scratch()) =>
  [process.execPath, TOY_ADAPTER, mode, pids].map(shellWord).join(" ");

function start(adapter: string, ...flags: string[]) {
  const json = scratch();
  const args = ["conformance/cli/pdp.fixture.mjs", "test", "--adapter", adapter, "--json", json, ...flags];
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "ignore"] });
  const exit = new Promise((resolve) => child.on("exit", resolve));
  const done = Promise.all([exit, text(child.stdout)]).then(([status, stdout]) => {
    const report: TestReport = JSON.parse(readFileSync(json, "utf8"));
    expect(schemaErrors(report)).toEqual([]);
    return { status, stdout, report };
  });
  return { child, done };
}

/** The adapters that wrote their pids to the file and still run. A zombie waits only for the system to reap it. */
function survivors(pids: string): string[] {
  const started = readFileSync(pids, "utf8").trim().split("\n");
  const table = execFileSync("ps", ["-A", "-o", "pid=,stat="], { encoding: "utf8" });
  return started.filter((pid) => new RegExp(`^ *${pid} +[^Z ]`, "m").test(table));
}

test.each([
  ["accept", 1, /expected reject, got accept/],
  ["reject", 1, /expected accept, got reject/],
  ["crash", 1, /crashed during verify \(exit status 3\); a crash is not a rejection.*panic: odd number/s],
  ["hang", 1, /timed out after 0.1 s during verify. Unflushed output looks like a hang/],
  ["log", 1, /log line to stdout.*checking \\u001b\[2J/],
  ["banner", 2, /log line to stdout.*toy 1.0 is listening/],
])("the %s adapter exits %i, is told why, and leaves no process", async (mode, expected, cause) => {
  const pids = scratch();
  const flags = ["--suite", "toy/v1", "--give-up-after", "2", "--timeout", mode === "hang" ? "0.1" : "60"];
  const { status, stdout } = await start(toy(mode, pids), ...flags).done;
  expect(stdout).toMatch(cause);
  expect(status).toBe(expected);
  expect(survivors(pids)).toEqual([]);
});

test("an adapter that does not exist exits 2, with a report", async () => {
  const { status, stdout, report } = await start("./no-such-adapter").done;
  expect(stdout).toMatch(/command was not found.*no-such-adapter/s);
  expect([status, report.summary.notRun]).toEqual([2, 21]);
});

test("Ctrl-C writes the report, and kills an adapter that ignores SIGTERM under a wrapper", async () => {
  const pids = scratch();
  const { child, done } = start(`trap '' TERM; ${toy("stubborn", pids)}; true`);
  await vi.waitUntil(() => existsSync(`${pids}.called`), { timeout: 60_000 });
  expect(survivors(pids)).toHaveLength(1);
  child.kill("SIGINT");
  const { status, report } = await done;
  expect(report).toMatchObject({ problems: ["the run was interrupted"], summary: { failed: 0, notRun: 21 } });
  expect(status).toBe(2);
  expect(survivors(pids)).toEqual([]);
});

test("a verifier alone passes, and the verdict says what it covers", async () => {
  const { status, stdout } = await start(toy("verifier")).done;
  expect(stdout).toContain("PASSED: 12 passed, 0 failed, 9 skipped. Partial: covers only the verifier role");
  expect(status).toBe(0);
});

test("the printed command repeats a failure, with its seed and data", async () => {
  const data = scratch();
  writeFileSync(data, Buffer.from([0, 255, 10]));
  const { report } = await start(toy("accept"), "--data", data).done;
  const failed = report.cases.find(({ failure }) => failure);
  expect(failed?.failure?.exchanges[0]?.params).toContain('"size":3');
  const shell = spawn("sh", ["-c", `${failed?.failure?.repeat} --json -`]);
  expect(JSON.parse(await text(shell.stdout))).toMatchObject({ seed: report.seed, cases: [failed] });
});

test("merged shards equal one full run", async () => {
  const adapter = toy("accept");
  const casesOf = async (...flags: string[]) =>
    (await start(adapter, "--seed", "2a", ...flags).done).report.cases;
  const byId = (cases: TestReport["cases"]) => cases.toSorted((a, b) => a.id.localeCompare(b.id));
  const shards = await Promise.all(["1/3", "2/3", "3/3"].map((shard) => casesOf("--shard", shard)));
  expect(byId(shards.flat())).toEqual(byId(await casesOf("--jobs", "2")));
});

test("a known-failing list from PowerShell is read", async () => {
  const list = scratch();
  writeFileSync(list, Buffer.from("\ufeff*odd*\r\n\r\n# parity\r\n", "utf16le"));
  const { status, report } = await start(toy("accept"), "--known-failing", list).done;
  expect([status, report.summary.known]).toEqual([0, 6]);
});
