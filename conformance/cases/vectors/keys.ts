/** Faulty BLS keys. Each comes with its own proof of possession, signed state and proof. */
import type { Hex } from "../../../reference/primitives/bytes.js";
import { itemAt } from "../../../reference/primitives/lists.js";
import {
  type BlsKeyFields,
  blsKeyHash,
  deriveScalars,
  provePossession,
} from "../../../reference/structures/keys.js";
import { changedEach, hexPaths, replaced, valueAt } from "../../adversaries/json.js";
import type { VectorBuilder } from "./builder.js";
import { type Call, challengeCall, setupCall, withParams } from "./calls.js";
import { infinity, pointFaults } from "./encodings.js";
import { resignedState, stateOf, uncheckedAudit, withState } from "./resign.js";

export function blsKeyVectors(builder: VectorBuilder): void {
  const { base, suite, curve, honestSide } = builder;
  const key = valueAt<BlsKeyFields>(base.publicKey, []);
  const exponents = deriveScalars(suite.id, "x", valueAt<Hex>(base.secretKey, ["secret"]), key.y.length);

  function auditUnder(changes: Partial<BlsKeyFields>, x = exponents): Call {
    const fields = { ...provePossession(curve, suite.id, { ...key, ...changes }, x), ...changes };
    const testFile = withState(
      base,
      resignedState(builder, stateOf(base), { owner: blsKeyHash(suite.id, fields) }),
    );
    return uncheckedAudit(builder, { ...testFile, anchor: replaced(testFile.anchor, ["publicKey"], fields) });
  }

  // A spare generator takes no part in the equation, so only its decoding can reject it.
  const spare = (point: Hex): Call => auditUnder({ u: [...key.u, point] });
  const generator = curve.G1.encode(curve.G1.generator);
  builder.valid(
    "key-spare-generator",
    "The key has more generators than the file has sectors.",
    spare(generator),
    { requirements: ["KEY-4"] },
  );
  builder.invalid("key-u-identity", "A generator is the identity.", spare(infinity(48)), "KEY-2");
  for (const [fault, comment, value, reason] of pointFaults(generator)) {
    builder.invalid(`key-u-${fault}`, `A generator ${comment}.`, spare(value), reason);
  }
  for (const [fault, comment, value, reason] of pointFaults(itemAt(key.y, 0))) {
    builder.invalid(`key-y-${fault}`, `y ${comment}.`, auditUnder({ y: key.y.with(0, value) }), reason);
  }
  const blank = auditUnder(
    { y: key.y.map(() => infinity(96)) },
    exponents.map(() => 0n),
  );
  const sigmas = hexPaths(blank.params.proof, honestSide.algebra?.tagFields ?? []).map((path) => [
    "params",
    "proof",
    ...path,
  ]);
  builder.invalid(
    "key-y-identity",
    "y is the identity, so that the identity is a proof of anything.",
    changedEach(blank, sigmas, () => infinity(48)),
    "KEY-2",
  );
  const wrong = auditUnder({ possession: key.possession.with(-1, generator) });
  builder.invalid("key-possession-wrong", "A proof of possession is another point.", wrong, "KEY-3");
  const { possession } = provePossession(
    curve,
    suite.id,
    { ...key, signer: valueAt<Hex>(honestSide.neighbour("other").publicKey, ["signer"]) },
    exponents,
  );
  builder.invalid(
    "key-possession-other-signer",
    "The proof of possession was made for another signing key.",
    auditUnder({ possession }),
    "KEY-3",
  );
  const short = auditUnder({ u: key.u.slice(0, -1) });
  // A challenge uses no generator, so nothing but the check can stop it.
  const challenging = withParams(challengeCall(base, { count: 1 }, builder.sampled.seed), {
    anchor: short.params.anchor,
  });
  for (const call of [short, challenging]) {
    builder.invalid(
      "key-too-few-generators",
      "The key has one generator less than the file has sectors.",
      call,
      "KEY-4",
    );
  }
  const larger = { ...base.parameters, blockSize: base.parameters.blockSize + 31 };
  builder.invalid(
    "key-too-small",
    "The blocks have more sectors than the key has generators.",
    withParams(setupCall(base), { parameters: larger }),
    "KEY-4",
  );
}
