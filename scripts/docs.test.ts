import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { parseSpec } from "../conformance/review/requirements.js";

const under = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
const pages = ["README.md", "conformance/adapters/go/README.md", ...["docs", "spec"].flatMap(under)].filter(
  (path) => path.endsWith(".md"),
);
const texts = new Map(pages.map((page) => [page, readFileSync(page, "utf8")]));
const { sections } = parseSpec(texts);

test.each(pages)("the links of %s lead somewhere", (page) => {
  const prose = texts.get(page).replace(/^```[\s\S]*?^```/gm, "");
  const links = [...prose.matchAll(/\]\((?!https?:)([^)\s]+)\)/g)].map(([, link]) => link);
  const dead = links.filter((link) => {
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(page), path) : page;
    return anchor ? !sections.includes(`${target}#${anchor}`) : !existsSync(target);
  });
  expect(dead).toEqual([]);
});
