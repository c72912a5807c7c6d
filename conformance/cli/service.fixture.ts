/** The built command, as an owner, an auditor and a server in processes of their own. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished } from "vitest";
import { clientOf } from "../../reference/service/service.fixture.js";

const MAIN = resolve("dist/conformance/cli/main.js");

/** `limit` is the largest file that the process can write, in bytes. To it, that is a full disk. */
function launch(folder, args, limit) {
  const { PDP_SERVER: _, ...inherited } = process.env;
  const options = { cwd: folder, env: { ...inherited, PDP_HOME: "home" } };
  const child = limit
    ? spawn(
        "sh",
        ["-c", `ulimit -f ${limit / 512} && exec "$@"`, "sh", process.execPath, MAIN, ...args],
        options,
      )
    : spawn(process.execPath, [MAIN, ...args], options);
  const exited = once(child, "exit");
  const kill = (signal = "SIGKILL") => {
    child.kill(signal);
    return exited;
  };
  onTestFinished(() => kill());
  return { child, exited, kill };
}

export function start(folder, args, limit) {
  const { child, exited, kill } = launch(folder, args, limit);
  const done = Promise.all([exited, text(child.stdout), text(child.stderr)]).then(
    ([[status], stdout, stderr]) => ({ status, stdout, stderr }),
  );
  return { done, kill };
}

export const pdp = (folder, ...args) => start(folder, args).done;

export async function startServer(folder, args = [], limit) {
  const { child, exited, kill } = launch(folder, ["serve", "--store", "store", ...args], limit);
  const errors = text(child.stderr);
  const [line] = await Promise.race([once(child.stdout, "data"), exited]);
  const [url] = /http:\S+/.exec(line) ?? [];
  if (url === undefined) throw new Error(`the server did not start: ${await errors}`);
  return { url, kill, errors };
}

export const OK = { status: 0 };

export async function expectStored(folder, url, name, data) {
  const owner = clientOf(join(folder, "home"), url);
  expect((await owner.audit(name)).failure).toBeUndefined();
  expect((await owner.get(name)).equals(data)).toBe(true);
}
