import { Reader } from "../../../reference/service/client/get.js";
import { Failed } from "../../../reference/service/client/outcomes.js";
import { lockedAccess } from "../../../reference/service/client/owner.js";
import { makeWorld, noise } from "../../../reference/service/service.fixture.js";
import { kitOf } from "../kits/all.js";
import { cheatNamed } from "./cheat.js";

/** The step of an owner at which a cheating server is first caught, if any. */
export async function caughtAt(suite, adversary) {
  const { owner } = await makeWorld(cheatNamed(adversary));
  const { blockSize } = kitOf(suite).parameters;
  const first = noise(6 * blockSize);
  const second = Buffer.concat([first, noise(blockSize, "appended")]);
  noise(blockSize, "modified").copy(second, blockSize);
  await owner.put("f", first, { suite });
  const steps = {
    update: () => owner.update("f", second),
    audit: () => owner.audit("f"),
    "second audit": () => owner.audit("f"),
    read: () => lockedAccess(owner.session, "f")((view) => new Reader(view).fromAnyCopy([1])),
  };
  for (const [step, run] of Object.entries(steps)) {
    try {
      if ((await run()).failure) return step;
    } catch (error) {
      if (error instanceof Failed) return step;
      throw error;
    }
  }
  return "never";
}

/** A replay has the data until it has answered once, and a cheat on reads has it throughout. */
export function expectedCatch({ name, methods = [] }) {
  if (methods.includes("verifyRead")) return /^read$/;
  return name.startsWith("replay") ? /^(update|audit|second audit)$/ : /^(update|audit)$/;
}
