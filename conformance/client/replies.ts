/** Replies that are wrong as HTTP or as JSON. Each holds a valid proof, so only the rule under test stops it. */
import { setTimeout as sleep } from "node:timers/promises";
import { utf8 } from "../../reference/primitives/bytes.js";
import { MIB, REPLY_LIMIT } from "../../reference/service/protocol.js";
import { type AuditedFile, verifierCase } from "./audited-file.js";
import { jsonReply, type Meddle, on } from "./host.js";
import { type ClientCase, demand, type Expected } from "./stage.js";

const spaces = (length: number): Uint8Array => new Uint8Array(length).fill(0x20);

/** Sends the text of the honest proof in another form. */
const reworded = (reply: (proof: string) => Response): Meddle =>
  on("challenge", async (_, honest) => reply(await (await honest()).text()));

/** A text, and then spaces until there are `size` bytes. */
function* padded(text: string, size: number): Generator<Uint8Array> {
  yield utf8(text);
  const part = spaces(MIB);
  for (let left = size - text.length; left > 0; left -= MIB) yield part.subarray(0, left);
}

/** A body that is made as it is read. It states a length only if it is given one. */
function streamed(parts: AsyncIterator<Uint8Array> | Iterator<Uint8Array>, length?: number): Response {
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { done, value } = await parts.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
  const reply = jsonReply(body);
  if (length !== undefined) reply.headers.set("content-length", `${length}`);
  return reply;
}

async function underEachStatus(
  file: AuditedFile,
  statuses: readonly number[],
  expected: Expected,
): Promise<void> {
  for (const status of statuses) {
    // The smallest samples keep this cheap.
    await file.audit(
      expected,
      `the status was ${status}`,
      reworded((proof) => jsonReply(proof, status)),
      { loss: 1 },
    );
  }
}

export const REPLIES: readonly ClientCase[] = [
  verifierCase(
    "status-inconclusive",
    ["HTTP-22"],
    "A valid proof comes with each status that shows nothing.",
    (file) => underEachStatus(file, [401, 403, 407, 408, 429, 502, 503, 504, 507], "inconclusive"),
  ),
  verifierCase(
    "status-failed",
    ["HTTP-22"],
    "A valid proof comes with statuses that fail an audit.",
    (file) => underEachStatus(file, [201, 400, 404, 409, 410, 413, 422, 500, 501], "failed"),
  ),
  verifierCase(
    "redirect",
    ["HTTP-23", "HTTP-22"],
    "A server redirects each challenge to an honest one, with each kind of redirect.",
    async (file) => {
      const other = await file.mirror();
      for (const status of [301, 302, 303, 307, 308] as const) {
        const away = on("challenge", ({ path }) => Response.redirect(other.url + path, status));
        await file.audit("inconclusive", `the server redirected with ${status}`, away);
        demand(other.asked.length === 0, `the client followed a redirect with status ${status}`);
      }
    },
  ),
  verifierCase(
    "reply-not-json",
    ["HTTP-19", "HTTP-22"],
    "A server answers 200 with a page, with nothing, with null, and with a valid proof in JSON that is not strict.",
    async (file) => {
      const bodies: Record<string, (proof: string) => string> = {
        "an HTML page": () => "<!doctype html><title>Welcome</title>",
        empty: () => "",
        null: () => "null",
        "a proof with a key twice": (proof) => `{"type":"outdated",${proof.slice(1)}`,
        "a proof with a second value after it": (proof) => `${proof}\n{}`,
        "nested 100,000 deep": () => "[".repeat(1e5) + "]".repeat(1e5),
      };
      for (const [name, body] of Object.entries(bodies))
        await file.audit(
          "failed",
          `the reply was ${name}`,
          reworded((proof) => jsonReply(body(proof))),
          { loss: 1 },
        );
    },
  ),
  verifierCase(
    "reply-oversized",
    ["HTTP-19", "HTTP-22"],
    "A valid proof is padded with spaces to the limit of a reply, and then to one byte more.",
    async (file) => {
      const paddedTo = (size: number): Meddle => reworded((proof) => streamed(padded(proof, size), size));
      await file.audit("failed", "the reply was one byte above the limit", paddedTo(REPLY_LIMIT + 1));
      await file.audit("done", "a valid reply was as long as the limit", paddedTo(REPLY_LIMIT));
    },
  ),
  verifierCase(
    "reply-endless",
    ["HTTP-19", "HTTP-22"],
    "A valid proof is followed by spaces for as long as the client reads, up to three times the limit.",
    async (file) => {
      let wasReadWhole = false;
      function* parts(proof: string): Iterator<Uint8Array> {
        yield* padded(proof, 3 * REPLY_LIMIT);
        wasReadWhole = true;
      }
      await file.audit(
        "failed",
        "the reply went on past the limit",
        reworded((proof) => streamed(parts(proof))),
      );
      demand(!wasReadWhole, "the client read three times the limit before it refused the reply");
    },
  ),
  verifierCase(
    "reply-dripping",
    ["HTTP-24", "HTTP-22"],
    "With a time-out of half a second, a server sends a space every tenth, and a valid proof after ten seconds.",
    async (file) => {
      async function* parts(proof: string): AsyncIterator<Uint8Array> {
        for (let tenths = 0; tenths < 100; tenths++) yield await sleep(100, spaces(1));
        yield utf8(proof);
      }
      file.given = file.first.anchor;
      const drip = reworded((proof) => streamed(parts(proof)));
      await file.audit("inconclusive", "the reply took longer than the time-out", drip, { timeout: 0.5 });
    },
  ),
  verifierCase(
    "reply-cut-short",
    ["HTTP-22"],
    "A server sends a valid proof as the start of a longer reply, and hangs up.",
    (file) =>
      file.audit(
        "inconclusive",
        "the connection ended before the reply did",
        reworded((proof) => {
          const headers = { "content-type": "application/json", "content-length": `${proof.length + 1}` };
          return new Response(proof, { headers: { ...headers, connection: "close" } });
        }),
      ),
  ),
];
