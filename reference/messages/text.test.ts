import { expect, test } from "vitest";
import { decodeText } from "./text.js";

const TEXT = '{"μ": "𝔾"}\r\n';

test.each(["", "\ufeff"])("reads UTF-8 and both UTF-16s after the mark %j", (mark) => {
  const utf16 = () => Buffer.from(mark + TEXT, "utf16le");
  for (const bytes of [Buffer.from(mark + TEXT), utf16(), utf16().swap16()])
    expect(decodeText(bytes)).toBe(TEXT);
});

test("no bytes are no text", () => expect(decodeText(new Uint8Array())).toBe(""));

test.each([
  ["610a63e90a", "line 2 is not valid UTF-8"],
  ["fffe610062", "not valid UTF-16LE"],
  ["fffe000061000000", "UTF-32"],
  ["504b03040000", "binary"],
])("refuses %s", (hex, message) => {
  expect(() => decodeText(Buffer.from(hex, "hex"))).toThrow(message);
});
