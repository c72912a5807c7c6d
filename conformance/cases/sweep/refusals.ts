/** A request that every role must reject, with a proof and a state that a careless peer would make for it. */
import { toHex } from "../../../reference/primitives/bytes.js";
import type { Shapes } from "../../../reference/schemes/suite.js";
import { nextState, signState } from "../../../reference/structures/state.js";
import type { TestFile } from "../../adversaries/test-file.js";
import { asSigning, verifyUpdateCall } from "../vectors/calls.js";
import { stateOf } from "../vectors/resign.js";
import type { Exchanges } from "./exchanges.js";
import type { HonestRun } from "./honest-run.js";

/** Where even the careless fail on it, the honest update's proof and root stand in. */
function carelessly(run: HonestRun, file: TestFile, request: Shapes["request"], seed: Uint8Array) {
  try {
    const { proof, lookup } = run.suite.prover.execute(file.holding, request, seed);
    return { proof, root: run.rootOf(lookup) };
  } catch {
    return { proof: run.update.proof, root: stateOf(run.update).root };
  }
}

/** The script has stored the file. */
export function refuseEverywhere(
  calls: Exchanges,
  run: HonestRun,
  name: string,
  file: TestFile,
  request: Shapes["request"],
  reason: string,
): void {
  const { script, seed } = calls;
  const { proof, root } = carelessly(run, file, request, seed);
  const growth = request.edits.reduce(
    (sum, { op }) => sum + Number(op === "insert") - Number(op === "delete"),
    0,
  );
  const before = stateOf(file);
  const state = signState(run.signer("owner"), nextState(before, before.blockCount + growth, root));
  const checking = verifyUpdateCall(file, { request, proof });
  const onProver = [
    { method: "proveUpdate", params: { request, seed: toHex(seed) } },
    { method: "commit", params: { request, state } },
  ];
  for (const call of [...onProver, checking, asSigning(file, checking)])
    script.knownInvalid(name, call, reason);
}
