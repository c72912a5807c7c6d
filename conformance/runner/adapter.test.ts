import { expect, onTestFinished, test } from "vitest";
import { LineBuffer } from "../../reference/adapter/lines.js";
import { adapterConnector } from "./adapter.js";
import { TOY_ADAPTER } from "./run.fixture.js";

async function connect(mode: string, limits = {}) {
  const command = [process.execPath, TOY_ADAPTER, mode] as const;
  const peer = await adapterConnector({ command, timeout: 60, startupTimeout: 60, ...limits })(
    new AbortController().signal,
  );
  onTestFinished(() => peer.close());
  return peer;
}

test("reads a byte-order mark, CRLF and blank lines, and keeps concurrent calls apart", async () => {
  const peer = await connect("windows");
  const replies = await Promise.all([1, 2].map((n) => peer.call("verify", { n })));
  expect(replies.map(({ verdict }) => verdict)).toEqual(["reject", "accept"]);
});

test("starts a new process after a crash and on request", async () => {
  const peer = await connect("crash");
  const pid = async () => (await peer.call("verify", { n: 0 })).pid;
  const pids = [await pid(), await pid()];
  const fault = await peer.call("verify", { n: 1 }).catch((error) => error);
  expect(fault.stderr).toMatch(/panic: odd number$/);
  expect(fault.stderr.length).toBeLessThanOrEqual(4096);
  pids.push(await pid());
  await peer.restart();
  pids.push(await pid());
  expect(new Set(pids).size).toBe(3);
});

test.each([
  ["error", /error -32603.*out of cheese/],
  ["boolean", /verdict must be equal to one of.*"accept","reject"/],
  ["json-log", /log line to stdout/],
  ["blank", /over 1000 blank lines/],
  ["wrong-id", /id 99/],
  ["duplicate", /duplicate key at \$.result.verdict/],
])("the %s adapter gives no verdict", async (mode, message) => {
  await expect((await connect(mode)).call("verify", { n: 1 })).rejects.toThrow(message);
});

test("a reply without its line feed is named in the time-out", async () => {
  await expect((await connect("no-feed", { timeout: 2 })).call("verify", {})).rejects.toThrow("no line feed");
});

test("a fault after the last reply is not lost", async () => {
  const peer = await connect("twice");
  await peer.call("verify", { n: 0 });
  await expect(peer.close()).rejects.toThrow("a reply to no request");
});

test("start-up has its own allowance, and hello is checked", async () => {
  await expect(connect("mute", { startupTimeout: 0.1 })).rejects.toThrow("raise --startup-timeout");
  await expect(connect("protocol-2")).rejects.toThrow("/protocol must be equal to constant: 1");
});

test("lines are joined across chunks, up to the limit", () => {
  const lines = new LineBuffer(4);
  const push = (text: string) => Array.from(lines.push(Buffer.from(text)), String);
  expect(["ab", "cd\n\ne\nf", "ghi"].map(push)).toEqual([[], ["abcd", "", "e"], []]);
  expect(() => push("j")).toThrow("longer than the limit");
});

const callsOf = (...numbers) => numbers.map((n) => ({ method: "verify", params: { n } }));

test("announced calls reach only an adapter that reads ahead", async () => {
  for (const readsAhead of [false, true]) {
    const peer = await connect("count", { readsAhead });
    const calls = callsOf(0, 1, 2);
    peer.announce(calls);
    const replies = [await peer.call("verify", calls[0].params), await peer.call("verify", calls[1].params)];
    expect(replies).toMatchObject([
      { verdict: "accept", calls: 1 },
      { verdict: "reject", calls: 2 },
    ]);
    // The third is never asked for, and its reply must not pass for that of the next call.
    expect(await peer.call("verify", { n: 1 })).toMatchObject({
      verdict: "reject",
      calls: readsAhead ? 4 : 3,
    });
  }
});

test("a crash among announced calls fails the call that caused it, and no other", async () => {
  const peer = await connect("exit", { readsAhead: true });
  const calls = callsOf(0, 2, 1, 4);
  peer.announce(calls);
  const outcomes = [];
  for (const { params } of calls)
    outcomes.push(
      await peer.call("verify", params).then(
        ({ verdict }) => verdict,
        ({ name }) => name,
      ),
    );
  expect(outcomes).toEqual(["accept", "accept", "PeerLost", "accept"]);
});

test("the calls that nobody awaits do not use up the time of the next", async () => {
  const peer = await connect("slow", { readsAhead: true, timeout: 2 });
  peer.announce(callsOf(...Array(25).fill(0)));
  expect(await peer.call("verify", { n: 1 })).toMatchObject({ verdict: "reject" });
});
