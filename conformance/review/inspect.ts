/** Works out what a file is, checks it, and explains it. */

import { createEndpoint } from "../../reference/adapter/endpoint.js";
import type { InspectReport } from "../../reference/messages/generated/inspect.js";
import type { Transcript } from "../../reference/messages/generated/transcript.js";
import type { Group, Vector, VectorFile } from "../../reference/messages/generated/vectors.js";
import { isJsonObject } from "../../reference/messages/json.js";
import { checkShape, type Message } from "../../reference/messages/message.js";
import { mcl } from "../../reference/primitives/mcl.js";
import { attempt, Rejection } from "../../reference/primitives/rejection.js";
import { CallError } from "../../reference/schemes/methods.js";
import transcriptSchema from "../../schemas/transcript.json" with { type: "json" };
import vectorSchema from "../../schemas/vectors.json" with { type: "json" };
import { findPaths, type JsonPath, valueAt } from "../adversaries/json.js";
import { definitionFor, isMessage } from "../cases/schemas.js";
import { type Examined, examine, holdsSecret, suiteNamed } from "./messages.js";
import { readSpec } from "./requirements.js";
import { type Call, callsOf, runCall } from "./steps.js";
import { warningsOf } from "./warnings.js";

/** What has been found so far. A rejection ends the inspection, and keeps this. */
class Findings {
  kind: InspectReport["kind"] = "messages";
  readonly examined: Examined[] = [];
  readonly runs: InspectReport["runs"] = [];
  readonly notes: string[] = [];
  readonly endpoint = createEndpoint(mcl);

  add(message: Message, where: JsonPath): void {
    this.examined.push(examine(message, where));
  }

  checkEncodings(): void {
    const fault = this.examined.find((each) => each.fault)?.fault;
    if (fault) throw fault;
  }

  get holdsSecret(): boolean {
    return this.examined.some(holdsSecret);
  }

  run(call: Call): Rejection | undefined {
    const { run, rejection } = runCall(this.endpoint, call);
    this.runs.push(run);
    return rejection;
  }
}

function inspectTranscript(found: Findings, value: unknown): void {
  found.kind = "transcript";
  checkShape(transcriptSchema, "Transcript", value);
  const { suite, messages: entries } = value as Transcript;
  const messages = entries.map((entry, at) => {
    if (isMessage(entry) && entry.suite === suite) return entry;
    throw new Rejection("MSG-2", `messages[${at}] does not name a type and the transcript's suite`);
  });
  for (const [at, message] of messages.entries()) found.add(message, ["messages", at]);
  let outdated: Rejection | undefined;
  for (const call of callsOf(suite, messages, found.holdsSecret)) {
    const rejection = found.run(call);
    if (rejection && found.runs.at(-1)?.outcome === "rejected") throw rejection;
    // A later audit that passes settles an outdated one.
    outdated = rejection;
  }
  found.checkEncodings();
  if (outdated) throw outdated;
  if (found.runs.length === 0) found.notes.push("The transcript holds no answer, so nothing was verified.");
}

/** Makes a vector's earlier calls, and returns its own. */
function prepare(
  found: Findings,
  suite: string,
  group: Pick<Group, "given" | "params">,
  vector: Vector,
): Call {
  for (const { method, params } of group.given) found.endpoint(method, { suite, ...params });
  const params = { suite, ...group.params, ...vector.params };
  return { title: vector.method, method: vector.method, params, hideValues: false };
}

function inspectVector(
  found: Findings,
  suite: string,
  group: Pick<Group, "given" | "params">,
  vector: Vector,
): void {
  found.kind = "vector";
  const call = prepare(found, suiteNamed(suite).id, group, vector);
  // A malformed message is what some vectors are about, and the call below says so.
  for (const path of findPaths({ ...call.params, suite: undefined }, isMessage))
    attempt(() => found.add(valueAt(call.params, path), path));
  const rejection = found.run({ ...call, hideValues: found.holdsSecret });
  const agrees = (rejection === undefined) === (vector.outcome === "valid");
  found.notes.push(
    `The vector is marked ${vector.outcome}, and the reference ${agrees ? "agrees" : "DISAGREES"}.`,
  );
  if (rejection) throw rejection;
}

function inspectVectorFile(found: Findings, value: unknown, id: string | undefined): void {
  found.kind = "vector-file";
  checkShape(vectorSchema, "VectorFile", value);
  const { suite, groups } = value as VectorFile;
  const all = groups.flatMap((group) => group.vectors.map((vector) => ({ group, vector })));
  if (id !== undefined) {
    const chosen = all.find(({ vector }) => vector.id === id);
    if (chosen === undefined) throw new Error(`the file has no vector ${JSON.stringify(id)}`);
    inspectVector(found, suite, chosen.group, chosen.vector);
    return;
  }
  for (const { group, vector } of all) {
    const { rejection } = runCall(found.endpoint, prepare(found, suiteNamed(suite).id, group, vector));
    if ((rejection === undefined) === (vector.outcome === "valid")) continue;
    throw new Rejection(
      rejection?.requirement ?? vector.reason ?? "MSG-1",
      `${vector.id} is marked ${vector.outcome}, and the reference disagrees`,
    );
  }
  found.notes.push(
    `The reference agrees with the outcome of all ${all.length} vectors. To see one, add --id ${all[0]?.vector.id}`,
  );
}

/** A message, or anything that holds messages, such as an adapter's reply or a grant file. */
function inspectMessages(found: Findings, value: unknown): void {
  const isWrapper = (outer: Message): boolean =>
    definitionFor({ suite: outer.suite, type: outer.type }) === undefined &&
    findPaths({ ...outer, suite: undefined }, isMessage).length > 0;
  const paths = findPaths(value, (inner) => isMessage(inner) && !isWrapper(inner));
  if (paths.length === 0)
    throw new Rejection("MSG-1", 'the file holds no message: a message has the fields "suite" and "type"');
  for (const path of paths) found.add(valueAt(value, path), path);
  found.checkEncodings();
  found.notes.push(
    "Only form and encodings were checked. A transcript would also have its signatures and proofs verified.",
  );
}

function inspectLoneVector(found: Findings, value: unknown): void {
  checkShape(vectorSchema, "Vector", value);
  const vector = value as Vector;
  inspectVector(found, vector.id.split("/").slice(0, 2).join("/"), { given: [], params: {} }, vector);
}

function dispatch(found: Findings, value: unknown, id: string | undefined): void {
  const top = isJsonObject(value) ? value : {};
  if ("groups" in top) inspectVectorFile(found, value, id);
  else if (id !== undefined) throw new Error("--id needs a file of vectors");
  else if (top.type === "transcript") inspectTranscript(found, value);
  else if ("outcome" in top && "method" in top) inspectLoneVector(found, value);
  else inspectMessages(found, value);
}

function reportOf(found: Findings, rejection: Rejection | undefined, warnings: string[]): InspectReport {
  const rule = rejection && readSpec().requirements.find((each) => each.id === rejection.requirement);
  return {
    type: "inspect-report",
    version: 1,
    kind: found.kind,
    verdict: rejection ? "rejected" : "accepted",
    ...(rejection && { requirement: rejection.requirement, fault: rejection.fault }),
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

/** `id` picks one vector from a file of them. */
export function inspect(value: unknown, id?: string): InspectReport {
  const found = new Findings();
  const hasReadKey = findPaths(value, (inner) => isJsonObject(inner) && "readKey" in inner).length > 0;
  const warnings = hasReadKey ? ["The file holds a secret: a read key, which decrypts the stored file."] : [];
  try {
    const result = attempt(() => dispatch(found, value, id));
    return reportOf(found, result instanceof Rejection ? result : undefined, warnings);
  } catch (error) {
    if (!(error instanceof CallError)) throw error;
    const fault = `${error.message}. A vector can need its group: inspect its whole file, with --id`;
    return reportOf(found, new Rejection("MSG-1", fault), warnings);
  }
}
