import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

function inspect(input) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["dist/conformance/cli/main.js", "inspect", "-"],
    { input, encoding: "utf8" },
  );
  return { status, output: stdout + stderr };
}
const forged = readFileSync("docs/examples/forged-index.json", "utf8");

test("an honest transcript exits 0", () => {
  expect(inspect(readFileSync("docs/examples/honest-wang-v1.json"))).toEqual({
    status: 0,
    output: expect.stringContaining("ACCEPTED"),
  });
});

test("a challenge with no answer exits 2, and a lone proof is only well-formed", () => {
  const { messages, ...head } = JSON.parse(readFileSync("docs/examples/honest-wang-v1.json", "utf8"));
  expect(inspect(JSON.stringify({ ...head, messages: messages.slice(0, -1) }))).toEqual({
    status: 2,
    output: expect.stringContaining("INCONCLUSIVE: the challenge at messages[6] has no answer"),
  });
  expect(inspect(JSON.stringify(messages[2]))).toEqual({
    status: 0,
    output: expect.stringContaining("WELL-FORMED: only form"),
  });
});

test("a file as PowerShell saves it gives the same result as a clean one", () => {
  const clean = inspect(forged);
  expect(clean).toEqual({ status: 1, output: expect.stringContaining("REJECTED by TREE-7") });
  expect(inspect(Buffer.from(`\ufeff${forged.replaceAll("\n", "\r\n\r\n")}`, "utf16le"))).toEqual(clean);
});

test.each([
  ["a repeated key", forged.replace('"version": 1,', '"version": 1, "version": 1,'), "$.version"],
  ["deep nesting", "[".repeat(1e6), "32"],
  [
    "a field's name that would steer the terminal",
    forged.replace('"comment"', '"\\u001b[2J\\u009b"'),
    "\\u001b[2J\\u009b",
  ],
])("%s is refused by name", (_, text, cause) => {
  const { status, output } = inspect(text);
  expect(status).toBe(1);
  expect(output).toContain("REJECTED by MSG-1");
  expect(output).toContain(cause);
});
