import type { JsonPath } from "../../adversaries/json.js";
import type { VectorBuilder } from "./builder.js";
import { altered, type Call } from "./calls.js";

export type Fault = [
  name: string,
  comment: string,
  path: JsonPath,
  change: (old: never) => unknown,
  reason: string,
];

/** One invalid vector for each fault, all from the same honest call. */
export function faultVectors(builder: VectorBuilder, call: Call, faults: readonly Fault[]): void {
  for (const [name, comment, path, change, reason] of faults)
    builder.invalid(name, comment, altered(call, path, change), reason);
}
