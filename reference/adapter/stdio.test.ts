import { execFileSync, spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { mcl } from "../primitives/mcl.js";
import { createEndpoint } from "./endpoint.js";
import { linesOf } from "./lines.js";
import { lineOf, respond } from "./stdio.js";

const call = createEndpoint(mcl);
const answer = (line) => respond(call, Buffer.from(line));
const ask = (method, params) => answer(JSON.stringify({ jsonrpc: "2.0", id: 7, method, params }));

test.each([
  ["an unknown method", "constructor", {}, -32601],
  ["an unknown suite", "publish", { suite: "other/v1" }, -32602],
  ["missing parameters", "verify", { suite: "wang/v1" }, -32602],
  ["a proof before any file", "publish", { suite: "wang/v1" }, -32602],
])("%s is an error, and no verdict", async (_, method, params, code) => {
  expect(await ask(method, params)).toMatchObject({ id: 7, error: { code } });
});

test("a malformed message is a rejection that names its requirement", async () => {
  const { result } = await ask("verify", { suite: "wang/v1", anchor: {}, challenge: {}, proof: {} });
  expect(result).toEqual({ verdict: "reject", reason: 'MSG-1: Anchor lacks the field "suite"' });
});

test("a line that is not a request gets an error, and a notification gets nothing", async () => {
  expect(await answer("{")).toMatchObject({ id: null, error: { code: -32700 } });
  expect(await answer("[]")).toMatchObject({ id: null, error: { code: -32600 } });
  expect(await answer('{"jsonrpc":"2.0","method":"hello"}')).toBeUndefined();
});

test("a response that fits no line becomes an error that names the limit", () => {
  const response = { jsonrpc: "2.0", id: 7, result: { data: "00".repeat(100) } };
  expect(JSON.parse(lineOf(response).join(""))).toEqual(response);
  expect(JSON.parse(lineOf(response, 200).join(""))).toMatchObject({
    id: 7,
    error: { message: expect.stringContaining("200 bytes") },
  });
});

const SEPARATORS = "a\u2028b\u2029c\u0085d";

test("only a line feed ends a line, wherever the chunks are cut", async () => {
  const chunks = [...Buffer.from(`${SEPARATORS}\r\v\fe\n\nlast`)].map((byte) => Buffer.of(byte));
  const lines = [];
  for await (const line of linesOf(chunks, 100)) lines.push(`${line}`);
  expect(lines).toEqual([`${SEPARATORS}\r\v\fe`, "", "last"]);
});

test("the adapter reads a request with other line separators in it, and escapes them in its response", () => {
  const input = `{"jsonrpc":"2.0",\r"id":"${SEPARATORS}","method":"none"}\r\n`;
  const output = `${execFileSync(process.execPath, ["dist/conformance/cli/main.js", "adapter"], { input })}`;
  expect(JSON.parse(output)).toMatchObject({ id: SEPARATORS, error: { code: -32601 } });
  expect(output).toMatch(/^[ -~]+\n$/);
});

test("the adapter answers requests that come together, each in its turn", () => {
  const ids = Array.from({ length: 3000 }, (_, id) => id);
  const input = ids.map((id) => `{"jsonrpc":"2.0","id":${id},"method":"none"}\n\n`).join("");
  const output = `${execFileSync(process.execPath, ["dist/conformance/cli/main.js", "adapter"], { input })}`;
  expect(
    output
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line).id),
  ).toEqual(ids);
});

test("a crash loses no response to the calls that came with it", () => {
  const program = `import { serveStdio } from "./dist/reference/adapter/stdio.js";
    await serveStdio((method) => (method === "crash" ? process.kill(process.pid, "SIGKILL") : {}));`;
  const input = ["a", "b", "crash"].map((id) => `{"jsonrpc":"2.0","id":"${id}","method":"${id}"}\n`).join("");
  const { stdout } = spawnSync(process.execPath, ["--input-type=module", "--eval", program], { input });
  expect(`${stdout}`.match(/"id":"\w+"/g)).toEqual(['"id":"a"', '"id":"b"']);
});
