import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { itemAt, range } from "../../reference/primitives/lists.js";
import { stream } from "../../reference/primitives/random.js";
import { grant } from "../../reference/service/client/grant.js";
import { grantAccess } from "../../reference/service/client/visitor.js";
import { unixTime } from "../../reference/service/protocol.js";
import { listen } from "../../reference/service/server/app.js";
import { clientOf, noise, scratch } from "../../reference/service/service.fixture.js";
import { Store } from "../../reference/service/store/store.js";
import { pdp, start, startServer } from "./service.fixture.js";

const OK = { status: 0 };

async function expectStored(folder, url, name, data) {
  const owner = clientOf(join(folder, "home"), url);
  expect((await owner.audit(name)).failure).toBeUndefined();
  expect((await owner.get(name)).equals(data)).toBe(true);
}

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

const KIB = 1024;

test.each([
  ["server's records", "server", 256 * KIB, "1024", 400 * KIB],
  ["server's index", "server", 128 * KIB, "8", 6 * KIB],
  ["owner's home", "owner", 16 * KIB, "64", 20 * KIB],
])("no room for the %s loses nothing", async (_, who, limit, blockSize, size) => {
  const folder = scratch();
  const [small, large] = [noise(100), noise(size, "large")];
  writeFileSync(join(folder, "small"), small);
  writeFileSync(join(folder, "large"), large);
  let server = await startServer(folder, [], who === "server" ? limit : undefined);
  const put = (file, name) => [
    "put",
    file,
    "--name",
    name,
    "--block-size",
    blockSize,
    "--server",
    server.url,
  ];
  const commands = () => [put("large", "second"), ["update", "first", "large", "--server", server.url]];
  expect(await pdp(folder, ...put("small", "first"))).toMatchObject(OK);
  for (const args of commands()) {
    expect(await start(folder, args, who === "owner" ? limit : undefined).done).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(who === "server" ? /may be full \(HTTP 507/ : /cannot write/),
    });
  }
  await server.kill();
  const store = new Store(join(folder, "store"));
  const { fileId } = clientOf(join(folder, "home")).session.home.shelf("first").load();
  expect(store.use(fileId, ({ holding }) => holding.state.version)).toBe(0);
  await store.close();
  server = await startServer(folder);
  for (const args of commands()) expect(await pdp(folder, ...args)).toMatchObject(OK);
  for (const name of ["first", "second"]) await expectStored(folder, server.url, name, large);
});

test("commands of one owner at once on one file take turns", async () => {
  const folder = scratch();
  const { url } = await startServer(folder);
  const versions = range(4).map((at) => noise(20_000, `${at}`));
  for (const [at, data] of versions.entries()) writeFileSync(join(folder, `${at}`), data);
  const puts = await Promise.all(
    range(2).map((at) => pdp(folder, "put", `${at}`, "--name", "f", "--block-size", "64", "--server", url)),
  );
  expect(puts.map(({ status }) => status).sort()).toEqual([0, 2]);
  await expectStored(folder, url, "f", versions[puts.findIndex(({ status }) => status === 0)]);
  const updates = await Promise.all([2, 3].map((at) => pdp(folder, "update", "f", `${at}`)));
  const reached = updates.map(({ stdout }) => /at version (\d)/.exec(stdout)?.[1]);
  expect(reached.toSorted()).toEqual(["1", "2"]);
  await expectStored(folder, url, "f", versions[2 + reached.indexOf("2")]);
});

test.each(["wang/v1", "mb/v1"])(
  "32 auditors during updates never accuse an honest server: %s",
  async (suite) => {
    const folder = scratch();
    const { url } = await startServer(folder);
    const owner = clientOf(join(folder, "home"), url);
    await owner.put("f", noise(200), { suite });
    const granted = await grant(owner.session, "f", ["audit"], unixTime() + 3600);
    let isUpdating = true;
    const updates = async () => {
      for (const at of range(6)) {
        writeFileSync(join(folder, "in"), noise(100 + 40 * at, `${at}`));
        expect(await pdp(folder, "update", "f", "in")).toMatchObject(OK);
      }
    };
    const auditors = range(32).map(async (at) => {
      // A quarter of them work from the owner's home.
      const auditor = clientOf(join(folder, at % 4 ? `auditor ${at}` : "home"), url);
      const access = at % 4 ? grantAccess(auditor.session, granted) : "f";
      const results = [];
      for (let more = true; more; ) {
        more = isUpdating;
        results.push(await auditor.audit(access));
      }
      expect(results.filter(({ failure }) => failure)).toEqual([]);
      expect(results.at(-1).version).toBe(6);
      if (at % 4) expect(auditor.notices[0]).toMatch("version 0, is outdated");
    });
    await Promise.all([updates().finally(() => (isUpdating = false)), ...auditors]);
  },
);
