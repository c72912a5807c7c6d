/** Checks what an adapter writes against schemas/rpc.json. */
import { isUtf8 } from "node:buffer";
import type { Failure, Hello, Success } from "../../reference/messages/generated/rpc.js";
import { isJsonObject, parseJson } from "../../reference/messages/json.js";
import { decodeLongJson } from "../../reference/messages/long-json.js";
import { type SchemaError, schemaErrors } from "../../reference/messages/schema.js";
import rpc from "../../schemas/rpc.json" with { type: "json" };
import type { Reply } from "../cases/case.js";
import { BadReply } from "./connection.js";
import { clip } from "./text.js";

function explain({ instancePath, message, params }: SchemaError): string {
  const detail = params.additionalProperty ?? params.allowedValues ?? params.allowedValue;
  return clip(
    `${instancePath || "it"} ${message}${detail === undefined ? "" : `: ${JSON.stringify(detail)}`}`,
    300,
  );
}

function faultIn(definition: string, value: unknown): string | undefined {
  return schemaErrors(rpc, definition, value)?.map(explain).join("; ");
}

/** Reads a line of stdout; a blank one gives nothing. The error's message says what the adapter wrote. */
export function readResponse(line: Buffer): Success | Failure | undefined {
  const long = decodeLongJson(line);
  if (long !== undefined && faultIn("Success", long) === undefined) return long as Success;
  if (!isUtf8(line)) throw new Error("a line that is not UTF-8: set the encoding of stdout to UTF-8");
  // This also drops a carriage return and a byte-order mark.
  const text = line.toString().trim();
  if (text === "") return undefined;
  if (text === "{") throw new Error("JSON spread over several lines: write each reply on one line");
  const log = () =>
    new Error(
      `a log line to stdout, which is for JSON-RPC replies only (send logs to stderr): ${clip(text, 200)}`,
    );
  if (!text.startsWith("{")) throw log();
  let message: unknown;
  try {
    message = parseJson(text);
  } catch (error) {
    throw text.includes('"jsonrpc"') ? new Error(`a malformed reply: ${(error as Error).message}`) : log();
  }
  if (!isJsonObject(message) || !("jsonrpc" in message || "id" in message)) throw log();
  const fault = faultIn("error" in message && !("result" in message) ? "Failure" : "Success", message);
  if (fault) throw new Error(`a line that is not a JSON-RPC 2.0 reply (${fault}): ${clip(text, 200)}`);
  return message as unknown as Success | Failure;
}

function resultOf(method: string, definition: string, response: Success | Failure): unknown {
  if ("error" in response) {
    const { code, message } = response.error;
    throw new BadReply(
      `the adapter answered ${method} with error ${code}, which is not a verdict: ${clip(message, 1000)}`,
      response,
    );
  }
  const fault = faultIn(definition, response.result);
  if (fault) throw new BadReply(`the result of ${method} is malformed: ${fault}`, response.result);
  return response.result;
}

/** The result of `hello`, or a {@link BadReply}. */
export function helloOf(response: Success | Failure): Hello {
  return resultOf("hello", "Hello", response) as Hello;
}

/** The result of any other method, or a {@link BadReply}. */
export function replyOf(method: string, response: Success | Failure): Reply {
  return resultOf(method, "Verdict", response) as Reply;
}
