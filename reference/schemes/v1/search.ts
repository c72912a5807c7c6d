import type { CopySearch } from "../suite.js";
import type { Checks } from "./checks.js";
import type { SearchPart, V1Shapes } from "./parts.js";
import { noticeFor } from "./prover.js";
import { openAudit } from "./verifier.js";

/** Puts a search behind the same pinned state and notices as an audit. */
export function v1Search<S extends V1Shapes>(parts: Checks<S>, search: SearchPart<S>): CopySearch<S> {
  return {
    appliesTo: search.appliesTo,
    prove: (holding, challenge) =>
      noticeFor(holding.state, challenge) ??
      search.prove(holding, parts.audit.query(holding.state, challenge)),
    locate(anchor, challenge, answer) {
      const { pinned, query } = openAudit(parts, anchor, challenge, answer);
      return search.locate(pinned, query, answer);
    },
  };
}
