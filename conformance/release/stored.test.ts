import { createHash } from "node:crypto";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../../reference/service/service.fixture.js";
import { OK, pdp, startServer } from "../cli/service.fixture.js";
import { readJson, released } from "./released.fixture.js";

const SCHEMES = ["wang", "wang-rsa", "gritti", "tb", "mb", "mur", "capdp"];
const CONTENT_PATH = released("content.txt");
const CONTENT = readFileSync(CONTENT_PATH, "utf8");

const entryPath = (folder, name) =>
  join(folder, "home", "files", createHash("sha256").update(name).digest("hex"), "entry.json");

/** Serves a copy of a scheme's store to a copy of its home. */
async function reopen(scheme) {
  const folder = scratch();
  cpSync(released(scheme), folder, { recursive: true });
  const { url } = await startServer(folder);
  // The URL in the data names a port that is no longer ours.
  const run = (...args) => pdp(folder, ...args, "--server", url);
  async function succeed(...args) {
    const result = await run(...args);
    expect(result, result.stdout + result.stderr).toMatchObject(OK);
    return result;
  }
  async function expectHeld(target, version, content = CONTENT) {
    const audit = await succeed("audit", ...target, "--all");
    expect(audit.stdout).toContain(`at version ${version} (${scheme}/v1)`);
    const get = await succeed("get", ...target, "--out", "copy");
    expect(readFileSync(join(folder, "copy"), "utf8")).toBe(content);
    // A warning would tell of a bad copy, or of a pin that was not read.
    expect(audit.stderr + get.stderr).toBe("");
  }
  return { folder, run, succeed, expectHeld };
}

test.each(SCHEMES)("a released file in %s/v1 is audited, read and updated", async (scheme) => {
  const { folder, succeed, expectHeld } = await reopen(scheme);
  await expectHeld(["settled"], 1);
  const changed = `${CONTENT.replace("Line 2", "Line 8")}One more line.\n`;
  writeFileSync(join(folder, "changed"), changed);
  await succeed("update", "settled", "changed");
  await expectHeld(["settled"], 2, changed);
});

test("an update that the release signed is completed by the next command", async () => {
  const { expectHeld } = await reopen("tb");
  await expectHeld(["pending"], 1);
});

test.each([
  ["cut-before-signing", /resuming at block 4 of 5/],
  ["cut-after-signing", /^$/],
])("the released put %s is completed", async (name, notice) => {
  const { folder, succeed, expectHeld } = await reopen("gritti");
  const { fileId } = readJson(entryPath(folder, name));
  const options = ["--name", name, "--suite", "gritti/v1", "--block-size", "64"];
  const { stdout, stderr } = await succeed("put", CONTENT_PATH, ...options);
  expect(stdout).toContain(fileId);
  expect(stderr).toMatch(notice);
  await expectHeld([name], 0);
});

test.each(["mb", "capdp"])("a released grant in %s/v1 serves an audit and a read", async (scheme) => {
  const { expectHeld } = await reopen(scheme);
  await expectHeld(["--grant", "grant.json"], 1);
});

test("a grant that the release revoked stays revoked", async () => {
  const { run } = await reopen("mb");
  const result = await run("audit", "--grant", "revoked-grant.json");
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("GRANT-15") });
});

test("a released transcript is accepted", async () => {
  const { stdout } = await pdp(".", "inspect", released("wang", "transcript.json"), "--json", "-");
  expect(JSON.parse(stdout)).toMatchObject({ verdict: "accepted" });
});

test("a changed field in a home is noticed", async () => {
  const { folder, expectHeld } = await reopen("wang");
  const path = entryPath(folder, "settled");
  const { settled, ...entry } = readJson(path);
  writeFileSync(path, JSON.stringify({ ...entry, acknowledged: settled }));
  await expect(expectHeld(["settled"], 1)).rejects.toThrow("entry.json");
});

test("changed records in a store are noticed", async () => {
  const { folder, expectHeld } = await reopen("wang");
  const path = join(folder, "store", "records", "0");
  writeFileSync(path, readFileSync(path, "latin1").replaceAll("Line", "Lime"), "latin1");
  await expect(expectHeld(["settled"], 1)).rejects.toThrow("FAILED");
});
