/** Our cheating servers against their verifier and their owner. */

import { findMethod } from "../../adapters/endpoint.js";
import { recalling } from "../../adapters/recalling.js";
import type { Adversary, Check } from "../../adversaries/adversary.js";
import { adversariesOf, arenaFor } from "../arena.js";
import { type Case, type CaseContext, CaseFailure, type Remark } from "../case.js";
import { expectAccept, expectEqual, expectReject } from "../expect.js";
import { type Kit, requirementsOf, suiteOf } from "../kit.js";
import { liveArena } from "./arena.js";

/**
 * Plays the game on the reference, and puts each of its checks to the implementation.
 * The right verdict is thus known for the very sample that was drawn, and no alarm is false.
 */
async function replayGame(
  kit: Kit,
  adversary: Adversary,
  asOwner: boolean,
  context: CaseContext,
): Promise<Remark | undefined> {
  const arena = liveArena(kit, context);
  const { suite, secretKey } = arena.scene;
  const play = adversary.play(arenaFor(arena, adversary));
  if (play.won && !suite.insecure) throw new CaseFailure(`${adversary.name} beats the reference itself`);

  const ownerChecks = play.checks.filter(({ method }) => method === "verifyUpdate");
  const signing = (check: Check): Check => ({
    ...check,
    method: "signUpdate",
    params: { secretKey, ...check.params },
  });
  for (const check of asOwner ? ownerChecks.map(signing) : play.checks) {
    if (findMethod(check.method).method.role === "prover") continue;
    const params = { suite: suite.id, ...check.params };
    if (!check.accepted)
      await expectReject(context.peer, check.method, params, `${adversary.summary} (${play.detail})`);
    else if (!play.won) {
      const { verdict: _verdict, ...outputs } = await expectAccept(context.peer, check.method, params);
      if (check.outputs) expectEqual(`the result of ${check.method}`, outputs, check.outputs);
    }
    // To catch what the paper lets through is no fault.
    else if ((await context.peer.call(check.method, params)).verdict === "reject") return undefined;
  }
  return play.won ? { exposure: adversary.summary } : undefined;
}

export function attackCases(kit: Kit): Case[] {
  const { id: suite, goals } = suiteOf(kit, recalling);
  const inScope = adversariesOf(kit, recalling).filter(
    ({ goal, passive }) => goals.includes(goal) && !passive,
  );
  return inScope.flatMap((adversary) => {
    const caseFor = (role: "verifier" | "owner"): Case => ({
      id: `${suite}/${role === "owner" ? "attack-on-owner" : "attack"}/${adversary.name}`,
      suite,
      role,
      feature: adversary.feature,
      comment: adversary.summary,
      requirements: requirementsOf(
        kit,
        ...(role === "owner" ? ["signUpdate"] : (adversary.methods ?? ["verify"])),
      ),
      run: (context) => replayGame(kit, adversary, role === "owner", context),
    });
    return adversary.methods?.includes("verifyUpdate")
      ? [caseFor("verifier"), caseFor("owner")]
      : [caseFor("verifier")];
  });
}
