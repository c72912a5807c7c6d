import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../../reference/service/service.fixture.js";
import { MAIN } from "../black-box/run.fixture.js";
import { shellWord } from "../runner/text.js";

const section = readFileSync("docs/black-box.md", "utf8")
  .split("\n## A program that works on files")[1]
  .split("\n## ")[0];
const fenced = (language) =>
  [...section.matchAll(new RegExp(`\`\`\`${language}\n([^\`]*)`, "g"))].map(([, text]) => text);

/** A folder in which the package is installed. */
function installed() {
  const folder = scratch();
  mkdirSync(join(folder, "node_modules/.bin"), { recursive: true });
  symlinkSync(resolve(), join(folder, "node_modules/pdp-conformance"));
  const launcher = `#!/bin/sh\nexec ${[process.execPath, resolve(MAIN)].map(shellWord).join(" ")} "$@"\n`;
  writeFileSync(join(folder, "node_modules/.bin/pdp"), launcher, { mode: 0o755 });
  return folder;
}

test("the tutorial's C program passes through the bridge, and fails with wide sectors, as the page says", () => {
  const cwd = installed();
  const env = { ...process.env, npm_config_offline: "true" };
  const shell = (script) => spawnSync("sh", ["-ec", script], { cwd, env, encoding: "utf8" });
  const [build, run, widen] = fenced("sh");
  writeFileSync(join(cwd, "bridge.json"), fenced("json")[0]);
  expect(shell(build)).toMatchObject({ status: 0, stderr: "" });
  expect(shell(run)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`${/It ends with `(.*)`/.exec(section)[1]}\n`),
  });
  const { status, stdout } = shell(widen);
  expect(status).toBe(1);
  expect(stdout).toContain(/says that `(.*?)`/.exec(section)[1]);
  expect(stdout).toMatch(/repeat: .* --bridge wide.json --run black-box\/storage\/residues --seed/);
});
