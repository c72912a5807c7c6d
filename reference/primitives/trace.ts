/** Lets a caller watch an algorithm's checks and intermediate values. Watching changes no outcome. */

export type Traced = string | number | readonly Traced[];

export type Step =
  | { readonly kind: "value"; readonly name: string; readonly value: Traced }
  | { readonly kind: "check"; readonly requirement: string; readonly held: boolean };

let watcher: ((step: Step) => void) | undefined;

/** Runs a synchronous function, and hands each of its steps to `onStep`. */
export function watch<T>(onStep: (step: Step) => void, run: () => T): T {
  const outer = watcher;
  watcher = onStep;
  try {
    return run();
  } finally {
    watcher = outer;
  }
}

/** Names an intermediate value, which is computed only when someone watches. Never give it a secret. */
export function trace(name: string, value: () => Traced): void {
  watcher?.({ kind: "value", name, value: value() });
}

export function traceCheck(requirement: string, held: boolean): void {
  watcher?.({ kind: "check", requirement, held });
}
