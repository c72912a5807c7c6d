import { expect, test } from "vitest";
import { SUITE_IDS } from "../suites/catalogue.js";
import { blackBox, MAIN } from "./run.fixture.js";

test.concurrent.each(SUITE_IDS.filter((id) => id.endsWith("/v1")))("%s passes as a black box", async (id) => {
  const { status, failed, skipped } = await blackBox("--suite", id);
  expect({ status, failed }).toEqual({ status: 0, failed: [] });
  expect(skipped.filter((name) => !/^copies\/|tag-altered|audit-limit|residues/.test(name))).toEqual([]);
});

test("gritti/paper fails on replay", async () => {
  const { status, report } = await blackBox("--suite", "gritti/paper", "--run", "*/replay/*");
  expect(status).toBe(1);
  expect(report.cases.map(({ failure }) => failure?.cause)).toEqual([
    "the verifier accepted the proof of an earlier audit",
    "the verifier accepted the proof for a later challenge",
  ]);
});

test.each([
  ["gritti/paper", "fields-filled", /a compressed identity/],
  ["wang/v1 --mutant identity-sigma-passes", "fields-filled", /a compressed identity/],
])("an edit of a proof breaks %s", async (subject, name, edit) => {
  const adapter = `node ${MAIN} adapter --black-box ${subject}`;
  const { report } = await blackBox("--adapter", adapter, "--run", `black-box/proof/${name}`);
  expect(report.cases[0].failure).toMatchObject({ finding: "break", cause: expect.stringMatching(edit) });
});
