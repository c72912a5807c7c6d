/** Judges the replies of an implementation. */
import { isDeepStrictEqual } from "node:util";
import { replyFault } from "../../reference/adapter/endpoint.js";
import { attempt, Rejection } from "../../reference/primitives/rejection.js";
import { CaseFailure, type Peer, type Reply } from "./case.js";

const because = ({ reason }: Reply): string => (reason === undefined ? "" : ` (its reason: ${reason})`);

/** Calls a method on valid input, and returns its outputs, which fit the method's schema. */
export async function expectAccept<Outputs = Reply>(
  peer: Peer,
  method: string,
  params: object,
): Promise<Outputs> {
  const reply = await peer.call(method, params);
  if (reply.verdict !== "accept") {
    throw new CaseFailure(`${method} rejected valid input${because(reply)}`, { verdict: "accept" });
  }
  const { reason: _reason, ...result } = reply;
  const fault = replyFault(method, result);
  if (fault !== undefined) throw new CaseFailure(`the result of ${method} does not fit its schema: ${fault}`);
  return result as Outputs;
}

/** Calls a method on input that breaks a requirement. The implementation's own reason is not judged. */
export async function expectReject(
  peer: Peer,
  method: string,
  params: object,
  fault: string,
): Promise<Reply> {
  const reply = await peer.call(method, params);
  if (reply.verdict === "reject") return reply;
  throw new CaseFailure(`${method} accepted what it must reject: ${fault}`, { verdict: "reject" });
}

/** The path of the first place where two JSON values differ. */
function firstDifference(expected: unknown, actual: unknown, path: string): string {
  if (typeof expected !== "object" || typeof actual !== "object" || !expected || !actual) return path;
  const [wanted, got] = [new Map(Object.entries(expected)), new Map(Object.entries(actual))];
  const key = [...wanted.keys(), ...got.keys()].find(
    (name) => !isDeepStrictEqual(wanted.get(name), got.get(name)),
  );
  return key === undefined ? path : firstDifference(wanted.get(key), got.get(key), `${path}/${key}`);
}

export function expectEqual(what: string, actual: unknown, expected: unknown): void {
  if (isDeepStrictEqual(actual, expected)) return;
  throw new CaseFailure(
    `${what} is wrong, first at ${firstDifference(expected, actual, "") || "/"}`,
    expected,
  );
}

/** Runs the reference on what the implementation made. */
export function referenceAccepts<T>(what: string, check: () => T): T {
  const result = attempt(check);
  if (result instanceof Rejection) throw new CaseFailure(`the reference rejects ${what}: ${result.message}`);
  return result;
}
