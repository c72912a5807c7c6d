import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";

const MAIN = "dist/conformance/cli/main.js";
const pdp = (args: string[], input?: Buffer) =>
  spawnSync(process.execPath, [MAIN, ...args], { encoding: "utf8", input });

test("every command's help has an example", () => {
  const commands = pdp(["--help"])
    .stdout.split("Commands:")[1]
    ?.split("\n\n")[0]
    ?.match(/(?<=^ {2})(?!help)[a-z]+/gm);
  expect(commands).toContain("test");
  for (const command of commands ?? []) {
    expect(pdp([command, "--help"])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/Examples?:/),
    });
  }
});

test.each([
  [["tset"], "unknown command 'tset'"],
  [["test", "--shard", "4/3"], "I from 1 to N"],
  [["test", "--seed", "xyz"], "hex digits"],
  [["test", "--timeout", "0"], "seconds above 0"],
  [["test", "--suite", "no\x1bne"], "'no\\u001bne' matches no suite"],
  [["test", "--suite", "wang/v1", "--known-failing", "-"], "line 1 is not valid UTF-8"],
])("%j exits 2 with one line", (args, cause) => {
  const { status, stderr } = pdp(args, Buffer.from("café", "latin1"));
  expect(stderr).toMatch(/^pdp: .*\n$/);
  expect(stderr).toContain(cause);
  expect(status).toBe(2);
});

test("a reader that has left is no error", async () => {
  const child = spawn(process.execPath, [MAIN, "test", "--suite", "wang/v1", "--list"]);
  child.stdout.destroy();
  expect(await Promise.all([text(child.stderr), once(child, "exit")])).toEqual(["", [0, null]]);
});
