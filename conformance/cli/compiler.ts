import { setFlagsFromString } from "node:v8";

/**
 * For a process that goes through suite after suite. Each new suite makes V8 throw its optimised code away, and with
 * less inlining it compiles that again more quickly: a run takes about a twentieth less.
 */
export const inlineLess = (): void => setFlagsFromString("--max-inlined-bytecode-size-cumulative=150");

/**
 * For a process whose cores are all busy, mostly with WebAssembly. V8 would take their time to optimise hundreds of
 * functions that run for a few milliseconds. This lets a function run some twenty times as long before that.
 */
export function optimiseLater(): void {
  // Later versions lack the flag, and V8 would print an error.
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--interrupt-budget=1500000");
}
