import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { itemAt } from "../../reference/primitives/lists.js";
import { stream } from "../../reference/primitives/random.js";
import { listen } from "../../reference/service/server/app.js";
import { clientOf, noise, scratch } from "../../reference/service/service.fixture.js";
import { Store } from "../../reference/service/store/store.js";
import { expectStored, OK, pdp, start, startServer } from "./service.fixture.js";

/** Stands before a server, and remembers all that the owner sent and the server acknowledged. */
async function wiretap() {
  const contents = new Map();
  const note = (key, value) => contents.set(key, new Set(contents.get(key)).add(JSON.stringify(value)));
  const tap = { target: "", contents, acknowledged: new Map(), onRequest() {} };
  async function relay(request) {
    const { pathname } = new URL(request.url);
    const fileId = pathname.split("/")[3];
    const body = request.method === "POST" ? await request.text() : undefined;
    const sent = JSON.parse(body ?? "{}");
    const records = sent.records ?? (sent.request ?? sent).edits?.flatMap(({ record }) => record ?? []) ?? [];
    for (const { label, copies } of records) if (label) note(`label ${label}`, copies);
    const state = sent.type === "state" ? sent : sent.type === "commit" && sent.state;
    if (state) note(`state ${fileId} ${state.version}`, state);
    tap.onRequest();
    const headers = { authorization: request.headers.get("authorization") ?? "", connection: "close" };
    const reply = await fetch(tap.target + pathname, { method: request.method, headers, body });
    const text = await reply.text();
    const { type, received } = JSON.parse(text);
    // A batch that is sent again may shorten the upload.
    if (type === "progress") tap.acknowledged.set(fileId, { received });
    if (type === "acknowledgement") tap.acknowledged.set(fileId, { version: state.version });
    return new Response(text, { status: reply.status });
  }
  const { url, close } = await listen(
    { fetch: (request) => relay(request).catch(() => new Response("", { status: 502 })) },
    "127.0.0.1",
    0,
  );
  onTestFinished(close);
  return Object.assign(tap, { url });
}

// The first has labels, the second a tree, and the third is quick enough for several batches.
const SHAPES = [
  { flags: ["--suite", "mb/v1", "--block-size", "64", "--copies", "2"], size: 1500, requests: [4, 2] },
  { flags: ["--suite", "wang/v1", "--block-size", "64"], size: 3000, requests: [4, 2] },
  { flags: ["--suite", "mb/v1", "--block-size", "64", "--copies", "2"], size: 1500, requests: [4, 2] },
  { flags: ["--suite", "wang/v1", "--block-size", "64"], size: 3000, requests: [4, 2] },
  { flags: ["--suite", "capdp/v1"], size: 2_200_000, requests: [5, 4] },
];

test("50 SIGKILLs of the server or the owner lose no acknowledged write, and the same command completes", async () => {
  const folder = scratch();
  const random = stream("test", "kills", new Uint8Array(32));
  const tap = await wiretap();
  let server = await startServer(folder);
  const write = (data) => {
    writeFileSync(join(folder, "in"), data);
    return data;
  };

  /** Returns whether the command was cut short. */
  async function runAndKill(args, requests) {
    const isServer = random.below(2) === 0;
    tap.target = server.url;
    let left = random.below(requests);
    const reached = new Promise((resolve) => {
      tap.onRequest = () => left-- === 0 && resolve();
    });
    const command = start(folder, args);
    await Promise.race([reached, command.done]);
    await sleep(random.below(2 ** (1 + random.below(6))));
    await (isServer ? server : command).kill();
    const { status } = await command.done;
    // An honest server that dies has not cheated.
    expect(status).not.toBe(1);
    if (isServer) {
      const store = new Store(join(folder, "store"));
      for (const [fileId, { received = 0, version = -1 }] of tap.acknowledged) {
        expect(store.use(fileId, (file) => file.records.length)).toBeGreaterThanOrEqual(received);
        expect(store.use(fileId, (file) => file.holding?.state.version ?? -1)).toBeGreaterThanOrEqual(
          version,
        );
      }
      await store.close();
      server = await startServer(folder);
      tap.target = server.url;
    }
    return status !== 0;
  }

  let kills = 0;
  const files = new Map();
  for (let round = 0; kills < 50; round++) {
    const { flags, size, requests } = itemAt(SHAPES, round % SHAPES.length);
    const name = `file ${round}`;
    const commands = [
      ["put", "in", "--name", name, ...flags],
      ["update", name, "in"],
    ];
    for (const [at, command] of commands.entries()) {
      const args = [...command, "--server", tap.url];
      let data = write(noise(size, `${round} ${at}`));
      // A put that was killed after its last write has ended, and a second one is refused.
      const hasEnded = () =>
        at === 0 && clientOf(join(folder, "home")).session.home.shelf(name).load()?.complete;
      let isDone = false;
      // The second kill hits the command while it recovers from the first.
      for (let nth = 0; nth < 2 && !isDone; nth++) {
        const wasCut = await runAndKill(args, requests[at]);
        if (wasCut) kills++;
        isDone = !wasCut || hasEnded();
        if (!isDone && random.below(2) === 0) {
          data = write(Buffer.concat([data.subarray(0, random.below(size)), noise(300, `change ${kills}`)]));
        }
      }
      if (!isDone) expect(await pdp(folder, ...args)).toMatchObject(OK);
      await expectStored(folder, server.url, name, data);
      files.set(name, data);
    }
  }
  for (const [name, data] of files) await expectStored(folder, server.url, name, data);
  expect([...tap.contents.keys()].filter((key) => key.startsWith("label")).length).toBeGreaterThan(100);
  expect([...tap.contents].filter(([, values]) => values.size > 1).map(([key]) => key)).toEqual([]);
});
