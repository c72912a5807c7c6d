/** Reads the requirements out of the Markdown in spec/. */
import { readdirSync, readFileSync } from "node:fs";
import { packageFile } from "../cases/package-file.js";

export interface Requirement {
  readonly id: string;
  /** The page and heading, as in `spec/core.md#tree`. */
  readonly section: string;
  readonly text: string;
  /** Why no case can show it, if the spec says so. */
  readonly notObservable?: string;
}

export interface Spec {
  readonly requirements: readonly Requirement[];
  readonly sections: readonly string[];
  /** Each MUST that has no id of its own. */
  readonly faults: readonly string[];
}

const ID = /^(?:[-*] |\d+\. )?\*\*([A-Z][A-Z0-9]*-[1-9]\d*)\*\* (.*)$/;
const BINDING = /\b(MUST|SHALL|REQUIRED)\b/;
const NOT_OBSERVABLE = /\(Not observable: (.+?)\.?\)[*_]$/;

/** The anchor that GitHub gives a heading. */
const slug = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

/** Paragraphs, list items, table rows and headings, each on one line, and without the code blocks. */
const blocksOf = (markdown: string): string[] =>
  markdown
    .replace(/^```[\s\S]*?^```/gm, "")
    .split(/\r?\n(?:\s*\r?\n|(?=[-*] |\d+\. |[|#]))/)
    .map((block) => block.trim().replace(/\s*\n\s*/g, " "));

export function parseSpec(pages: ReadonlyMap<string, string>): Spec {
  const requirements: Requirement[] = [];
  const sections: string[] = [];
  const faults: string[] = [];
  for (const [page, markdown] of pages) {
    let section = page;
    for (const block of blocksOf(markdown)) {
      const [, heading] = /^#+ (.*)$/.exec(block) ?? [];
      const [, id, text = ""] = ID.exec(block) ?? [];
      if (heading !== undefined) {
        const anchor = `${page}#${slug(heading)}`;
        const repeats = sections.filter((earlier) => earlier.replace(/-\d+$/, "") === anchor).length;
        section = repeats > 0 ? `${anchor}-${repeats}` : anchor;
        sections.push(section);
      } else if (id !== undefined) {
        if (requirements.some((earlier) => earlier.id === id))
          faults.push(`${section} defines ${id} a second time`);
        requirements.push({ id, section, text, notObservable: NOT_OBSERVABLE.exec(text)?.[1] });
      } else if (BINDING.test(block) && !block.includes("BCP 14")) {
        faults.push(`${section} has a MUST with no id: ${block.slice(0, 80)}`);
      }
    }
  }
  return { requirements, sections, faults };
}

/** The spec that ships with the package. */
export function readSpec(): Spec {
  const pages = readdirSync(packageFile("spec/"), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `spec/${name.replaceAll("\\", "/")}`)
    .sort();
  return parseSpec(new Map(pages.map((page) => [page, readFileSync(packageFile(page), "utf8")])));
}
