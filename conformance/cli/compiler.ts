import { setFlagsFromString } from "node:v8";

/**
 * For a process that goes through suite after suite. Each new suite makes V8 throw its optimised code away, and with
 * less inlining it compiles that again more quickly: a run takes about a twentieth less.
 */
export const inlineLess = (): void => setFlagsFromString("--max-inlined-bytecode-size-cumulative=150");
