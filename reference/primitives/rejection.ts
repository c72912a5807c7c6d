/** An input broke a requirement of the specification. */
export class Rejection extends Error {
  override readonly name: string = "Rejection";
  constructor(
    /** The requirement's id, such as `TREE-4`. */
    readonly requirement: string,
    /** What was wrong with the input. */
    readonly fault: string,
  ) {
    super(`${requirement}: ${fault}`);
  }
}

/** Runs a function, and returns its rejection in place of throwing it. */
export function attempt<T>(run: () => T): T | Rejection {
  try {
    return run();
  } catch (error) {
    if (error instanceof Rejection) return error;
    throw error;
  }
}
