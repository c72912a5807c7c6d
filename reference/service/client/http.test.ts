import { expect, onTestFinished, test } from "vitest";
import { listen } from "../server/app.js";
import { exchange } from "./http.js";

test("an https URL gets TLS, and never plain HTTP in its place", async () => {
  const { url, close } = await listen({ fetch: () => new Response("{}") }, "127.0.0.1", 0);
  onTestFinished(close);
  const ask = (url) => exchange({ url, timeout: 60 }, { path: "/" });
  expect((await ask(url)).status).toBe(200);
  await expect(ask(url.replace("http:", "https:"))).rejects.toThrow("does not speak TLS");
});
