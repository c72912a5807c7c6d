/** Reads opaque bytes as far as they explain themselves: JSON, delimited text, hex and base64, in any nesting. */
import { isUtf8 } from "node:buffer";
import { parseJson } from "../../reference/messages/json.js";

type Encoding = "string" | "hex" | "HEX" | "hex-number" | "base64" | "base64url";

export type Part =
  | { readonly kind: "bytes"; readonly bytes: Buffer }
  /** Kept as text, since a number of a proof does not fit a double. */
  | { readonly kind: "number" | "literal"; readonly text: string }
  | { readonly kind: "encoded"; readonly encoding: Encoding; readonly prefix: string; readonly inner: Part }
  | List;

/** A JSON array, a JSON object if it has keys, or delimited text. */
export interface List {
  readonly kind: "list";
  readonly items: readonly Part[];
  readonly keys?: readonly string[];
  readonly marks: readonly [open: string, separator: string, close: string];
}

const MAX_DEPTH = 48;
const MAX_READ = 2 ** 22;
/** Fewer bytes can look like text by chance. */
const MIN_TEXT = 8;

export const raw = (bytes: Uint8Array): Part => ({ kind: "bytes", bytes: Buffer.from(bytes) });

/** The tokens of valid JSON, without its commas and colons. */
function tokensOf(json: string): string[] {
  const tokens: string[] = [];
  const next = /["[\]{}]|[^\s,:"[\]{}]+/g;
  for (let found = next.exec(json); found; found = next.exec(json)) {
    if (found[0] === '"') {
      while (json[next.lastIndex] !== '"') next.lastIndex += json[next.lastIndex] === "\\" ? 2 : 1;
      next.lastIndex++;
    }
    tokens.push(json.slice(found.index, next.lastIndex));
  }
  return tokens;
}

function readJson(text: string, depth: number): Part | undefined {
  try {
    parseJson(text);
  } catch {
    return undefined;
  }
  const tokens = tokensOf(text).reverse();
  const spaced = /^[^\n]*?["\]}\d], /.test(text.slice(0, 4096));
  function value(level: number): Part {
    const token = tokens.pop() ?? "";
    if (token.startsWith('"')) {
      const inner = readText(JSON.parse(token), level + 1);
      return { kind: "encoded", encoding: "string", prefix: "", inner };
    }
    if (token !== "[" && token !== "{") return { kind: /\d/.test(token) ? "number" : "literal", text: token };
    const close = token === "[" ? "]" : "}";
    const [keys, items]: [string[], Part[]] = [[], []];
    while (tokens.at(-1) !== close) {
      if (token === "{") keys.push(JSON.parse(tokens.pop() ?? ""));
      items.push(value(level + 1));
    }
    tokens.pop();
    return {
      kind: "list",
      items,
      marks: [token, spaced ? ", " : ",", close],
      ...(token === "{" && { keys }),
    };
  }
  return value(depth);
}

function readEncoded(text: string, depth: number): Part | undefined {
  const decoded = (encoding: Encoding, bytes: Buffer, prefix = ""): Part => ({
    kind: "encoded",
    encoding,
    prefix,
    inner: read(bytes, depth + 1),
  });
  const [, prefix, digits] = /^(0x|)([0-9a-f]+|[0-9A-F]+)$/.exec(text) ?? [];
  if (digits !== undefined) {
    if (digits.length % 2) return decoded("hex-number", Buffer.from(`0${digits}`, "hex"), prefix);
    return decoded(/[A-F]/.test(digits) ? "HEX" : "hex", Buffer.from(digits, "hex"), prefix);
  }
  // A short word, such as a type's name, is base64 only by chance.
  if (text.length < 16 && !text.endsWith("=")) return undefined;
  const bytes = Buffer.from(text, "base64");
  const encoding = (["base64", "base64url"] as const).find((each) => bytes.toString(each) === text);
  if (encoding) return decoded(encoding, bytes);
  return bytes.toString("base64url") === text.replace(/={1,2}$/, "")
    ? decoded("base64url", bytes, "=")
    : undefined;
}

function readDelimited(text: string, depth: number): Part | undefined {
  const body = text.trimEnd();
  const separator = ["\r\n", "\n", ";", "|", ", ", ",", "\t", " ", ":", "="].find((mark) =>
    body.includes(mark),
  );
  if (separator === undefined && body === text) return undefined;
  const items = (separator === undefined ? [body] : body.split(separator)).map((item) =>
    readText(item, depth + 1),
  );
  return { kind: "list", items, marks: ["", separator ?? "\n", text.slice(body.length)] };
}

function readText(text: string, depth: number): Part {
  if (depth > MAX_DEPTH) return raw(Buffer.from(text));
  if (/^-?(0|[1-9]\d*)$/.test(text)) return { kind: "number", text };
  return (
    (/^\s*["[{]/.test(text) ? readJson(text, depth) : undefined) ??
    readEncoded(text, depth) ??
    readDelimited(text, depth) ??
    raw(Buffer.from(text))
  );
}

export function read(bytes: Buffer, depth = 0): Part {
  if (bytes.length > MAX_READ || !isUtf8(bytes)) return raw(bytes);
  const text = bytes.toString();
  if (bytes.length < MIN_TEXT) return (/^[[{]/.test(text) && readJson(text, depth)) || raw(bytes);
  return /[^\P{Cc}\t\r\n]/u.test(text) ? raw(bytes) : readText(text, depth);
}

function encode(bytes: Buffer, encoding: Encoding, prefix: string): string {
  if (encoding === "string") return JSON.stringify(bytes.toString(isUtf8(bytes) ? "utf8" : "latin1"));
  if (encoding === "base64") return bytes.toString(encoding);
  if (encoding === "base64url") {
    const text = bytes.toString(encoding);
    return text.padEnd(4 * Math.ceil(text.length / 4), prefix);
  }
  const hex = bytes.toString("hex");
  return prefix + { hex, HEX: hex.toUpperCase(), "hex-number": hex.replace(/^0/, "") }[encoding];
}

export function write(part: Part): Buffer {
  if (part.kind === "bytes") return part.bytes;
  if (part.kind === "encoded") return Buffer.from(encode(write(part.inner), part.encoding, part.prefix));
  if (part.kind !== "list") return Buffer.from(part.text);
  const [open, separator, close] = part.marks;
  const colon = separator.replace(",", ":");
  const pieces = part.items.flatMap((item, at) => [
    Buffer.from((at > 0 ? separator : "") + (part.keys ? JSON.stringify(part.keys[at]) + colon : "")),
    write(item),
  ]);
  return Buffer.concat([Buffer.from(open), ...pieces, Buffer.from(close)]);
}
