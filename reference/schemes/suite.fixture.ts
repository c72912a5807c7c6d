import { INSECURE_TEST_KEYS } from "./capdp/paper-test-keys.js";

/** A secret key for tests. */
export function testKey(suite, parameters) {
  if (suite.id === "capdp/paper") return INSECURE_TEST_KEYS[0];
  return suite.owner.keygen(parameters, new Uint8Array(32)).secretKey;
}
