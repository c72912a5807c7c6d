import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { blackBox } from "./run.fixture.js";

const FOLDER = "conformance/adapters/python";
const python = (words: string) => ["--adapter", `python3 ${FOLDER}/${words}`];
const NO_TAGS_OR_COPIES = ["storage/tag-altered", "copies/lost", "copies/duplicated"];

const faults = execFileSync("python3", [`${FOLDER}/faulty.py`], { encoding: "utf8" })
  .trim()
  .split("\n")
  .map((line) => line.split(/\s+/));

test.concurrent.each([
  ["hao", ["fresh/audit-limit"]],
  ["tokens", ["update/insert", "rollback/insert"]],
])("%s passes every case that its features allow", async (example, undeclared) => {
  const { status, failed, skipped } = await blackBox(...python(`${example}.py`));
  expect({ status, failed, skipped }).toEqual({
    status: 0,
    failed: [],
    skipped: [...NO_TAGS_OR_COPIES, ...undeclared],
  });
});

test("there are at least ten faulty variants", () => {
  expect(faults.length).toBeGreaterThanOrEqual(10);
});

test.concurrent.each(faults)("%s, a fault in %s, is caught by %s", async (name, _, meant) => {
  const { status, report } = await blackBox(...python(`faulty.py ${name}`), "--run", `black-box/${meant}`);
  const { cause, likelyMistake, repeat } = report.cases[0].failure;
  expect(status).toBe(1);
  // The case's own finding, and not a variant that is merely broken.
  const finding = {
    honest: /^an honest proof.* was rejected/,
    fresh: /is the same as|was made, where/,
    proof: name.startsWith("crash") ? /crashed during verify/ : /^the verifier accepted/,
    replay: /^the verifier accepted/,
  }[meant.split("/")[0]];
  expect(cause).toMatch(finding ?? /^the server .*, and passed/);
  expect(likelyMistake).toBeTruthy();
  expect(repeat).toMatch(/test --black-box --adapter .* --seed [0-9a-f]{64}$/);
});

test("hao does not cover a block's leading zeros, as its documentation says", () => {
  const script = `
import hao
file = hao.setup("00" * 97 + "ab" * 95)
asked = hao.challenge(file["state"])
proof = hao.prove(["", "ab" * 95], [], file["extra"], asked["challenge"])["proof"]
print(hao.verify(asked["state"], asked["challenge"], proof)["verdict"])`;
  expect(execFileSync("python3", ["-c", script], { cwd: FOLDER, encoding: "utf8" })).toBe("accept\n");
});
