/** A `pdp serve` that lives for one connection, on loopback and a temporary store. */
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { BadReply, type Connect, PeerLost } from "./connection.js";
import { endGroup, startGroup } from "./group.js";
import { serverConnector } from "./server.js";

const PRELOAD = new URL("../mutants/preload.js", import.meta.url);

/** `main` is this program's script. With no `mutant` the server is the reference's. */
export function ownServerConnector(main: string, mutant: string | undefined, timeout: number): Connect {
  return async (signal) => {
    const store = await mkdtemp(join(tmpdir(), "pdp-mutant-"));
    const preload = mutant === undefined ? [] : ["--import", `${PRELOAD}?${mutant}`];
    const child = startGroup([process.execPath, ...preload, main, "serve", "--store", store]);
    const stderr = text(child.stderr).catch(() => "");
    async function close(): Promise<void> {
      child.kill();
      await endGroup(child);
      await rm(store, { recursive: true, force: true });
    }
    try {
      const [line] = await Promise.race([once(child.stdout, "data", { signal }), once(child, "close")]);
      const [url] = /http:\S+/.exec(String(line)) ?? [];
      if (url === undefined) throw new PeerLost("the server did not start", await stderr);
      const connection = await serverConnector(url, timeout)(signal);
      return {
        ...connection,
        async call(method, params) {
          const reply = await connection.call(method, params);
          // Like an adapter's error reply, this is no verdict.
          if (Number(reply.status) >= 500)
            throw new BadReply(`the server failed with status ${reply.status}`);
          return reply;
        },
        close,
      };
    } catch (error) {
      await close();
      throw error;
    }
  };
}
