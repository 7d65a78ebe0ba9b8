import { gzippedSizes } from "./first-load.js";
import { expect, test } from "./lab.js";

test("carries a strict Content-Security-Policy", async ({ lab, page }) => {
  await lab.open();
  const policy = await page.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute("content");
  expect(policy).toContain("default-src 'self'; script-src 'self' 'wasm-unsafe-eval';");
  expect(policy).not.toMatch(/[*.]|http/);
});

test("shows a link's text as text", async ({ lab, page }) => {
  const markup = "<img src=x>{α}_1";
  await lab.open(`n=9&k=4&d=6&m=16&text=${encodeURIComponent(markup)}&step=end`);
  await expect(page.locator(".words")).toHaveText(markup);
  await lab.open(`generator=${encodeURIComponent(markup)}`);
  await lab.alerts(markup);
});

test("the first load is at most 550 kB gzipped", async ({ lab, page }) => {
  await lab.open();
  await lab.settles();
  const sizes = await gzippedSizes(page);
  expect(Math.max(...sizes), "the module is counted").toBeGreaterThan(100_000);
  expect(sizes.reduce((a, b) => a + b)).toBeLessThanOrEqual(550_000);
});
