/**
 * JSON in UTF-8 that is mostly blocks in hex. Each long hex string goes between bytes and value directly, and a mark
 * stands for it in the rest. One string of the whole text would cost several copies, each to fresh memory.
 */
import { asBuffer, utf8 } from "../primitives/bytes.js";
import { isHex } from "../primitives/simd.js";
import { parseJson } from "./json.js";

const [QUOTE, BACKSLASH] = [0x22, 0x5c];
const LONG_STRING = 512;
/** A shorter text is quicker the plain way. */
const LONG_TEXT = 2 ** 20;
/** So is one with more strings than this allows, and a faulty one is refused sooner. */
const BYTES_PER_STRING = 64;
const MARK = "\0";
const ESCAPED_MARK = "\\u0000";

/** The UTF-8 of `JSON.stringify`, and then `padding` spaces. */
export function encodeJson(value: object, padding = 0): Uint8Array {
  const lifted: string[] = [];
  const between = JSON.stringify(value, (_, inner) => {
    if (typeof inner !== "string" || inner.length < LONG_STRING || !isHex(inner)) return inner;
    lifted.push(inner);
    return MARK;
  }).split(ESCAPED_MARK);
  // The value has a mark of its own.
  if (between.length !== lifted.length + 1) return utf8(JSON.stringify(value) + " ".repeat(padding));
  const size = between.reduce(
    (sum, text, at) => sum + Buffer.byteLength(text) + (lifted[at]?.length ?? 0),
    0,
  );
  const bytes = Buffer.allocUnsafe(size + padding);
  let end = 0;
  for (const [at, text] of between.entries()) {
    end += bytes.write(text, end);
    end += bytes.write(lifted[at] ?? "", end, "latin1");
  }
  return bytes.fill(" ", end);
}

/** Throws on anything but strict JSON in UTF-8. */
export const decodeJsonPlainly = (bytes: Uint8Array): unknown =>
  parseJson(new TextDecoder("utf-8", { fatal: true }).decode(bytes));

/** The text with a numbered mark for each long hex string. Nothing in it is escaped, so each quote opens or closes a string. */
function lift(bytes: Buffer): { rest: Uint8Array[]; lifted: string[] } {
  const [parts, lifted]: [Uint8Array[], string[]] = [[], []];
  let [taken, strings] = [0, 0];
  for (let open = bytes.indexOf(QUOTE), close = 0; open >= 0; open = bytes.indexOf(QUOTE, close + 1)) {
    close = bytes.indexOf(QUOTE, open + 1);
    if (close < 0) break;
    if (++strings * BYTES_PER_STRING > bytes.length) return { rest: [bytes], lifted: [] };
    const text = close - open > LONG_STRING ? bytes.toString("latin1", open + 1, close) : undefined;
    if (text === undefined || !isHex(text)) continue;
    parts.push(bytes.subarray(taken, open + 1), utf8(ESCAPED_MARK + lifted.length));
    lifted.push(text);
    taken = close;
  }
  return { rest: [...parts, bytes.subarray(taken)], lifted };
}

/** Puts the strings back, in place, and returns how many marks it found. */
function restore(value: unknown, lifted: readonly string[]): number {
  if (typeof value !== "object" || value === null) return 0;
  const fields = value as Record<string | number, unknown>;
  let found = 0;
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    const inner = fields[key];
    if (typeof inner === "string" && inner.startsWith(MARK)) {
      fields[key] = lifted[Number(inner.slice(1))];
      found++;
    } else found += restore(inner, lifted);
  }
  return found;
}

/** The value of a long text with long hex strings in it. Any other text, and any faulty one, gives nothing. */
export function decodeLongJson(bytes: Uint8Array, longText = LONG_TEXT): unknown {
  if (bytes.length < longText) return undefined;
  const buffer = asBuffer(bytes);
  if (buffer.includes(BACKSLASH)) return undefined;
  const { rest, lifted } = lift(buffer);
  if (lifted.length === 0) return undefined;
  try {
    const value = decodeJsonPlainly(Buffer.concat(rest));
    // A mark that is not found stood for a key, or for the whole value.
    return restore(value, lifted) === lifted.length ? value : undefined;
  } catch {
    // The error has to name its place in the real text.
    return undefined;
  }
}

/** The same value or error as {@link decodeJsonPlainly}. */
export const decodeJson = (bytes: Uint8Array, longText = LONG_TEXT): unknown =>
  decodeLongJson(bytes, longText) ?? decodeJsonPlainly(bytes);
