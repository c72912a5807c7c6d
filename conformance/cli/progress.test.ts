import { expect, onTestFinished, test, vi } from "vitest";
import { progress } from "./progress.js";

test("redirected output gets a plain line every ten seconds, also while a case hangs", () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const lines = [];
  const meter = progress(3, { isTTY: false, write: (text) => lines.push(text) });
  meter.count({ status: "failed" });
  vi.advanceTimersByTime(25_000);
  meter.clear();
  vi.advanceTimersByTime(25_000);
  expect(lines).toEqual(["After 10 s: 1/3 cases, 1 failed\n", "After 20 s: 1/3 cases, 1 failed\n"]);
});
