/** Where two JSON values first differ, in a form that fits a line of a report. */
import { isDeepStrictEqual } from "node:util";
import type { Difference } from "../../reference/messages/generated/report.js";

const SHOWN = 100;
/** Characters before the first that differs. An even number keeps hex in whole bytes. */
const LEAD = 16;

const isContainer = (value: unknown): value is object => typeof value === "object" && value !== null;

/** JSON text from a character on, with dots where it is cut. */
function excerpt(value: unknown, from: number): string {
  if (value === undefined) return "(absent)";
  const text = typeof value === "string" ? value : JSON.stringify(value);
  const part = `${from > 0 ? "..." : ""}${text.slice(from, from + SHOWN)}${text.length > from + SHOWN ? "..." : ""}`;
  return typeof value === "string" ? JSON.stringify(part) : part;
}

function ofLeaves(expected: unknown, actual: unknown, path: string): Difference {
  let at = 0;
  if (typeof expected === "string" && typeof actual === "string") while (expected[at] === actual[at]) at++;
  const from = at > SHOWN - LEAD ? 2 * Math.floor((at - LEAD) / 2) : 0;
  const place = from > 0 ? `${path}, from character ${from}` : path;
  return { path: place || "/", expected: excerpt(expected, from), actual: excerpt(actual, from) };
}

/** Fields are taken in the order of the expected value, in which a value comes before those that follow from it. */
export function firstDifference(expected: unknown, actual: unknown, path = ""): Difference | undefined {
  if (isDeepStrictEqual(expected, actual)) return undefined;
  if (isContainer(expected) && isContainer(actual) && Array.isArray(expected) === Array.isArray(actual)) {
    const [wanted, got] = [new Map(Object.entries(expected)), new Map(Object.entries(actual))];
    for (const key of new Set([...wanted.keys(), ...got.keys()])) {
      const inner = firstDifference(wanted.get(key), got.get(key), `${path}/${key.slice(0, SHOWN)}`);
      if (inner) return inner;
    }
  }
  return ofLeaves(expected, actual, path);
}
