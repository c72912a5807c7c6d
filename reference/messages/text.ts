/** Text as editors and shells save it. */

/** The bytes are not text in an encoding that {@link decodeText} reads. */
export class TextError extends Error {
  override readonly name = "TextError";
}

function encodingOf([a, b, c, d]: Uint8Array): string {
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe && d === 0xff)) {
    throw new TextError("the text is UTF-32: save it as UTF-8");
  }
  // Our formats begin with an ASCII character, so a zero byte gives away UTF-16 that has no byte-order mark.
  if ((a === 0xff && b === 0xfe) || (a !== 0 && b === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b !== undefined && b !== 0)) return "utf-16be";
  return "utf-8";
}

/**
 * Decodes UTF-8 or UTF-16 of either byte order, and drops the byte-order mark. Line ends stay as they are.
 * @throws {@link TextError} on anything else: a legacy code page is never guessed.
 */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const line =
      new TextDecoder(encoding)
        .decode(bytes)
        .split("\ufffd", 1)
        .join()
        .replace(/[^\n]+/g, "").length + 1;
    throw new TextError(`line ${line} is not valid ${encoding.toUpperCase()}: save the text as UTF-8`);
  }
  if (text.includes("\0")) throw new TextError("this is binary data, not text: supply text saved as UTF-8");
  return text;
}
