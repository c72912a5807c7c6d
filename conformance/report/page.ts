/** The frame of the HTML report, and a template tag under which all that is filled in stays text. */
import { printable } from "../runner/text.js";

/** Markup that {@link html} made. */
export class Markup {
  constructor(readonly source: string) {}
}

type Content = Markup | string | number | false | undefined | readonly Content[];

function render(content: Content): string {
  if (content === undefined || content === false) return "";
  if (content instanceof Markup) return content.source;
  if (typeof content === "object") return content.map(render).join("");
  return printable(`${content}`).replace(/[&<>"']/g, (found) => `&#${found.charCodeAt(0)};`);
}

export function html(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.map((part, index) => part + render(contents[index])).join(""));
}

/** A block of text that keeps its lines. */
export function preformatted(text: string): Markup {
  return html`<pre>${text.split(/\r?\n/).map((line) => html`${line.replaceAll("\t", "  ")}\n`)}</pre>`;
}

const STYLE = html`
:root { color-scheme: light dark; --page: #fff; --ink: #1c2127; --quiet: #59626d; --line: #d5dae0; --panel: #f4f6f8;
  --good: #14632e; --good-back: #e3f5e8; --bad: #a8121f; --bad-back: #fde9e9; --warn: #744c00; --warn-back: #fff3d1; --link: #0a56b8; }
@media (prefers-color-scheme: dark) {
  :root { --page: #12161b; --ink: #e3e8ee; --quiet: #9aa5b1; --line: #343c46; --panel: #1b2129;
    --good: #7ddc98; --good-back: #14301e; --bad: #ff9d9d; --bad-back: #3f181b; --warn: #f0c660; --warn-back: #372c0e; --link: #82b8ff; }
}
* { box-sizing: border-box; }
body { max-width: 84rem; margin: 0 auto; padding: 1rem 1rem 3rem; font: 1rem/1.5 system-ui, sans-serif;
  background: var(--page); color: var(--ink); overflow-wrap: anywhere; }
header { padding: 1rem 1.25rem; border-left: 6px solid; border-radius: 6px; }
header p { margin: .25rem 0 0; color: var(--ink); }
h1 { margin: 0; font-size: 1.4rem; line-height: 1.3; }
h2 { margin: 2rem 0 .5rem; font-size: 1.2rem; }
a { color: var(--link); }
nav { display: flex; flex-wrap: wrap; gap: .25rem 1.25rem; margin-top: 1rem; }
code, pre { font: .85rem/1.45 ui-monospace, monospace; }
pre { margin: .25rem 0; padding: .5rem .75rem; max-height: 18rem; overflow: auto; white-space: pre-wrap; background: var(--panel); border-radius: 4px; }
.command { user-select: all; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; font-size: .85rem; overflow-wrap: normal; }
th, td { padding: .3rem .4rem; border: 1px solid var(--line); text-align: center; }
thead th { vertical-align: top; white-space: nowrap; background: var(--panel); }
tr > :first-child { position: sticky; left: 0; text-align: left; background: var(--panel); }
@media (min-width: 48rem) { tbody th, td div { white-space: nowrap; } }
small { display: block; font-weight: normal; }
details { margin: .5rem 0; padding: .5rem .75rem; border: 1px solid var(--line); border-radius: 6px; }
summary { cursor: pointer; }
dt { margin-top: .6rem; font-size: .85rem; font-weight: 600; color: var(--quiet); }
dd, dl { margin: 0; }
ul { padding-left: 1.25rem; }
.grid { display: grid; grid-template-columns: repeat(auto-fill, minmax(9.5rem, 1fr)); gap: .35rem; padding: 0; list-style: none; }
.grid li { padding: .3rem .6rem; border: 1px solid var(--line); border-radius: 4px; font-size: .9rem; }
:target:not(section) { outline: 2px solid var(--link); }
.good { color: var(--good); background: var(--good-back); }
.bad { color: var(--bad); background: var(--bad-back); }
.warn { color: var(--warn); background: var(--warn-back); }
.quiet { color: var(--quiet); }
`;

/** A whole document that runs no script and loads nothing. */
export function page(title: string, body: Markup): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
${body}
</body>
</html>
`.source;
}
