import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { OwnedFile } from "../client/owned-file.js";
import { makeWorld, noise } from "../service.fixture.js";

// A worker cannot load TypeScript, so the pool is the built one.
const { ServerThreads } = await import(
  /* @vite-ignore */ pathToFileURL(resolve("dist/reference/service/server/threads.js")).href
);

async function threadedWorld() {
  const threads = new ServerThreads(expect.unreachable, 3, { tags: 1, scannedBytes: 1 });
  onTestFinished(() => threads.close());
  return { threads, world: await makeWorld({ threads }) };
}

const resultsOf = (spy) => spy.mock.settledResults.map(({ value }) => value);
const CAPDP = { suite: "capdp/v1", blockSize: 16 };

test("threads check an upload, and a bad record in any of their parts gets the refusal of one thread", async () => {
  const { threads, world } = await threadedWorld();
  const passed = vi.spyOn(threads, "havePassed");
  const batches = [];
  world.meddle = async (operation, _, request) => {
    if (operation === "records") batches.push(await request.clone().json());
    if (operation === "admit") return new Response("", { status: 503 });
  };
  await expect(world.owner.put("a", noise(80), { blockSize: 16 })).rejects.toThrow("503");
  expect(resultsOf(passed)).toEqual([true]);

  const shelf = world.owner.session.home.shelf("a");
  const { remote } = new OwnedFile(world.owner.session, shelf, shelf.load());
  const [sent] = batches;
  // The point (0, 2), which has order 3.
  const outside = `80${"00".repeat(47)}`;
  for (const [at, tags, requirement] of [
    [0, [outside], "ENC-3"],
    [4, [outside], "ENC-3"],
    [2, ["zz"], "MSG-1"],
    [0, { length: { toString: 1 } }, "MSG-1"],
  ]) {
    const records = sent.records.with(at, { ...sent.records[at], tags });
    await expect(remote.call("records", { ...sent, records })).rejects.toMatchObject({ requirement });
  }
});

test("a thread's scan passes an audit after updates, and fails one of a damaged file", async () => {
  const { threads, world } = await threadedWorld();
  const scan = vi.spyOn(threads, "scan");
  const data = noise(16 * 450);
  const { fileId } = await world.owner.put("a", data, CAPDP);
  await world.owner.update("a", Buffer.concat([noise(5, "front"), data.subarray(40)]));
  expect((await world.owner.report("a")).outcome).toBe("passed");
  world.corrupt(fileId, [440]);
  expect((await world.owner.report("a")).outcome).toBe("failed");
  expect(resultsOf(scan).slice(-2)).toMatchObject([{ type: "proof" }, { type: "proof" }]);
});

test("during a scan other files are served, and an update of the scanned file waits", async () => {
  const { threads, world } = await threadedWorld();
  const { owner } = world;
  await owner.put("scanned", noise(64), CAPDP);
  await owner.put("other", noise(64));
  const plainScan = threads.scan.bind(threads);
  const paused = [];
  vi.spyOn(threads, "scan").mockImplementationOnce((...task) =>
    new Promise((resume) => paused.push(resume)).then(() => plainScan(...task)),
  );
  const auditing = owner.report("scanned");
  await vi.waitUntil(() => paused.length > 0, 60_000);
  world.calls.length = 0;
  const updating = owner.update("scanned", noise(64, "new"));
  await vi.waitUntil(() => world.calls.length > 0, 60_000);
  expect((await owner.report("other")).outcome).toBe("passed");
  expect(world.calls).not.toContain("commit");
  paused[0]();
  expect(await auditing).toMatchObject({ outcome: "passed", stateVersion: 0 });
  await updating;
  expect(await owner.get("scanned")).toEqual(noise(64, "new"));
});
