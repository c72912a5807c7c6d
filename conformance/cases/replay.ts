/** The committed vectors as cases. */
import { readdirSync, readFileSync } from "node:fs";
import type { Group, Vector, VectorFile } from "../../reference/messages/generated/vectors.js";
import type { Case } from "./case.js";
import { expectAccept, expectReject, expectReply } from "./expect.js";
import { packageFile } from "./package-file.js";

export function vectorFilesOf(suite: string): VectorFile[] {
  const folder = packageFile(`vectors/${suite}/`);
  return readdirSync(folder)
    .sort()
    .map((name): VectorFile => JSON.parse(readFileSync(new URL(name, folder), "utf8")));
}

function replaying(suite: string, group: Group, vector: Vector): Pick<Case, "calls" | "run"> {
  const { method, result, outcome, reason, comment, requirements } = vector;
  const build = () => ({
    given: group.given.map((call) => ({ ...call, params: { suite, ...call.params } })),
    params: { suite, ...group.params, ...vector.params },
  });
  // Held only until it is played, as each vector has a copy of all that its group shares.
  let announced: ReturnType<typeof build> | undefined;
  return {
    calls() {
      announced ??= build();
      return [...announced.given, { method, params: announced.params }];
    },
    async run({ peer }) {
      const { given, params } = announced ?? build();
      announced = undefined;
      const about = "an earlier call of this vector";
      for (const call of given) {
        if (call.outcome === "valid")
          await expectAccept(peer, call.method, call.params, { about, rules: [] });
        else await expectReject(peer, call.method, call.params, about, []);
      }
      const actual = await peer.call(method, params);
      const stakes = outcome === "valid" ? {} : { about: comment, rules: reason ? [reason] : requirements };
      expectReply(method, actual, { ...result, verdict: outcome === "valid" ? "accept" : "reject" }, stakes);
      return undefined;
    },
  };
}

export function casesFrom({ suite, role, feature, groups }: VectorFile): Case[] {
  return groups.flatMap((group) =>
    group.vectors.map((vector) => ({
      id: vector.id,
      suite,
      comment: vector.comment,
      requirements: vector.requirements,
      role,
      feature,
      isHonest: vector.outcome === "valid" && group.given.every(({ outcome }) => outcome === "valid"),
      ...replaying(suite, group, vector),
    })),
  );
}
