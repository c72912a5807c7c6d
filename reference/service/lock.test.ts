import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { tryLock, withLock } from "./lock.js";
import { scratch } from "./service.fixture.js";

test("one holder at a time", async () => {
  const folder = scratch();
  let [inside, most] = [0, 0];
  const work = async () => {
    most = Math.max(most, ++inside);
    await sleep(5);
    inside--;
  };
  await Promise.all(Array.from({ length: 6 }, () => withLock(folder, work)));
  expect(most).toBe(1);
});

test("a holder that is killed lets go", async () => {
  const folder = scratch();
  const script = `import { tryLock } from "./dist/reference/service/lock.js";
    console.log(typeof tryLock(process.argv[1])); process.stdin.resume();`;
  const child = spawn(process.execPath, ["--input-type=module", "-e", script, folder]);
  await once(child.stdout, "data");
  expect(tryLock(folder)).toBe(child.pid);
  child.kill("SIGKILL");
  await once(child, "exit");
  expect(tryLock(folder)).toBeTypeOf("function");
});

test.runIf(existsSync("/proc/self/stat"))(
  "a later process with a dead holder's id does not hold the lock",
  () => {
    const folder = scratch();
    writeFileSync(join(folder, `${process.pid}-1-00`), "");
    expect(tryLock(folder)).toBeTypeOf("function");
  },
);
