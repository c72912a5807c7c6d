/** What the prover of every paper suite does alike. */
import { checkIndices } from "../../structures/challenge.js";
import type { Holding, Prover, Shapes } from "../suite.js";

/** The indices have been checked when `read` runs. */
export interface ProverParts<S extends Shapes> extends Omit<Prover<S>, "prove" | "proveUpdate"> {
  /** The bound on a read's indices. */
  blockCount(holding: Holding<S>): number;
  /** Rejects a challenge that is not to be answered, before it is spelled out. */
  checkChallenge?(holding: Holding<S>, challenge: S["challenge"]): void;
  /** The checks of a request that `execute` does not make itself. */
  checkRequest?(holding: Holding<S>, request: S["request"]): void;
  /** The proof of every update, in a scheme that need not execute a request to answer it. */
  fixedUpdateProof?(): S["updateProof"];
}

export function paperProver<S extends Shapes>(parts: ProverParts<S>): Prover<S> {
  const { blockCount, checkChallenge, checkRequest, fixedUpdateProof, read, ...ownSteps } = parts;
  return {
    ...ownSteps,
    prove(holding, challenge, seed) {
      checkChallenge?.(holding, challenge);
      return parts.respond(holding, challenge, parts.query(holding, challenge), seed);
    },
    read(holding, request) {
      checkIndices(request.indices, blockCount(holding));
      return read(holding, request);
    },
    proveUpdate(holding, request, seed) {
      checkRequest?.(holding, request);
      return fixedUpdateProof?.() ?? parts.execute(holding, request, seed).proof;
    },
  };
}
