import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scratch } from "../../reference/service/service.fixture.js";
import { BLACK_BOX_CASES } from "../black-box/index.js";
import { reportOf } from "../runner/run.fixture.js";
import { checkConfig } from "./config.js";
import { bridgeConnector } from "./index.js";

const PROGRAM = "./program.fixture.sh";
const FOR_A_SHELL = "$(exit 7); `exit 7` * 'a b'";
const CONFIG = {
  blockSize: 16,
  audits: 3,
  updates: ["modify"],
  verifierFiles: ["*.pem", "copy", "used"],
  keygen: [PROGRAM, "keygen"],
  setup: [PROGRAM, "setup", FOR_A_SHELL],
  challenge: [PROGRAM, "challenge", ">", "{challenge}"],
  prove: [PROGRAM, "prove", "<", "{challenge}", ">", "{proof}"],
  verify: ["sh", "{here}/program.fixture.sh", "verify", FOR_A_SHELL],
  update: [PROGRAM, "update", "{index}"],
};

const configWith = (changed) => checkConfig({ ...CONFIG, ...changed }, "conformance/bridge/bridge.json");
const run = (changed, glob, seconds = 60) =>
  reportOf(BLACK_BOX_CASES, {
    connect: bridgeConnector(configWith(changed), seconds),
    run: [`black-box/${glob}`],
  });

test("each side gets its own files only, and what verify uses up is kept", async () => {
  const report = await run(
    {},
    "{honest/3-blocks,fresh/audit-limit,fresh/challenges,*/modify,storage/blocks-lost}",
  );
  expect(report.headline).toMatch(/^PASSED: 6 passed, 0 failed, 0 skipped/);
});

test("arguments arrive as they are, tags are split, and the scratch folder goes", async () => {
  const script = 'printf %s "$1" >stored; printf HHabcd >data.t; pwd >state';
  const changed = {
    setup: ["sh", "-c", script, "{stored}", "$HOME;{size}"],
    storedBlockSize: 4,
    tagFile: "data.t",
    tagHeader: 2,
    tagSize: 2,
  };
  const bridge = await bridgeConnector(configWith(changed), 60)(new AbortController().signal);
  onTestFinished(() => bridge.close());
  const { blocks, tags, state } = await bridge.call("setup", { data: "010203" });
  const text = (hex) => Buffer.from(hex, "hex").toString();
  expect([blocks.map(text), tags.map(text)]).toEqual([
    ["$HOM", "E;3"],
    ["ab", "cd"],
  ]);
  const folder = text(JSON.parse(text(state)).files.state).trim();
  expect(existsSync(folder)).toBe(true);
  await bridge.close();
  expect(existsSync(folder)).toBe(false);
});

test.each([
  [{ setup: ["./missing"] }, /missing was not found/],
  [{ setup: ["./config.ts/inner"] }, /inner was not found/],
  [{ setup: ["../bridge"] }, /bridge is a folder/],
  [{ setup: [".\\program.fixture.sh"] }, /write "\/" between folders/],
  [{ verify: ["cat", "{state}"] }, /It names \{state\}, but no earlier step left it/],
  [{ setup: ["./config.ts"] }, /config.ts is not executable/],
  [{ setup: ["./program.fixture.sh setup"] }, /give each argument as a word of its own/],
  [{ setup: ["sh", "program.fixture.sh"] }, /write "\{here\}\/program.fixture.sh"/],
  [{ challenge: [PROGRAM, "challenge"] }, /wrote no \{challenge\}. If it prints it/],
  [{ verifierFiles: ["*.pem", "used"] }, /Set-up also wrote copy, which no side keeps/],
  [{ tagSize: 4, tagFile: "data.name" }, /the tag file has \d+ bytes/],
  [{ verify: ["sh", "-c", "kill -SEGV $$"] }, /crashed \(signal SIGSEGV\); a crash is not a rejection/],
  [{ verify: ["sh", "-c", "exit 3"] }, /status 3, which is neither 0 nor in rejectStatus/],
  [{ verify: ["sh", "-c", "echo bad sum; exit 3"], rejectStatus: [3] }, /was rejected.*status 3: bad sum/],
])("the config %j is told what is wrong", async (changed, cause) => {
  expect((await run(changed, "honest/2-blocks")).cases[0].failure.cause).toMatch(cause);
});

test.each([
  ["#!/bin/sh\r\nexit 0\r\n", "has Windows line endings"],
  ["#! /no/such/python -u\n", "names the interpreter /no/such/python, which was not found"],
])("the script %j is not called missing", async (text, cause) => {
  const script = join(scratch(), `it's a "script"`);
  writeFileSync(script, text, { mode: 0o755 });
  expect((await run({ keygen: [script] }, "honest/2-blocks")).cases[0].failure.cause).toContain(cause);
});

test("an interrupted run starts no further command", async () => {
  const stopper = new AbortController();
  const bridge = await bridgeConnector(configWith({}), 60)(stopper.signal);
  stopper.abort(new Error("interrupted"));
  await bridge.close();
  await expect(bridge.call("setup", { data: "00" })).rejects.toThrow("interrupted");
});

test("a command that hangs is ended with its children", async () => {
  const { cases } = await run({ keygen: ["sh", "-c", "sleep 1000 & sleep 1000"] }, "honest/2-blocks", 0.05);
  expect(cases[0].failure.cause).toContain("the keygen command timed out after 0.05 s");
});

test.each([
  [{ prove: "./p {data}" }, "prove must be a list of words"],
  [{ prove: ["./p", "{key}"] }, "prove cannot use {key}"],
  [{ verify: ["./p", "{data}"] }, "verify cannot use {data}"],
  [{ verify: ["./p", "&&", "./q"] }, "no shell reads it"],
  [{ prove: ["./p", ">", "../proof"] }, "the name of a file in the scratch folder"],
  [{ verify: ["./p", "{proof"] }, 'verify has "{proof": write "{proof}"'],
  [{ verify: ["./p", "{{proof}}"] }, 'write "{proof}"'],
  [{ verify: ["./p", "{ key }"] }, 'write "{key}"'],
  [{ prove: ["./p", ">{proof}"] }, 'two words, ">", "{proof}"'],
  [{ blocksize: 4 }, 'it has the unknown field "blocksize"'],
  [{ blockSize: "16" }, "blockSize must be integer"],
  [{ updates: [] }, "give both update and updates"],
])("the config %j is refused", (changed, fault) => {
  expect(() => configWith(changed)).toThrow(fault);
});
