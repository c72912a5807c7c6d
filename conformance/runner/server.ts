/** Lets the run loop drive a live server. A call's params are an HTTP request, and its method only labels it. */
import { exchange, type HttpRequest, serverUrl } from "../../reference/service/client/http.js";
import { Unavailable } from "../../reference/service/client/outcomes.js";
import { describeService } from "../../reference/service/client/remote.js";
import { messageOf } from "../../reference/service/protocol.js";
import { BadReply, type Connect, PeerLost } from "./connection.js";
import { isPaperSuite } from "./verdict.js";

export function serverConnector(url: string, timeout: number): Connect {
  return async (signal) => {
    const endpoint = { url: serverUrl(url), timeout, signal };
    const { name, suites } = await describeService(endpoint);
    const offered = suites.filter((suite) => !isPaperSuite(suite));
    return {
      hello: { protocol: 1, name, suites: offered.map((suite) => ({ suite, roles: ["prover"] })) },
      async call(_method, params) {
        const { status, contentType, body } = await exchange(endpoint, params as HttpRequest).catch(
          (error) => {
            throw new (error instanceof Unavailable ? PeerLost : BadReply)(messageOf(error));
          },
        );
        return {
          verdict: status === 200 ? "accept" : "reject",
          status,
          contentType,
          body: Buffer.from(body).toString(),
        };
      },
      restart: () => Promise.reject(new Error("a server cannot be restarted from here")),
      close: async () => undefined,
    };
  };
}
