/** The committed vectors as cases. */
import { readdirSync, readFileSync } from "node:fs";
import type { Group, Vector, VectorFile } from "../../reference/messages/generated/vectors.js";
import type { Case, Peer } from "./case.js";
import { expectAccept, expectEqual, expectReject } from "./expect.js";
import { packageFile } from "./package-file.js";

export function vectorFilesOf(suite: string): VectorFile[] {
  const folder = packageFile(`vectors/${suite}/`);
  return readdirSync(folder)
    .sort()
    .map((name): VectorFile => JSON.parse(readFileSync(new URL(name, folder), "utf8")));
}

async function replay(peer: Peer, suite: string, group: Group, vector: Vector): Promise<undefined> {
  for (const { method, params, outcome } of group.given) {
    if (outcome === "valid") await expectAccept(peer, method, { suite, ...params });
    else await expectReject(peer, method, { suite, ...params }, "an earlier call of this vector is invalid");
  }
  const { method, result = {} } = vector;
  const params = { suite, ...group.params, ...vector.params };
  if (vector.outcome === "valid") {
    const { verdict: _verdict, ...outputs } = await expectAccept(peer, method, params);
    expectEqual(`the result of ${method}`, outputs, result);
  } else {
    const { outdated } = await expectReject(peer, method, params, vector.comment);
    expectEqual(`the rejection by ${method}`, outdated ? { outdated } : {}, result);
  }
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
      run: ({ peer }) => replay(peer, suite, group, vector),
    })),
  );
}
