import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, test } from "vitest";
import { shellWord } from "../runner/text.js";
import { blackBox } from "./run.fixture.js";

const page = readFileSync("docs/black-box.md", "utf8");
const fenced = (language) => page.split(`\`\`\`${language}\n`)[1].split("```")[0];

const folder = mkdtempSync(join(tmpdir(), "pdp-tutorial-"));
symlinkSync(resolve("node_modules"), join(folder, "node_modules"));
afterAll(() => rmSync(folder, { recursive: true }));

function run(source) {
  const path = join(folder, "adapter.mjs");
  writeFileSync(path, source);
  return blackBox("--adapter", [process.execPath, path].map(shellWord).join(" "));
}

test("the tutorial's adapter fails as the page says", async () => {
  const { failed, terminal } = await run(fenced("js"));
  const named = /cases fail: (.*)/.exec(page)[1].match(/(?<=`)[\w/-]+(?=`)/g);
  expect(failed).toEqual(named);
  // A loaded machine makes fewer further audits.
  const uncounted = (text) => text.replace(/all \d+ audits/g, "all audits");
  expect(uncounted(terminal)).toContain(uncounted(fenced("text")));
});

test("it passes once mended", async () => {
  const [before, after] = fenced("diff").match(/(?<=^[-+]).*/gm);
  const { status, failed } = await run(fenced("js").replace(before, after));
  expect({ status, failed }).toEqual({ status: 0, failed: [] });
});
