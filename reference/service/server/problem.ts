/** Refusals, as problem documents of RFC 9457. */
import { STATUS_CODES } from "node:http";
import { constants } from "node:os";
import type { Problem } from "../../messages/generated/http.js";
import { Rejection } from "../../primitives/rejection.js";

/** A request broke a rule of the binding itself. */
export class Refusal extends Rejection {
  constructor(
    readonly status: number,
    requirement: string,
    fault: string,
  ) {
    super(requirement, fault);
  }
}

const STATUS_BY_REQUIREMENT: readonly (readonly [RegExp, number])[] = [
  [/^MSG-/, 400],
  [/^GRANT-([4-8]|16)$/, 401],
  [/^GRANT-/, 403],
  [/^UPD-5$/, 409],
];

const statusOf = (rejection: Rejection): number =>
  rejection instanceof Refusal
    ? rejection.status
    : (STATUS_BY_REQUIREMENT.find(([pattern]) => pattern.test(rejection.requirement))?.[1] ?? 422);

/** Node names a system error and LMDB numbers it. LMDB also reports a write that was cut short as EIO. */
function isOutOfSpace(error: unknown): boolean {
  const code = error instanceof Error && "code" in error ? error.code : undefined;
  const names = ["ENOSPC", "EDQUOT", "EFBIG"] as const;
  return (
    code === constants.errno.EIO || names.some((name) => code === name || code === constants.errno[name])
  );
}

const problem = (status: number, detail: string): Problem => ({
  title: STATUS_CODES[status] ?? "Error",
  status,
  detail: detail.slice(0, 2000),
});

export function problemOf(error: unknown): Problem {
  if (error instanceof Rejection) {
    return { ...problem(statusOf(error), error.fault), requirement: error.requirement };
  }
  if (isOutOfSpace(error)) return problem(507, "the server cannot write to its disk, which may be full");
  return problem(500, "the server failed: its log has the cause");
}
