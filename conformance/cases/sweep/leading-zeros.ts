/**
 * Bytes that pass through an integer lose their leading zeros, in one value of 256. Seeds are tried in turn until each
 * value that a call makes has begun with a zero byte.
 */
import { type Hex, toHex } from "../../../reference/primitives/bytes.js";
import type { KeyPair } from "../../../reference/schemes/suite.js";
import { deriveSecret, deriveSigner } from "../../../reference/structures/keys.js";
import { stateHash } from "../../../reference/structures/state.js";
import { findPaths, valueAt } from "../../adversaries/json.js";
import { audit, EVERY_BLOCK, setUpTestFile, type TestFile } from "../../adversaries/test-file.js";
import { pinCall, setupCall, storeCall } from "../vectors/calls.js";
import { stateOf } from "../vectors/resign.js";
import { Exchanges } from "./exchanges.js";
import { authorizeCall, grantOf } from "./grant-calls.js";
import type { HonestRun } from "./honest-run.js";
import type { Script } from "./script.js";

const MOST_TRIES = 4096;
/** The lengths of a point, whose first bit is always set. */
const POINT_DIGITS = [96, 192];

/** By the name of each value that depends on the seed, the first outcome in which it begins with a zero byte. */
function searchZeros<T>(
  run: HonestRun,
  name: string,
  make: (seed: Uint8Array) => T,
  shown: (made: T) => unknown,
): Map<string, T> {
  function valuesAt(attempt: number): [T, [string, Hex][]] {
    const made = make(run.seed(`${name} ${attempt}`));
    const values = shown(made);
    const paths = findPaths(values, (value) => typeof value === "string");
    return [
      made,
      paths.map((path) => [path.filter((step) => typeof step === "string").join(" "), valueAt(values, path)]),
    ];
  }
  const [[, first], [, second]] = [valuesAt(0), valuesAt(1)];
  const wanted = new Set(
    first
      .filter(([, value], at) => value !== second[at]?.[1] && !POINT_DIGITS.includes(value.length))
      .map(([field]) => field),
  );
  const found = new Map<string, T>();
  for (let attempt = 0; found.size < wanted.size; attempt++) {
    if (attempt === MOST_TRIES)
      throw new Error(`no seed gives a leading zero in each of ${[...wanted].join(", ")}`);
    const [made, values] = valuesAt(attempt);
    for (const [field, value] of values)
      if (wanted.has(field) && !found.has(field) && value.startsWith("00")) found.set(field, made);
  }
  return new Map([...wanted].flatMap((field) => [...found].filter(([each]) => each === field)));
}

function wholeLife(script: Script, run: HonestRun, name: string, file: TestFile): void {
  const calls = new Exchanges(script, run.seed(name));
  script.valid(name, setupCall(file));
  script.valid(name, storeCall(file));
  calls.audit(name, file, EVERY_BLOCK);
  calls.read(name, file, { indices: [0] });
  if (run.suite.verifier.pin) script.valid(name, pinCall(file, file.anchor));
  calls.update(name, file, [{ op: "insert", index: 1, block: "0001" }]);
}

export function leadingZeros(script: Script, run: HonestRun): void {
  const { copies } = run.inputs.parameters;
  const tiny = run.withParameters(
    { blockSize: 2, ...(copies && { copies: 1 }) },
    { data: Uint8Array.of(0, 1) },
  );
  const files = searchZeros(
    tiny,
    "set-up",
    (seed) => tiny.setUp(seed, tiny.inputs.data),
    (file) => ({
      ...stateOf(file),
      ...file.upload.records[0],
      readKey: file.readKey,
      stateHash: stateHash(stateOf(file)),
      leaf: file.holding.trees[0]?.value,
    }),
  );
  for (const [field, file] of files) wholeLife(script, tiny, `leading zero in ${field}`, file);

  const file = tiny.first;
  script.valid("the upload", storeCall(file), { isAside: true });
  const audits = searchZeros(
    tiny,
    "audit",
    (seed) => audit(file, EVERY_BLOCK, seed),
    ({ challenge, proof }) => ({ challenge, proof }),
  );
  for (const [field, { seed }] of audits)
    new Exchanges(script, seed).audit(`leading zero in ${field}`, file, EVERY_BLOCK);

  const grants = searchZeros(
    tiny,
    "grant",
    (seed) => ({ name: toHex(seed), grant: grantOf(tiny, {}, toHex(seed)) }),
    ({ grant }) => ({ grant }),
  );
  for (const [field, { name, grant }] of grants) {
    const { fileId, holder, rights, expires } = grant;
    const params = {
      secretKey: file.secretKey,
      fileId,
      holder,
      rights,
      expires,
      seed: toHex(tiny.seed(name)),
    };
    script.valid(`leading zero in ${field}`, { method: "grant", params }, { requirements: ["GRANT-1"] });
    script.valid(`leading zero in ${field}`, authorizeCall(tiny, name, { grant }), {
      requirements: ["GRANT-10"],
    });
  }

  if (run.plan.fixedKey) return;
  const secrets = searchZeros(
    tiny,
    "key",
    (seed) => seed,
    (seed) => {
      const secret = toHex(deriveSecret(script.suite, seed));
      return { secret, signer: deriveSigner(script.suite, secret).publicKey };
    },
  );
  for (const [field, seed] of secrets) {
    const { parameters, data } = tiny.inputs;
    const keys = script.valid<KeyPair>(`leading zero in ${field}`, {
      method: "keygen",
      params: { parameters, seed: toHex(seed) },
    });
    const { secretKey, publicKey } = keys;
    wholeLife(
      script,
      tiny,
      `leading zero in ${field}`,
      setUpTestFile(run.suite, { secretKey, publicKey }, parameters, data, seed),
    );
  }
}
