import { expect, test } from "vitest";
import { casesFrom } from "./replay.js";

test("a vector's calls are built when they are wanted, and played with the objects that were announced", async () => {
  let copies = 0;
  const shared = Object.defineProperty({}, "n", { enumerable: true, get: () => ++copies });
  const given = [{ method: "store", params: shared, outcome: "valid" }];
  const vectors = ["a", "b"].map((id) => ({ id, method: "prove", outcome: "valid", requirements: [] }));
  const [first] = casesFrom({ suite: "toy/v1", groups: [{ given, vectors }] });
  expect(copies).toBe(0);

  const announced = first.calls().map(({ params }) => params);
  const places = [];
  const call = async (_, params) => places.push(announced.indexOf(params)) && { verdict: "accept" };
  await first.run({ peer: { call } });
  await first.run({ peer: { call } });
  expect(places).toEqual([0, 1, -1, -1]);
});
