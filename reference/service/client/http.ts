/** One HTTP exchange with a server that is not trusted: bounded in time and size, and never redirected. */
import { request as plain } from "node:http";
import { collect, messageOf, PLACEMENT_HEADER, REPLY_LIMIT } from "../protocol.js";
import { Failed, SLOW_DIVISOR, TooMuch, Unavailable } from "./outcomes.js";

export interface Endpoint {
  readonly url: string;
  /** Seconds for one exchange. */
  readonly timeout: number;
  readonly signal?: AbortSignal;
  /** Tells the user that batches have become smaller. */
  readonly notice?: (text: string) => void;
}

/** A request with a body is a POST. */
export interface HttpRequest {
  readonly path: string;
  readonly authorization?: string | undefined;
  readonly placement?: string | undefined;
  readonly body?: string | Uint8Array;
  readonly replyLimit?: number | undefined;
}

export interface HttpReply {
  readonly status: number;
  readonly contentType: string;
  readonly location?: string | undefined;
  readonly body: Uint8Array;
}

/** schemas/files.json allows no more, so a home that stored a longer one could not be read again. */
const MAX_URL = 2000;

/** A server's URL, without its last slash. */
export function serverUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.search || url.hash || url.username || url.password) {
    throw new Error("the server's URL must look like http://127.0.0.1:8080, with no user, query or fragment");
  }
  const base = url.origin + url.pathname.replace(/\/$/, "");
  if (base.length > MAX_URL) throw new Error(`the server's URL has more than ${MAX_URL} characters`);
  return base;
}

/** A proxy may hang up on a body above its limit, and none has a limit below this. */
const SMALL_BODY = 2 ** 16;

function lossOf(url: string, cause: unknown, body: HttpRequest["body"] = ""): Unavailable {
  const { code } = cause as NodeJS.ErrnoException;
  const reason = code === "EPROTO" ? "it does not speak TLS, so try http://" : messageOf(cause);
  const message = `cannot reach the server at ${url}: ${reason || "no connection"}`;
  const isCutOff = body.length > SMALL_BODY && (code === "EPIPE" || code === "ECONNRESET");
  return isCutOff ? new TooMuch(message, 2) : new Unavailable(message);
}

export function exchange(
  { url, timeout, signal }: Endpoint,
  { path, authorization, placement, body, replyLimit = REPLY_LIMIT }: HttpRequest,
): Promise<HttpReply> {
  const target = serverUrl(url) + path;
  const headers = {
    accept: "application/json, application/problem+json",
    ...(body !== undefined && {
      "content-type": "application/json",
      "content-length": Buffer.byteLength(body),
    }),
    ...(authorization !== undefined && { authorization }),
    ...(placement !== undefined && { [PLACEMENT_HEADER]: placement }),
    // A server that refuses a long body early then reads on, and its reply is not lost to a reset.
    connection: "keep-alive",
  };
  // No connection is used twice: the server could close it while this process computes.
  const options = { method: body === undefined ? "GET" : "POST", headers, agent: false, signal };
  // Only a command that needs TLS loads it.
  const send = target.startsWith("https:") ? process.getBuiltinModule("node:https").request : plain;
  const request = send(target, options);
  let timer: NodeJS.Timeout;
  return new Promise<HttpReply>((resolve, reject) => {
    const lose = (cause: unknown): void => reject(lossOf(url, cause, body));
    const late = `cannot reach the server at ${url}: no whole reply within ${timeout} seconds`;
    timer = setTimeout(() => reject(new TooMuch(late, SLOW_DIVISOR)), timeout * 1000);
    request.on("error", lose).on("response", (response) => {
      const { statusCode: status = 0, headers: given } = response;
      const fits = Number(given["content-length"] ?? 0) <= replyLimit;
      Promise.resolve(fits ? collect(response, replyLimit) : undefined).then((bytes) => {
        if (bytes)
          resolve({
            status,
            contentType: given["content-type"] ?? "",
            location: given.location,
            body: bytes,
          });
        else reject(new Failed(`the server's reply is larger than the limit of ${replyLimit} bytes`));
      }, lose);
    });
    request.end(body);
  }).finally(() => {
    clearTimeout(timer);
    request.destroy();
  });
}
