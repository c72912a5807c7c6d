import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { attackReport } from "./attack.js";
import { htmlReport } from "./html.js";
import { ATTACKS, mixedReport } from "./report.fixture.js";

const onPath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)));
const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
if (!executablePath) throw new Error("no Chromium on PATH: install it, or set CHROMIUM to its path");
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
afterAll(() => browser.close());

const PAGES = { test: htmlReport(await mixedReport()), attack: htmlReport(attackReport(ATTACKS, [])) };

async function open(name: keyof typeof PAGES, width: number, colorScheme: "light" | "dark") {
  const page = await browser.newPage({ viewport: { width, height: 800 }, colorScheme });
  onTestFinished(() => page.close());
  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.setContent(PAGES[name]);
  return { page, requests };
}

describe.each(["test", "attack"] as const)("the page of pdp %s", (name) => {
  test.each([
    [1280, "light"],
    [1280, "dark"],
    [360, "light"],
    [360, "dark"],
  ] as const)("%i wide and %s: verdict first, no overflow, nothing loaded", async (width, scheme) => {
    const { page, requests } = await open(name, width, scheme);
    expect(await page.locator("body").innerText()).toMatch(name === "test" ? /^FAILED/ : /^PASSED/);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(width);
    const matrix = await page.locator("#attack-matrix table").boundingBox();
    if (width === 1280) expect(matrix?.width).toBeLessThanOrEqual(width - 32);
    const background = await page.evaluate("getComputedStyle(document.body).backgroundColor");
    expect(background === "rgb(255, 255, 255)").toBe(scheme === "light");
    expect(requests).toEqual([]);
    // Set SCREENSHOTS to a folder to look at the pages.
    const folder = process.env.SCREENSHOTS;
    if (folder)
      await page.screenshot({ path: join(folder, `${name}-${width}-${scheme}.png`), fullPage: true });
  });
});

test("an adapter's markup is shown and not run, and a failure opens to its messages", async () => {
  const { page } = await open("test", 1280, "light");
  expect(await page.locator("h2").allInnerTexts()).toEqual([
    "Suites",
    "Attack matrix",
    "Exposures",
    "Requirement coverage",
    "Failures",
  ]);
  expect(await page.locator("script, img").count()).toBe(0);
  expect(await page.locator("header").innerText()).toContain('<script>document.title="owned"</script>');
  const known = page.locator("details", { hasText: "toy/v1/verify/known" });
  expect(await known.locator(".command").isVisible()).toBe(false);
  await known.locator("summary").click();
  expect(await known.innerText()).toMatch(/Expected.*accept.*pdp test --run.*Call 1: verify.*Reply 1/s);
  const link = await known.getByRole("link", { name: "TREE-4" }).getAttribute("href");
  expect(await page.locator(`${link}`).innerText()).toContain("1 failed");
});
