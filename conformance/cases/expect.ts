/** Judges the replies of an implementation. */
import { replyFault } from "../../reference/adapter/endpoint.js";
import { attempt, Rejection } from "../../reference/primitives/rejection.js";
import { CaseFailure, type Diagnosis, type Peer, type Reply } from "./case.js";
import { firstDifference } from "./difference.js";

/** What a failure says of the call. */
export interface Stakes extends Pick<Diagnosis, "rules"> {
  /** What is special about the call, or wrong with it. */
  readonly about?: string;
}

const because = ({ reason }: Reply): string => (reason === undefined ? "" : ` (its reason: ${reason})`);
const detail = (about?: string): string => (about === undefined ? "" : `: ${about}`);

function expectVerdict(
  method: string,
  reply: Reply,
  verdict: Reply["verdict"],
  { about, rules }: Stakes,
): void {
  if (reply.verdict === verdict) return;
  const cause =
    verdict === "accept"
      ? `${method} rejected valid input${detail(about)}${because(reply)}`
      : `${method} accepted what it must reject${detail(about)}`;
  throw new CaseFailure(cause, { verdict }, { rules });
}

function resultOf(method: string, { reason: _reason, ...result }: Reply): Reply {
  const fault = replyFault(method, result);
  if (fault === undefined) return result;
  throw new CaseFailure(`the result of ${method} does not fit its schema: ${fault}`, undefined, {
    rules: ["ADAPT-1"],
  });
}

/** Calls a method on valid input, and returns its outputs, which fit the method's schema. */
export async function expectAccept<Outputs = Reply>(
  peer: Peer,
  method: string,
  params: object,
  stakes: Stakes = {},
): Promise<Outputs> {
  const reply = await peer.call(method, params);
  expectVerdict(method, reply, "accept", stakes);
  return resultOf(method, reply) as Outputs;
}

/** Calls a method on input that breaks a requirement. The implementation's own reason is not judged. */
export async function expectReject(
  peer: Peer,
  method: string,
  params: object,
  fault: string,
  rules?: Stakes["rules"],
): Promise<Reply> {
  const reply = await peer.call(method, params);
  expectVerdict(method, reply, "reject", { about: fault, rules });
  return reply;
}

export function expectEqual(
  what: string,
  actual: unknown,
  expected: unknown,
  { about, rules }: Stakes = {},
): void {
  const difference = firstDifference(expected, actual);
  if (difference === undefined) return;
  throw new CaseFailure(`${what} is wrong, first at ${difference.path}${detail(about)}`, expected, {
    rules,
    difference,
  });
}

/** Compares a reply with the reference's: its verdict, and its outputs or whether it says `outdated`. */
export function expectReply(method: string, actual: Reply, expected: Reply, stakes: Stakes): void {
  expectVerdict(method, actual, expected.verdict, stakes);
  if (expected.verdict === "accept") {
    const { reason: _reason, ...result } = actual;
    // A right result fits its schema, and that of a large call takes long to check.
    if (firstDifference(expected, result))
      expectEqual(`the result of ${method}`, resultOf(method, actual), expected, stakes);
    return;
  }
  const [said, due] = [actual, expected].map(({ outdated }) => (outdated ? { outdated } : {}));
  expectEqual(`the rejection by ${method}`, said, due, stakes);
}

/** Runs the reference on what the implementation made. */
export function referenceAccepts<T>(what: string, check: () => T): T {
  const result = attempt(check);
  if (!(result instanceof Rejection)) return result;
  throw new CaseFailure(`the reference rejects ${what}: ${result.message}`, undefined, {
    rules: [result.requirement],
  });
}
