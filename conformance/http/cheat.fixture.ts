import { Reader } from "../../reference/service/client/get.js";
import { Failed } from "../../reference/service/client/outcomes.js";
import { lockedAccess } from "../../reference/service/client/owner.js";
import { makeWorld, noise } from "../../reference/service/service.fixture.js";
import { planOf } from "../suites/all.js";
import { cheatNamed } from "./cheat.js";

/** The step of an owner at which a cheating server is first caught, if any. */
export async function caughtAt(suite, adversary) {
  const { owner } = await makeWorld(cheatNamed(adversary));
  const { blockSize } = planOf(suite).parameters;
  const first = noise(6 * blockSize);
  const second = Buffer.concat([first, noise(blockSize, "appended")]);
  noise(blockSize, "modified").copy(second, blockSize);
  await owner.put("f", first, { suite });
  const steps = {
    update: () => owner.update("f", second),
    audit: () => owner.audit("f"),
    "second audit": () => owner.audit("f"),
    read: () => lockedAccess(owner.session, "f")((view) => new Reader(view).fromAnyCopy([1])),
    deletion: () => owner.update("f", second.subarray(0, first.length)),
    insertion: () => owner.update("f", second),
    "last audit": () => owner.audit("f"),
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

/** Some are honest at first: a replay until it has answered once, and number-reuse until a deletion and an insertion. */
export function expectedCatch({ name, methods = [] }) {
  if (methods.includes("verifyRead")) return /^read$/;
  if (name === "number-reuse") return /^last audit$/;
  return name.startsWith("replay") ? /^(update|audit|second audit)$/ : /^(update|audit)$/;
}
