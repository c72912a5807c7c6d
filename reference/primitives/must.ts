import { Rejection } from "./rejection.js";
import { traceCheck } from "./trace.js";

/** Enforces one requirement of the specification. Each id is enforced in one place. */
export function must(
  condition: unknown,
  requirement: string,
  fault: string | (() => string),
): asserts condition {
  traceCheck(requirement, Boolean(condition));
  if (!condition) throw new Rejection(requirement, typeof fault === "string" ? fault : fault());
}
