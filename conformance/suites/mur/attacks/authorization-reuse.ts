/** A stranger overhears one authorised audit. It wins if the honest server then answers a challenge of its own. */
import type { AccessRequest } from "../../../../reference/messages/generated/grant.js";
import type { Message } from "../../../../reference/messages/message.js";
import { type Hex, toHex, utf8 } from "../../../../reference/primitives/bytes.js";
import type { Stream } from "../../../../reference/primitives/random.js";
import { attempt, Rejection } from "../../../../reference/primitives/rejection.js";
import { encodeScalar } from "../../../../reference/primitives/scalar.js";
import { signerOf } from "../../../../reference/primitives/signature.js";
import { type Asked, authorize, issueGrant, requestAccess } from "../../../../reference/structures/grant.js";
import type { Adversary, HonestSide } from "../../../adversaries/adversary.js";
import { changedEach, hexPaths } from "../../../adversaries/json.js";

/** What an auditor sends. In the paper the authorisation is inside the challenge, and there is no request. */
interface Sent {
  readonly challenge: Message;
  readonly request?: AccessRequest;
}

const NOW = 1_800_000_000;

const auditOf = (challenge: Message): Asked => ({ right: "audit", content: utf8(JSON.stringify(challenge)) });

/** The honest side: what its auditor sends, and the server, which throws if it refuses. */
function auditorAndServer({ testFile, randomness }: HonestSide): { sent: Sent; serve(sent: Sent): Message } {
  const { suite, anchor, holding } = testFile;
  const challenge = suite.verifier.challenge(anchor, { count: 2 }, randomness.seed("challenge"));
  const prove = (asked: Message): Message => suite.prover.prove(holding, asked, randomness.seed("proof"));
  if (suite.insecure) return { sent: { challenge }, serve: (sent) => prove(sent.challenge) };

  const [owner, auditor] = [suite.owner.signerOf(testFile.secretKey), signerOf(randomness.seed("auditor"))];
  const terms = { suite: suite.id, fileId: suite.summarize(anchor).fileId, expires: NOW + 150 };
  const grant = issueGrant(
    owner,
    { ...terms, holder: auditor.publicKey, rights: ["audit"] },
    randomness.seed("grant"),
  );
  const request = requestAccess(
    auditor,
    { ...terms, ...auditOf(challenge), grant },
    randomness.seed("nonce"),
  );
  const gate = { ...terms, owner: owner.publicKey, now: NOW, revoked: new Set<Hex>(), seen: new Set<Hex>() };
  return {
    sent: { challenge, request },
    serve(sent) {
      const admission = authorize(gate, auditOf(sent.challenge), sent.request);
      if (admission !== undefined) gate.seen.add(admission.id);
      return prove(sent.challenge);
    },
  };
}

/** The stranger's own challenge, under the overheard authorisation as it is, and under the grant in it. */
function forgeries({ challenge: overheard, request }: Sent, random: Stream): Sent[] {
  const reseeded = changedEach(overheard, hexPaths(overheard, ["seed"]), () => toHex(random.bytes(32)));
  const challenge = changedEach(reseeded, hexPaths(overheard, ["coefficients"]), () =>
    encodeScalar(random.scalar()),
  );
  if (request === undefined) return [{ challenge }];
  const own = requestAccess(
    signerOf(random.bytes(32)),
    { ...request, ...auditOf(challenge) },
    random.bytes(32),
  );
  return [
    { challenge, request },
    { challenge, request: own },
  ];
}

export const authorizationReuse: Adversary = {
  name: "authorization-reuse",
  summary:
    "Overhears one audit, and puts challenges of its own to the server under that audit's authorisation.",
  goal: "authorization",
  // It attacks the server, which the vectors of grants check. A verifier has no verdict to give.
  passive: true,
  applies: () => true,
  play(honestSide) {
    const { sent, serve } = auditorAndServer(honestSide);
    serve(sent);
    const replies = forgeries(sent, honestSide.randomness.stream("adversary")).map((forged) =>
      attempt(() => serve(forged)),
    );
    const refusals = replies.filter((reply) => reply instanceof Rejection);
    if (refusals.length < replies.length)
      return { won: true, detail: "the server answered a stranger's challenge", checks: [] };
    return {
      won: false,
      detail: refusals.map(({ message }) => message).join("; "),
      stoppedBy: refusals[0]?.requirement,
      checks: [],
    };
  },
};
