/** Works out what a file is, checks it, and explains it. */
import type { InspectReport } from "../../reference/messages/generated/inspect.js";
import type { Transcript } from "../../reference/messages/generated/transcript.js";
import { isJsonObject } from "../../reference/messages/json.js";
import { checkShape, type Message } from "../../reference/messages/message.js";
import { attempt, Rejection } from "../../reference/primitives/rejection.js";
import { CallError } from "../../reference/schemes/methods.js";
import transcriptSchema from "../../schemas/transcript.json" with { type: "json" };
import { findPaths, type JsonPath } from "../adversaries/json.js";
import { definitionFor, isMessage } from "../cases/schemas.js";
import { isQuestion } from "./answers.js";
import { Findings, type Item } from "./findings.js";
import { readSpec } from "./requirements.js";
import { inspectLoneVector, inspectVectorFile } from "./vectors.js";
import { verifyAll } from "./verdict.js";
import { warningsOf } from "./warnings.js";

function transcriptItems(value: unknown, path: JsonPath): Item[] {
  checkShape(transcriptSchema, "Transcript", value);
  const { suite, messages } = value as Transcript;
  return messages.map((message, at) => {
    if (isMessage(message) && message.suite === suite) return { message, path: [...path, "messages", at] };
    throw new Rejection("MSG-2", `messages[${at}] does not name a type and the transcript's suite`);
  });
}

/** With a field misspelt or missing it is a faulty transcript, and must not pass for something less strict. */
const isMeantAsTranscript = (value: unknown): boolean =>
  isJsonObject(value) &&
  (value.type === "transcript" || ("messages" in value && ("suite" in value || "version" in value)));

/** An object's fields have no order, so anchors are taken first, then questions, and then the rest. */
function rankOf([first]: readonly Item[]): number {
  if (first?.message.type === "anchor") return 0;
  return first && isQuestion(first.message) ? 1 : 2;
}

/** The messages in anything that holds some, such as an adapter's call or a list. */
function itemsIn(found: Findings, value: unknown, path: JsonPath): Item[] {
  if (typeof value !== "object" || value === null) return [];
  if (isMeantAsTranscript(value)) {
    found.kind = "transcript";
    return transcriptItems(value, path);
  }
  const isKnown = (message: Message): boolean =>
    definitionFor({ suite: message.suite, type: message.type }) !== undefined;
  if (isMessage(value) && isKnown(value)) return [{ message: value, path }];
  const isList = Array.isArray(value);
  const parts = Object.entries(value).map(([key, inner]) =>
    itemsIn(found, inner, [...path, isList ? Number(key) : key]),
  );
  const items = (isList ? parts : parts.sort((a, b) => rankOf(a) - rankOf(b))).flat();
  // What looks like a message and wraps none has a wrong type, which its examination says.
  return isMessage(value) && items.length === 0 ? [{ message: value, path }] : items;
}

function inspectMessages(found: Findings, value: unknown): void {
  const items = itemsIn(found, value, []);
  if (items.length === 0)
    throw new Rejection("MSG-1", 'the file holds no message: a message has the fields "suite" and "type"');
  for (const { message, path } of items) found.add(message, path);
  verifyAll(found, value, items);
}

function dispatch(found: Findings, value: unknown, id: string | undefined): void {
  const top = isJsonObject(value) ? value : {};
  if ("groups" in top) inspectVectorFile(found, value, id);
  else if (id !== undefined) throw new Error("--id needs a file of vectors");
  else if ("outcome" in top && "method" in top) inspectLoneVector(found, value);
  else inspectMessages(found, value);
}

function reportOf(found: Findings, rejection: Rejection | undefined, warnings: string[]): InspectReport {
  const rule = rejection && readSpec().requirements.find((each) => each.id === rejection.requirement);
  return {
    type: "inspect-report",
    version: 1,
    kind: found.kind,
    verdict: rejection ? "rejected" : found.verdict,
    ...(rejection
      ? { requirement: rejection.requirement, fault: rejection.fault }
      : { summary: found.summary }),
    ...(rule && { rule: rule.text, section: rule.section }),
    warnings: [...warningsOf(found.examined), ...warnings],
    notes: found.notes,
    messages: found.examined.map(({ report }) => report),
    runs: found.runs,
  };
}

/** The report on text that is not strict JSON. */
export const malformedReport = (fault: string): InspectReport =>
  reportOf(new Findings(), new Rejection("MSG-1", fault), []);

/** `id` picks one vector from a file of them. With `full`, no value or list is cut. */
export function inspect(value: unknown, id?: string, full = false): InspectReport {
  const found = new Findings(full);
  const hasReadKey = findPaths(value, (inner) => isJsonObject(inner) && "readKey" in inner).length > 0;
  const warnings = hasReadKey ? ["The file holds a secret: a read key, which decrypts the stored file."] : [];
  try {
    const result = attempt(() => dispatch(found, value, id));
    return reportOf(found, result instanceof Rejection ? result : undefined, warnings);
  } catch (error) {
    if (!(error instanceof CallError)) throw error;
    const hint =
      found.kind === "vector" ? ". A vector can need its group: inspect its whole file, with --id" : "";
    return reportOf(found, new Rejection("MSG-1", error.message + hint), warnings);
  }
}
