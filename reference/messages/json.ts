/** Strict JSON: RFC 8259, without duplicate keys or deep nesting. */

/** The deepest nesting of arrays and objects that {@link parseJson} reads. */
export const MAX_JSON_DEPTH = 32;

/** The text is not strict JSON. The message names the place and the mend, and quotes no value. */
export class JsonError extends Error {
  override readonly name = "JsonError";
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids exactly these in a string
const STRING_STOP = /["\\\u0000-\u001f]/g;
const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;
const LITERAL = /-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?|true|false|null/y;

function pathStep(step: string | number): string {
  if (typeof step === "number") return `[${step}]`;
  if (/^[A-Za-z_]\w{0,63}$/.test(step)) return `.${step}`;
  return `[${JSON.stringify(step.length > 64 ? `${step.slice(0, 64)}...` : step)}]`;
}

/** Checks the text in one pass and builds nothing, which leaves the values to the far quicker `JSON.parse`. */
class Scanner {
  private at = 0;
  private readonly path: (string | number)[] = [];

  /** With `skipsStrings`, a string ends at its next quote, and is not checked. */
  constructor(
    private readonly text: string,
    private readonly skipsStrings = false,
  ) {}

  document(): void {
    if (this.peek() === undefined) this.fail("no JSON value", "supply one");
    this.value();
    if (this.peek() !== undefined) this.fail("text after the JSON value", "keep one value only");
  }

  private fail(fault: string, mend: string): never {
    let line = 1;
    let start = 0;
    for (let i = this.text.indexOf("\n"); i >= 0 && i < this.at; i = this.text.indexOf("\n", start)) {
      line++;
      start = i + 1;
    }
    const path = this.path.map(pathStep).join("");
    throw new JsonError(`${fault} at $${path} (line ${line}, column ${this.at - start + 1}): ${mend}`);
  }

  private expected(mend: string): never {
    if (this.at >= this.text.length) this.fail("the JSON ends early", "check that it was saved whole");
    this.fail("invalid JSON", mend);
  }

  /** Skips white space and returns the next character. */
  private peek(): string | undefined {
    for (; ; this.at++) {
      const next = this.text[this.at];
      if (next !== " " && next !== "\n" && next !== "\r" && next !== "\t") return next;
    }
  }

  private take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  private match(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  private value(): void {
    const next = this.peek();
    if (next === '"') this.string();
    else if (next === "{" || next === "[") this.container(next === "{");
    else if (!this.match(LITERAL)) {
      this.expected("write a value here; JSON has no comments, single quotes or trailing commas");
    }
  }

  private container(isObject: boolean): void {
    if (this.path.length >= MAX_JSON_DEPTH) {
      this.fail(`nesting deeper than ${MAX_JSON_DEPTH} levels`, "no message is this deep, so flatten it");
    }
    const close = isObject ? "}" : "]";
    this.at++;
    if (this.take(close)) return;
    const keys = isObject ? new Set<string>() : undefined;
    let index = 0;
    do {
      if (keys) this.key(keys);
      else this.path.push(index++);
      this.value();
      this.path.pop();
    } while (this.take(","));
    if (!this.take(close)) this.expected(`write "," or "${close}" here`);
  }

  private key(seen: Set<string>): void {
    if (this.peek() !== '"') {
      this.expected("write a key in double quotes here; JSON has no comments or trailing commas");
    }
    const start = this.at;
    this.string();
    const raw = this.text.slice(start + 1, this.at - 1);
    const key: string = raw.includes("\\") ? JSON.parse(`"${raw}"`) : raw;
    this.path.push(key);
    if (seen.has(key)) {
      this.at = start;
      this.fail("duplicate key", "keep one of the two");
    }
    seen.add(key);
    if (!this.take(":")) this.expected('write ":" after the key');
  }

  private string(): void {
    this.at++;
    const end = this.skipsStrings ? this.text.indexOf('"', this.at) : -1;
    if (end >= 0) this.at = end;
    for (;;) {
      if (this.text[this.at] === '"') return void this.at++;
      if (!this.match(STRING_STOP)) {
        this.at = this.text.length;
        this.expected("close the string");
      }
      const stop = this.text[this.at - 1];
      if (stop === '"') return;
      this.at--;
      if (stop !== "\\") this.fail("a line break or control character in a string", "remove or escape it");
      if (!this.match(ESCAPE)) this.fail("an invalid escape in a string", "write a backslash as \\\\");
    }
  }
}

/** The keys of all objects in a value. It is not a number if the value is nested too deep. */
function keyCount(value: unknown, depth = 0): number {
  if (typeof value !== "object" || value === null) return 0;
  if (depth >= MAX_JSON_DEPTH) return Number.NaN;
  const items = Array.isArray(value) ? value : Object.values(value);
  let count = items === value ? 0 : items.length;
  for (const item of items) if (typeof item === "object") count += keyCount(item, depth + 1);
  return count;
}

function colonCount(text: string): number {
  let count = 0;
  for (let at = text.indexOf(":"); at >= 0; at = text.indexOf(":", at + 1)) count++;
  return count;
}

/** `JSON.parse` builds a value of any depth, so a longer text is scanned before it is parsed. */
const PARSED_FIRST = 2 ** 20;

/**
 * Parses JSON in time linear in its length.
 * @throws {@link JsonError} on bad syntax, a duplicate key, or nesting deeper than {@link MAX_JSON_DEPTH}.
 */
export function parseJson(text: string): unknown {
  try {
    if (text.length <= PARSED_FIRST) {
      const value: unknown = JSON.parse(text);
      // Each key has a colon, so none can have been dropped as a duplicate.
      if (keyCount(value) !== colonCount(text)) new Scanner(text).document();
      return value;
    }
    // Where nothing is escaped, JSON.parse finds all that can be wrong inside a string.
    new Scanner(text, !text.includes("\\")).document();
    return JSON.parse(text);
  } catch (error) {
    new Scanner(text).document();
    throw error;
  }
}

/** Whether a parsed value is a JSON object. */
export function isJsonObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
