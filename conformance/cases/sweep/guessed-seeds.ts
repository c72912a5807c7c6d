/** Tries the seeds that a clock would give, where a reply shows the first draw from its seed. */
import { concat, intToBytes, toHex, utf8 } from "../../../reference/primitives/bytes.js";
import { sha256 } from "../../../reference/primitives/hash.js";
import { SEED_LENGTH, stream } from "../../../reference/primitives/random.js";
import type { Reply } from "../case.js";

/** When a call began and ended, in microseconds since 1970. */
export type Moment = readonly [from: number, to: number];

/** The stream whose first 16 bytes stand in the reply. */
const SHOWN_STREAMS: Readonly<Record<string, string>> = {
  keygen: "secret",
  setup: "file-id",
  challenge: "challenge",
  challengeBatch: "challenge",
  grant: "grant-id",
  requestAccess: "nonce",
};

const UNITS = { seconds: 1e6, milliseconds: 1e3, microseconds: 1 } as const;
/** For each unit, from the start of the call on. */
const MOST_READINGS = 600;

const microseconds = (): number => Math.floor((performance.timeOrigin + performance.now()) * 1000);

export async function timed(call: () => Promise<Reply>): Promise<{ reply: Reply; moment: Moment }> {
  const from = microseconds();
  const reply = await call();
  return { reply, moment: [from, microseconds()] };
}

function seedsFrom(reading: number): Uint8Array[] {
  const big = intToBytes(reading, 8);
  const padding = new Uint8Array(SEED_LENGTH - big.length);
  const hashed = [big, big.toReversed(), utf8(`${reading}`)].map(sha256);
  return [concat([padding, big]), concat([big, padding]), concat([big.toReversed(), padding]), ...hashed];
}

/** Says which reading of the clock gives the reply, if one does. */
export function guessSeed(
  suite: string,
  method: string,
  reply: Reply,
  [from, to]: Moment,
): string | undefined {
  const purpose = SHOWN_STREAMS[method];
  if (purpose === undefined) return undefined;
  const text = JSON.stringify(reply);
  const shows = (seed: Uint8Array): boolean => text.includes(toHex(stream(suite, purpose, seed).bytes(16)));
  for (const [unit, size] of Object.entries(UNITS)) {
    const first = Math.floor(from / size) - 1;
    const last = Math.min(Math.ceil(to / size), first + MOST_READINGS);
    for (let reading = first; reading <= last; reading++) {
      if (seedsFrom(reading).some(shows)) return `the time of the call, in ${unit}`;
    }
  }
  return undefined;
}
