import { fileURLToPath } from "node:url";

/** This program's script, for starting it as a child. */
export const MAIN = fileURLToPath(new URL("main.js", import.meta.url));

/** Aborts on Ctrl-C and its like. A second one changes nothing, as npm passes on a copy of the first. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(name, () => controller.abort());
  return controller.signal;
}
