import fc from "fast-check";
import { expect, test } from "vitest";
import { toHex } from "./bytes.js";
import { digest, frame, sha256 } from "./hash.js";

const { fields } = fc.letrec((tie) => ({
  fields: fc.array(
    fc.oneof({ maxDepth: 2 }, fc.uint8Array({ maxLength: 140, size: "max" }), fc.nat(), tie("fields")),
    { maxLength: 4 },
  ),
}));

function inHex(field) {
  if (Array.isArray(field)) return field.map(inHex);
  return typeof field === "number" ? field : toHex(field);
}

test("a field in hex is framed and hashed as its bytes", () => {
  const property = fc.property(fields, (some) => {
    const expected = frame("suite", "purpose", ...some);
    expect(toHex(frame("suite", "purpose", ...inHex(some)))).toBe(toHex(expected));
    expect(digest("suite", "purpose", ...inHex(some))).toBe(toHex(sha256(expected)));
  });
  fc.assert(property, { examples: [[[new Uint8Array(2 ** 17).fill(7), 1]]] });
});

test("text that is not hex is no field, wherever it stands", () => {
  for (const text of ["a", "leaf", "0x00", `${"00".repeat(200)}0`, `${"00".repeat(200)}zz`]) {
    expect(() => digest("suite", "purpose", text)).toThrow(TypeError);
    expect(() => frame("suite", "purpose", [text], 1)).toThrow(TypeError);
  }
});
