/** Every field of an honest call with each fault of its type, and evidence that a rejection changed nothing. */
import { CallError } from "../../../reference/schemes/methods.js";
import type { Reply } from "../case.js";
import type { Call } from "../vectors/calls.js";
import { ASIDE, CHANGING, reasonOf, type Script } from "./script.js";
import { type Change, pathName, type Variation, type Variations } from "./variations.js";

const HONEST = "no fault";

/** The reference's reply, unless the call is past what an adapter has to take. */
export function replyTo(script: Script, call: Call): Reply | undefined {
  try {
    return script.reference(call);
  } catch (error) {
    if (error instanceof CallError) return undefined;
    throw error;
  }
}

/**
 * The honest call comes first, and again between an accepted variation and a rejected one. So a fault always follows an
 * acceptance that it could be mistaken for. It comes last too, to show that no rejection is remembered.
 */
export function sweepFields(script: Script, variations: Variations, changes: readonly Change[]): void {
  const { honest } = variations;
  const { method, params, evidence } = honest;
  const plain = { method, params };
  const isSent = variations.maySend(params);
  const shown = new Set<string>();

  function showEvidence(after: string): void {
    for (const call of evidence ?? []) script.ask(`after ${method} with ${after}`, call, ASIDE);
  }

  function askHonestly(): Reply | undefined {
    const reply = isSent ? script.ask(HONEST, plain, ASIDE) : undefined;
    showEvidence(HONEST);
    return reply;
  }

  script.prepare(HONEST, honest);
  const honestReply = askHonestly();
  if (evidence) script.prepare(HONEST, honest);
  let lastAccepted: "honest" | "variation" = "honest";

  function tryOut({ name, call, field, mayReject }: Variation): void {
    const reply = replyTo(script, call);
    if (reply === undefined) return;
    const isAccepted = reply.verdict === "accept";
    if (!evidence && honestReply && !isAccepted && lastAccepted === "variation")
      script.add(HONEST, plain, honestReply, ASIDE);
    lastAccepted = isAccepted ? "variation" : "honest";
    script.add(name, call, reply, { mayReject: mayReject && isAccepted });
    if (!evidence) return;
    const reason = reasonOf(reply);
    const kind = reason === "MSG-1" ? reason : `${reason} ${pathName(field.path)}`;
    const showsEvidence = !shown.has(kind) && !(isAccepted && mayReject);
    shown.add(kind);
    if (showsEvidence) showEvidence(name);
    // An admitted request is evidence that changes the prover, and the time of a call is not to be set back.
    const hasChanged =
      isAccepted ||
      field.path.length === 1 ||
      (showsEvidence && evidence.some((each) => CHANGING.includes(each.method)));
    if (hasChanged) script.prepare(HONEST, honest);
  }

  for (const change of changes) variations.of(change).forEach(tryOut);
  askHonestly();
}
