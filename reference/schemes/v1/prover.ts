import { must } from "../../primitives/must.js";
import { checkIndices } from "../../structures/challenge.js";
import { checkRequestSignature } from "../../structures/request.js";
import { checkState, checkSuccessor, firstState, type State, stateHash } from "../../structures/state.js";
import type { Holding, Prover } from "../suite.js";
import { type Checks, counted } from "./checks.js";
import type { V1Shapes } from "./parts.js";

/** The answer to a challenge that names another state than the current one. */
export const noticeFor = (state: State, challenge: V1Shapes["challenge"]) =>
  challenge.state === stateHash(state) ? undefined : { suite: state.suite, type: "outdated", state };

export function v1Prover<S extends V1Shapes>(parts: Checks<S>): Prover<S> {
  const { ledger, audit } = parts;
  const suite = parts.info.id;
  const keyOf = (holding: Holding<S>): S["key"] => parts.keys.open(holding.publicKey);

  const prover: Prover<S> = {
    checkRecords(publicKey, file, records) {
      const key = parts.keyFor(publicKey, file.parameters);
      for (const record of records) parts.records.check(key, file, record);
    },
    admit(publicKey, state, records) {
      checkState(parts.keyFor(publicKey, state.parameters), state);
      const all = counted(records);
      const { root, ...lookup } = ledger.build(state, all);
      const expected = firstState(suite, state.owner, state, all.count, root);
      must(
        stateHash(state) === stateHash(expected),
        "STATE-4",
        "the state is not the first state of these records",
      );
      return lookup;
    },
    prove: (holding, challenge, seed) =>
      noticeFor(holding.state, challenge) ??
      prover.respond(holding, challenge, prover.query(holding, challenge), seed),
    query: (holding, challenge) => audit.query(holding.state, challenge),
    respond: (holding, challenge, query, seed) =>
      audit.respond(holding, keyOf(holding), challenge, query, seed),
    read(holding, request) {
      checkIndices(request.indices, holding.state.blockCount);
      return parts.reads.prove(holding, request);
    },
    proveUpdate(holding, request, seed) {
      parts.checkRequest(keyOf(holding), holding.state, request);
      return ledger.proveUpdate(holding, keyOf(holding), request, seed);
    },
    execute(holding, request, seed) {
      const { root: _root, ...lookup } = ledger.apply(holding, request.edits);
      return { proof: ledger.proveUpdate(holding, keyOf(holding), request, seed), lookup };
    },
    commit(holding, request, state) {
      const key = keyOf(holding);
      checkState(key, state);
      if (stateHash(state) === stateHash(holding.state) && request.base === state.previous) {
        checkRequestSignature(key.signer, request);
        return undefined;
      }
      const blockCount = parts.checkRequest(key, holding.state, request);
      const { root, ...lookup } = ledger.apply(holding, request.edits);
      checkSuccessor(state, holding.state, blockCount, root);
      return { state, edits: request.edits, ...lookup };
    },
    publish: (holding) => parts.makeAnchor(holding.publicKey, holding.state, ledger.keep(holding)),
  };
  return prover;
}
