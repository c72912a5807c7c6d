import { checkPrimeSync } from "node:crypto";
import { expect, test } from "vitest";
import { MAX_CHALLENGED } from "../../structures/challenge.js";
import { RSA_V1 } from "./v1.js";

test("e is a prime above every legal sum, and below every modulus", () => {
  const { e, bits, sectorSize } = RSA_V1;
  expect(checkPrimeSync(e)).toBe(true);
  expect(e).toBeGreaterThan(BigInt(MAX_CHALLENGED) * 2n ** BigInt(128 + 8 * sectorSize(1)));
  expect(e).toBeLessThan(2n ** BigInt(bits - 1));
});
