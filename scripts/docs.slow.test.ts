import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";

const pythonIn = (page) => /^```python\n([\s\S]*?)^```/m.exec(readFileSync(page, "utf8"))[1];

test("the program that uses the vectors without Node runs", () => {
  expect(execFileSync("python3", ["-c", pythonIn("docs/vectors.md")], { encoding: "utf8" })).toBe(
    "6 vectors passed\n",
  );
});

test("the first adapter passes the cases that its page names", () => {
  const folder = mkdtempSync(join(tmpdir(), "pdp-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "adapter.py"), pythonIn("docs/adapters.md"));
  const flags = ["--adapter", "python3 adapter.py", "--suite", "wang/v1", "--run", "wang/v1/decode-scalar/*"];
  const main = join(process.cwd(), "dist/conformance/cli/main.js");
  expect(
    execFileSync(process.execPath, [main, "test", ...flags], { cwd: folder, encoding: "utf8" }),
  ).toContain("6 passed, 0 failed");
});
