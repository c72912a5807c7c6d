import { expect, test } from "vitest";
import { Blocked, CaseFailure } from "../cases/case.js";
import { htmlReport } from "../report/html.js";
import { junitReport } from "../report/junit.js";
import { schemaErrors } from "../report/report.fixture.js";
import { terminalReport } from "../report/terminal.js";
import { adapterConnector } from "./adapter.js";
import { PeerLost } from "./connection.js";
import { reportOf, TOY_ADAPTER, toyCase, toyPeer } from "./run.fixture.js";

const throwing = (name, error) =>
  toyCase(`toy/v1/${name}`, { likelyMistake: "A guess.", run: () => Promise.reject(error) });
const blocked = (name, step, checked) => throwing(name, new Blocked("no start", { step }, checked));
const crashing = toyPeer(() => Promise.reject(new PeerLost("crashed", "a trace")));

test("a step fails once, with no guess at the mistake, and blocks the later cases", async () => {
  const report = await reportOf([blocked("a", "x"), blocked("b", "x"), blocked("c", "y")], { jobs: 2 });
  expect(schemaErrors(report)).toEqual([]);
  expect(report.cases.map(({ status, blockedBy }) => blockedBy ?? status)).toEqual([
    "failed",
    "toy/v1/a",
    "failed",
  ]);
  expect(report.headline).toBe("FAILED: 0 passed, 2 failed, 1 skipped (1 blocked).");
  expect(terminalReport(report)).toContain("1 case: blocked by the failure of toy/v1/a");
  expect(terminalReport(report)).not.toContain("likely:");
});

test("a check that held another way passes only if the failed step is reported", async () => {
  const own = throwing("a", new CaseFailure("wrong", undefined, { step: "x" }));
  const { cases } = await reportOf([own, blocked("b", "x", true)]);
  expect(cases).toMatchObject([
    { failure: { likelyMistake: "A guess." } },
    { status: "passed", warning: "no start" },
  ]);
  expect((await reportOf([blocked("b", "x", true)])).verdict).toBe("failed");
});

test("every report tells breaks from robustness findings, and shows warnings", async () => {
  const report = await reportOf([
    throwing("a", new CaseFailure("fell", undefined, { finding: "robustness" })),
    throwing("b", new CaseFailure("cheated", undefined, { finding: "break", likelyMistake: "Another." })),
    toyCase("toy/v1/c", { run: async () => ({ warning: "a loose field" }) }),
  ]);
  expect(schemaErrors(report)).toEqual([]);
  expect(report.headline).toContain("Of the failures: 1 break, 1 robustness finding. 1 warning.");
  for (const render of [terminalReport, htmlReport, junitReport]) {
    for (const text of ["robustness: ", "break: ", "Another.", "a loose field"])
      expect(render(report)).toContain(text);
  }
});

test("a case may go on after a crash, but cannot pass, and its findings do not end the run", async () => {
  const goOn = (name, end) =>
    toyCase(`toy/v1/${name}`, {
      async run({ peer }) {
        const cause = await peer.call("verify", {}).catch((error) => error);
        peer.resume();
        return end(cause);
      },
    });
  const find = (cause) =>
    Promise.reject(new CaseFailure("named", undefined, { finding: "robustness", cause }));
  const cases = [goOn("a", find), goOn("b", find), goOn("c", () => undefined)];
  const report = await reportOf(cases, { connect: crashing, giveUpAfter: 2 });
  expect(report.cases.map(({ failure }) => [failure.cause, failure.stderr])).toEqual([
    ["named", "a trace"],
    ["named", "a trace"],
    ["crashed", "a trace"],
  ]);
});

test("a crash shows the stderr of its own case only", async () => {
  const command = [process.execPath, TOY_ADAPTER, "chatty"];
  const calling = (n) =>
    toyCase(`toy/v1/${n}`, { run: async ({ peer }) => void (await peer.call("verify", { n })) });
  const connect = adapterConnector({ command, timeout: 60, startupTimeout: 60 });
  const { cases } = await reportOf([calling(2), calling(3)], { connect });
  expect(cases[1].failure.stderr).toBe("checking 3");
});
