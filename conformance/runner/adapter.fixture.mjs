// An adapter for a toy suite in which `verify` accepts even numbers. Usage: MODE [FILE to which it adds its pid].
import { appendFileSync } from "node:fs";
import { createInterface } from "node:readline";

const [mode, pids] = process.argv.slice(2);
if (pids) appendFileSync(pids, `${process.pid}\n`);
const write = (text) => process.stdout.write(text);
const hello = {
  protocol: mode === "protocol-2" ? 2 : 1,
  name: "toy",
  suites: ["toy/v1", "toy/paper"].map((suite) => ({
    suite,
    roles: mode === "verifier" ? ["verifier"] : ["prover", "verifier"],
  })),
};

if (mode === "stubborn") process.on("SIGTERM", () => {});
if (mode === "stubborn" || mode === "mute") setInterval(() => {}, 1000);
if (mode === "banner") write("toy 1.0 is listening\n");

for await (const line of createInterface({ input: process.stdin })) {
  const { id, method, params } = JSON.parse(line);
  const encode = (body) => JSON.stringify({ jsonrpc: "2.0", id, ...body });
  const send = (body) => write(mode === "windows" ? `\ufeff${encode(body)}\r\n\r\n` : `${encode(body)}\n`);
  const result = { verdict: params.n % 2 ? "reject" : "accept", pid: process.pid };
  const faults = {
    mute() {},
    hang() {},
    exit: () => (result.verdict === "accept" ? send({ result }) : process.exit(3)),
    slow() {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
      send({ result });
    },
    count: () => send({ result: { ...result, calls: id - 1 } }),
    stubborn: () => appendFileSync(`${pids}.called`, ""),
    accept: () => send({ result: { verdict: "accept" } }),
    reject: () => send({ result: { verdict: "reject" } }),
    error: () => send({ error: { code: -32603, message: "out of cheese" } }),
    boolean: () => send({ result: { verdict: true } }),
    log: () => write(`checking \x1b[2J\n${encode({ result })}\n`),
    blank: () => write("\n".repeat(1001)),
    "json-log": () => write('{"level":"info"}\n'),
    "wrong-id": () => send({ id: 99, result }),
    twice: () => write(`${encode({ result })}\n`.repeat(2)),
    "no-feed": () => write(encode({ result })),
    duplicate: () => write(`{"jsonrpc":"2.0","id":${id},"result":{"verdict":"accept","verdict":"reject"}}\n`),
    chatty() {
      process.stderr.write(`checking ${params.n}\n`, () =>
        params.n % 2 ? process.exit(3) : send({ result }),
      );
    },
    crash() {
      if (result.verdict === "accept") return send({ result });
      process.stderr.write(`${"noise\n".repeat(10_000)}panic: odd number\n`, () => process.exit(3));
    },
  };
  if (method === "hello" && mode !== "mute") send({ result: hello });
  else if (mode in faults) faults[mode]();
  else send({ result });
}
