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

/** The text, cut to about `limit` characters. */
export function clip(text: string, limit = 2000): string {
  if (text.length <= limit) return text;
  // Copying lets go of the whole, which a slice would keep in memory.
  return `${Buffer.from(text.slice(0, limit)).toString()}... (${text.length} characters)`;
}

/** One word of a POSIX shell command. */
export function shellWord(word: string): string {
  if (/^[\w@%+:,./-]+$/.test(word)) return word;
  // Only $'...' can spell a control character in printable ones.
  const quoted = word.replace(/['\\]/g, "\\$&");
  const spelled = quoted.replace(UNPRINTABLE, (found) =>
    Buffer.from(found).toString("hex").replace(/../g, "\\x$&"),
  );
  return spelled === quoted ? `'${word.replaceAll("'", "'\\''")}'` : `$'${spelled}'`;
}
