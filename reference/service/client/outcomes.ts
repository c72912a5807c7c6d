/** The ways in which a command ends badly, which a user has to be able to tell apart. */
import { Rejection } from "../../primitives/rejection.js";
import { Outdated } from "../../schemes/v1/verifier.js";

/** The start of a reply that was no answer, for a transcript. */
export interface Excerpt {
  readonly status: number;
  readonly contentType?: string;
  readonly body?: string;
}

/** The server answered, and did not show what it had to. */
export class Failed extends Error {
  override readonly name = "Failed";
  constructor(
    message: string,
    /** The HTTP status, if the server refused. */
    readonly status?: number,
    readonly reply?: Excerpt,
  ) {
    super(message);
  }
}

/** The server cannot be reached, is busy or full, or does not let this client in. That shows nothing about the file. */
export class Unavailable extends Error {
  override readonly name = "Unavailable";
  constructor(
    message: string,
    readonly reply?: Excerpt,
  ) {
    super(message);
  }
}

/** The owner has signed a newer state than this client can get. That too shows nothing about the file. */
export class LeftBehind extends Error {
  override readonly name = "LeftBehind";
}

/** Runs a check of the server's answer. */
export function verified<T>(what: string, check: () => T, reply?: () => Excerpt): T {
  try {
    return check();
  } catch (error) {
    if (error instanceof Outdated || !(error instanceof Rejection)) throw error;
    throw new Failed(`the server's ${what} is not valid (${error.message})`, undefined, reply?.());
  }
}

/** Returns a failure in place of throwing it. */
export const orFailure = <T>(work: Promise<T>): Promise<T | Failed> =>
  work.catch((error: unknown) => {
    if (error instanceof Failed) return error;
    throw error;
  });
