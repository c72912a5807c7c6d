/** A secret key for tests. */
export function testKey(suite, parameters) {
  return suite.owner.keygen(parameters, new Uint8Array(32)).secretKey;
}
