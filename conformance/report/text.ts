/** Keeps other people's text from acting on a terminal, a shell or a document. */

// Controls, line separators, lone surrogates, direction overrides, and the two code points that XML forbids.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\ufffe\uffff]/gu;

/** The text on one line, with each character that is not plain text written as `\u001b` is. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A count with its noun, as in `1 case` and `2 cases`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
