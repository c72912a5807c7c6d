import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { blackBox } from "./run.fixture.js";

const FOLDER = "conformance/adapters/python";
const python = (words: string) => ["--adapter", `python3 ${FOLDER}/${words}`];
const listed = (script: string) =>
  execFileSync("python3", [`${FOLDER}/${script}`], { encoding: "utf8" })
    .trim()
    .split("\n")
    .map((line) => line.split(/\s+/));
const faults = listed("faulty.py");

const STATIC = /^(update|rollback|copies)\//;

test.concurrent.each([
  ["hao", /^copies|tag-altered|residues|audit-limit/],
  ["tokens", /^copies|tag-altered|residues|insert/],
  ["spots", /residues|audit-limit/, STATIC],
  ["ranges", /residues|tag-altered/, STATIC],
  ["sums", /audit-limit/, STATIC],
])("%s passes every case that its features allow, with no warning", async (example, lacks, more = lacks) => {
  const { status, failed, skipped, report } = await blackBox(...python(`${example}.py`));
  expect({ status, failed }).toEqual({ status: 0, failed: [] });
  // Which edits apply depends on the form of the proof.
  const unexplained = (name) => ![lacks, more, /fields-cut/].some((pattern) => pattern.test(name));
  expect(skipped.filter(unexplained)).toEqual([]);
  expect(report.cases.filter(({ warning }) => warning)).toEqual([]);
});

test.concurrent.each(listed("sound.py"))("%s, a sound variant of %s, passes", async (name) => {
  const { status, failed, report } = await blackBox(...python(`sound.py ${name}`));
  expect({ status, failed }).toEqual({ status: 0, failed: [] });
  expect(report.cases.some(({ warning }) => warning)).toBe(name !== "single-bytes");
});

/** What the report has to say of a fault, where its case can find several things. */
const NAMED = {
  "prefix-compared": /^break the server lost .* all but the first 1 byte\(s\) cut off/,
  "one-byte-suffices": /^break .*for one of the 256 values of that byte/,
  "field-prefix-compared": /^break .*proof\.answers\[\*\]\.mac emptied/,
  "answers-not-counted": /^break the server lost the .* proof\.answers (cut to|without) its/,
  "crash-hides-answers": /^break .*Beside this break.*proof\.answers emptied, the adapter crashed/,
  "crash-on-empty": /^robustness given an empty proof, the adapter crashed during verify/,
  "crash-on-empty-list": /^robustness given a proof with proof\.answers emptied, the adapter crashed/,
  "root-as-leaf": /^break .*proof\.leaf set to .* the extra data.*, and proof\.path emptied/,
  "zero-sums-undecoded": /^break .*proof\.sigma filled with 0xff, and every other computed value zeroed/,
  "length-from-proof": /^break .*12 byte\(s\) of 0x00/,
  "crash-hides-64-bytes": /^break the server flipped the lowest bit of byte 64 .*never caught/,
  "tiny-file-unchecked": /^break the server changed byte 0 of a 1-byte file/,
  "four-byte-challenge": /differ in at most 32 bits/,
  "four-byte-seed-field": /differ in at most 32 bits/,
  "secret-from-data": /^two processes made the same state for the same data/,
  "secret-from-fixed-seed": /^two processes made states that share/,
  "wide-sectors": /^break .*residues of its 32-byte big-endian sectors modulo the declared modulus/,
  "wide-sectors-undeclared": /^break .*residues of its 20-byte big-endian sectors modulo the group order/,
  "sample-undeclared": /^the server .*caught only sometimes.*`sample`.*with replacement/,
  "prover-crashes-on-loss": /^robustness after the server dropped the last block.*crashed during prove/,
  "prover-hangs-on-loss": /^robustness after the server dropped the last block.*timed out/,
};

const BY_GROUP = {
  honest: /^an honest proof.* was rejected/,
  fresh: /is the same as|was made, where/,
  replay: /^break the verifier accepted/,
};

test("the page counts the faulty variants", () => {
  expect(readFileSync("docs/black-box.md", "utf8")).toContain(`all ${faults.length},`);
  expect(faults.map(([name]) => name)).toEqual(expect.arrayContaining(Object.keys(NAMED)));
});

test.concurrent.each(faults)("%s, a fault in %s, is caught by %s", async (name, _, meant) => {
  const flags = ["--run", `black-box/${meant}`, "--timeout", name.includes("hangs") ? "5" : "60"];
  const { status, report } = await blackBox(...python(`faulty.py ${name}`), ...flags);
  const [{ failure, warning }] = report.cases;
  expect(status).toBe(meant === "fresh/secrets" ? 0 : 1);
  // The case's own finding, and not a variant that is merely broken.
  const said = warning ?? [failure.finding, failure.cause, failure.likelyMistake].join(" ").trim();
  expect(said).toMatch(
    NAMED[name] ?? BY_GROUP[meant.split("/")[0]] ?? /^break the server .*, and passed all/,
  );
  if (failure) {
    expect(failure.likelyMistake).toBeTruthy();
    expect(failure.repeat).toMatch(/test --black-box --adapter .* --seed [0-9a-f]{64}$/);
  }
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
