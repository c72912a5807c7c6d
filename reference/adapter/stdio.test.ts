import { expect, test } from "vitest";
import { mcl } from "../primitives/mcl.js";
import { createEndpoint } from "./endpoint.js";
import { lineOf, respond } from "./stdio.js";

const call = createEndpoint(mcl);
const ask = (method, params) => respond(call, JSON.stringify({ jsonrpc: "2.0", id: 7, method, params }));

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
  expect(await respond(call, "{")).toMatchObject({ id: null, error: { code: -32700 } });
  expect(await respond(call, "[]")).toMatchObject({ id: null, error: { code: -32600 } });
  expect(await respond(call, '{"jsonrpc":"2.0","method":"hello"}')).toBeUndefined();
});

test("a response that fits no line becomes an error that names the limit", () => {
  const response = { jsonrpc: "2.0", id: 7, result: { data: "00".repeat(100) } };
  expect(JSON.parse(lineOf(response))).toEqual(response);
  expect(JSON.parse(lineOf(response, 200))).toMatchObject({
    id: 7,
    error: { message: expect.stringContaining("200 bytes") },
  });
});
