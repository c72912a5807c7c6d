import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { noise, scratch } from "../../reference/service/service.fixture.js";
import { pdp, startServer } from "./service.fixture.js";

test("a file that three threads tagged passes audits on one and on three, and comes back whole", async () => {
  const folder = scratch();
  const data = noise(500 * 32 - 1);
  writeFileSync(join(folder, "in"), data);
  const { url } = await startServer(folder);
  const run = (line) => pdp(folder, ...line.split(" "), "--server", url);

  expect(await run("put in --name f --block-size 32 --threads 3")).toMatchObject({ status: 0, stderr: "" });
  for (const threads of [1, 3]) {
    const stdout = expect.stringMatching(/^PASSED: 500 of 500 blocks/);
    expect(await run(`audit f --all --threads ${threads}`)).toEqual({ status: 0, stdout, stderr: "" });
  }
  await run("get f --out out");
  expect(readFileSync(join(folder, "out")).equals(data)).toBe(true);
  expect(await run("audit f --threads 0")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--threads"),
  });
});

test("where no thread can start, a put names the cause, an audit passes, and the server warns once", async () => {
  const folder = scratch();
  const preload = join(folder, "no-threads.cjs");
  writeFileSync(
    preload,
    'if (!require("node:worker_threads").isMainThread) throw new Error("no threads here");',
  );
  vi.stubEnv("NODE_OPTIONS", `--require ${JSON.stringify(preload)}`);
  onTestFinished(() => vi.unstubAllEnvs());
  writeFileSync(join(folder, "in"), noise(500 * 32));
  const { url, kill, errors } = await startServer(folder);
  const run = (line) => pdp(folder, ...line.split(" "), "--server", url);

  const put = (name, threads) => run(`put in --name ${name} --block-size 32 --threads ${threads}`);
  expect(await put("f", 2)).toMatchObject({ status: 2, stderr: expect.stringContaining("no threads here") });
  for (const name of ["f", "g"]) expect(await put(name, 1)).toMatchObject({ status: 0 });
  expect(await run("audit f --all --threads 2")).toMatchObject({ status: 0, stderr: "" });
  expect(await kill("SIGTERM")).toEqual([0, null]);
  expect(await errors).toMatch(/^pdp: a worker thread failed, .*: no threads here\n$/);
});
