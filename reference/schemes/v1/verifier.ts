import type { Message } from "../../messages/message.js";
import { must } from "../../primitives/must.js";
import { Rejection } from "../../primitives/rejection.js";
import { checkIndices, makeChallenge } from "../../structures/challenge.js";
import { checkCandidate, checkState, type State, stateHash } from "../../structures/state.js";
import type { Verifier } from "../suite.js";
import type { Checks } from "./checks.js";
import type { Pinned, V1Shapes } from "./parts.js";

/** The server showed a newer signed state. That is no pass, and no sign of cheating. */
export class Outdated extends Rejection {
  override readonly name = "Outdated";
  constructor(
    /** The newer state, whose signature has been checked. */
    readonly state: State,
  ) {
    super("STATE-8", `the pinned state is outdated: the owner has signed version ${state.version}`);
  }
}

const isNotice = (answer: Message): answer is Message & { state: State } => answer.type === "outdated";

/** The checks that come before any proof is looked at. A notice ends here, one way or the other. */
export function openAudit<S extends V1Shapes>(
  parts: Checks<S>,
  anchor: S["anchor"],
  challenge: S["challenge"],
  answer: Message,
): { pinned: Pinned<S>; query: S["query"] } {
  const pinned = parts.openAnchor(anchor);
  const { state, key } = pinned;
  must(challenge.state === stateHash(state), "CHAL-5", "the challenge was made for another state");
  const query = parts.audit.query(state, challenge);
  if (isNotice(answer)) {
    checkState(key, answer.state);
    checkCandidate(answer.state, state.fileId, state.version);
    throw new Outdated(answer.state);
  }
  return { pinned, query };
}

export function v1Verifier<S extends V1Shapes>(parts: Checks<S>): Verifier<S> {
  const { audit } = parts;
  return {
    challenge(anchor, selection, seed) {
      const { state } = parts.openAnchor(anchor);
      const challenge = makeChallenge(parts.info.id, stateHash(state), selection, seed);
      audit.query(state, challenge);
      return challenge;
    },
    verify(anchor, challenge, answer) {
      const { pinned, query } = openAudit(parts, anchor, challenge, answer);
      audit.verify(pinned, challenge, query, answer);
    },
    verifyRead(anchor, request, proof, readKey) {
      const pinned = parts.openAnchor(anchor);
      checkIndices(request.indices, pinned.state.blockCount);
      return parts.reads.verify(pinned, request, proof, readKey);
    },
    verifyUpdate(anchor, request, proof) {
      const pinned = parts.openAnchor(anchor);
      parts.checkRequest(pinned.key, pinned.state, request);
      parts.ledger.verifyUpdate(pinned, request, proof);
    },
    pin(publicKey, fileId, candidate, after) {
      const { state } = parts.openAnchor(candidate);
      checkState(parts.keys.open(publicKey), state);
      checkCandidate(state, fileId, after);
    },
  };
}
