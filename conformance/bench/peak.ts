// Loaded into a measured command: writes its peak resident memory, in bytes, to descriptor 3 when it ends.
import { writeSync } from "node:fs";
import { isMainThread } from "node:worker_threads";

if (isMainThread) process.on("exit", () => writeSync(3, `${process.resourceUsage().maxRSS * 1024}`));
