import { expect, test } from "vitest";
import { toyCase, toyPeer } from "./run.fixture.js";
import { runCases } from "./run.js";

async function eventsOf(options) {
  const events = [];
  const known = (id, more) => toyCase(id, { calls: () => [{ method: "verify", params: { id } }], ...more });
  const cases = [
    known("toy/v1/a"),
    known("toy/v1/skipped", { role: "owner" }),
    known("toy/v1/b"),
    toyCase("toy/v1/live"),
    known("toy/v1/c"),
    toyCase("toy/v1/script", { prepare: () => events.includes("prepare") || events.push("prepare") }),
  ];
  const note = (what, { id }) => events.push(`${what} ${id.split("/").at(-1)}`);
  const peer = toyPeer(async (_, params) => note("call", params) && { verdict: "accept" });
  const announce = (calls) => calls.map(({ params }) => note("announce", params));
  const connect = async (signal) => ({ ...(await peer(signal)), announce });
  await runCases({ cases, connect, seed: new Uint8Array(32), ...options });
  return events.join(", ");
}

test("known calls are announced up to the next case that may make others, and scripts are begun at once", async () => {
  expect(await eventsOf({})).toBe(
    "prepare, announce a, announce b, call a, call b, call live, announce c, call c, call script",
  );
});

test("a run that stops at its first failure does nothing ahead", async () => {
  expect(await eventsOf({ stopAtFirstFailure: true })).toBe("call a, call b, call live, call c, call script");
});
