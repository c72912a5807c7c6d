/** What a verifier remembers of the newest state that it has seen (series.md, Pins). */
import type { Hex } from "../primitives/bytes.js";
import { must } from "../primitives/must.js";
import { type StateBody, stateHash } from "./state.js";

/** The hash is absent in a paper suite, and in a pin that was stored without it. */
export interface Pinned {
  readonly stateVersion: number;
  readonly stateHash?: Hex | undefined;
}

/** A state of the pinned file, whose signature has been checked. */
export interface Candidate {
  readonly version: number;
  readonly hash?: Hex;
  readonly previous?: Hex;
}

export const candidateOfState = (state: StateBody): Candidate => ({
  version: state.version,
  hash: stateHash(state),
  previous: state.previous,
});

/** The pin after a state has been offered. Rejects a step back, and a fork that one hash can show. */
export function advancePin(pinned: Pinned | undefined, { version, hash, previous }: Candidate): Pinned {
  const { stateVersion = version, stateHash: known } = pinned ?? {};
  must(
    version >= stateVersion,
    "SERIES-7",
    `it has version ${version}, and version ${stateVersion} has been seen`,
  );
  const named = [hash, previous][version - stateVersion];
  must(
    known === undefined || named === undefined || named === known,
    "SERIES-8",
    `the owner has signed two different states of version ${stateVersion}`,
  );
  return { stateVersion: version, stateHash: hash };
}

/** Like {@link advancePin}, for a state that may well be older than the pin, which then stays. */
export const keepNewer = (pinned: Pinned | undefined, state: Candidate): Pinned =>
  pinned && state.version < pinned.stateVersion ? pinned : advancePin(pinned, state);
