import { once } from "node:events";
import { JsonError, parseJson } from "../messages/json.js";
import { decodeLongJson } from "../messages/long-json.js";
import { CallError, RPC_ERRORS } from "../schemes/methods.js";
import { jsonPieces, LineWriter, linesOf } from "./lines.js";

export type Handler = (method: string, params: object) => object | Promise<object>;

type Response = { readonly jsonrpc: "2.0"; readonly id: unknown } & ({ result: object } | { error: object });

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

function errorOf(error: unknown): { code: number; message: string } {
  if (error instanceof CallError) return { code: error.code, message: error.message };
  if (error instanceof JsonError) return { code: RPC_ERRORS.parse, message: error.message };
  return { code: RPC_ERRORS.internal, message: String(error) };
}

/** The JSON-RPC response to one line. A notification and a blank line get none. */
export async function respond(handle: Handler, line: Buffer): Promise<Response | undefined> {
  let id: unknown = null;
  try {
    let request = decodeLongJson(line);
    if (request === undefined) {
      const text = line.toString().trim();
      if (text === "") return undefined;
      request = parseJson(text);
    }
    if (!isObject(request) || request.jsonrpc !== "2.0" || typeof request.method !== "string") {
      throw new CallError(RPC_ERRORS.request, "expected a JSON-RPC 2.0 request");
    }
    if (request.id === undefined) return undefined;
    id = request.id;
    return {
      jsonrpc: "2.0",
      id,
      result: await handle(request.method, isObject(request.params) ? request.params : {}),
    };
  } catch (error) {
    return { jsonrpc: "2.0", id, error: errorOf(error) };
  }
}

const MAX_LINE = 256 * 2 ** 20;

/** A response as the pieces of a line, or the error that says why it fits none. */
export function lineOf(response: Response, limit = MAX_LINE): string[] {
  const message = `the response has more than ${limit} bytes, the limit of a line: ask for fewer blocks`;
  const refusal = () => [
    ...jsonPieces({ jsonrpc: "2.0", id: response.id, error: { code: RPC_ERRORS.params, message } }),
  ];
  const pieces: string[] = [];
  let length = 0;
  try {
    for (const piece of jsonPieces(response)) {
      length += piece.length;
      if (length > limit) return refusal();
      pieces.push(piece);
    }
  } catch (error) {
    // Longer than any string.
    if (error instanceof RangeError) return refusal();
    throw error;
  }
  return pieces;
}

/** Answers calls on stdin and stdout until stdin closes. */
export async function serveStdio(handle: Handler): Promise<void> {
  const writer = new LineWriter(process.stdout);
  for await (const line of linesOf(process.stdin, MAX_LINE)) {
    const response = await respond(handle, line);
    if (response) writer.add(lineOf(response));
    // Before the next call begins, whose crash or hang would otherwise look like this one's.
    writer.flush();
    while (process.stdout.writableNeedDrain) await once(process.stdout, "drain");
  }
}
