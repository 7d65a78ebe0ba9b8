import { readdirSync, readFileSync } from "node:fs";
import { DIST } from "./host.js";
import { expect, test } from "./lab.js";

const built = (pattern) => readdirSync(DIST).find((name) => pattern.test(name));
const keptBuilds = (page) => page.evaluate(async () => {
  const whole = await Promise.all((await caches.keys()).map(async (name) => ((await (await caches.open(name)).match("./")) ? name : "unfinished")));
  return whole.map((name) => name.endsWith(document.documentElement.dataset.build));
});

test("works offline after one visit, and takes a new deployment", async ({ lab, page }) => {
  await lab.open();
  await expect.poll(() => keptBuilds(page)).toEqual([true]);

  const [old, fresh] = [built(/^pages-.*css$/), "pages-0123456789abcdef.css"];
  const index = readFileSync(new URL("index.html", DIST), "utf8");
  lab.site.replaced.set(fresh, readFileSync(new URL(old, DIST))).set("index.html", index.replaceAll(old, fresh));
  await lab.open();
  await expect(page.locator(`link[href$="${fresh}"]`)).toBeAttached();
  await expect.poll(() => keptBuilds(page)).toEqual([true]);

  lab.site.close();
  await lab.open("view=experiments&p=0.1&runs=10&series=paper");
  await expect(page.locator(`link[href$="${fresh}"]`)).toBeAttached();
  await lab.click("Run");
  await expect(page.locator("[data-runs]")).toHaveAttribute("data-runs", "20");
});

test("says so when there is no WebAssembly", async ({ lab, page }) => {
  await page.addInitScript(() => delete globalThis.WebAssembly);
  await page.goto(lab.site.url);
  await lab.alerts("needs WebAssembly");
});

test("says so when the load fails", async ({ lab, page }) => {
  lab.site.replaced.set(built(/^regenlab-page.*wasm$/), null);
  await page.goto(lab.site.url);
  await lab.alerts("could not be loaded");
  lab.errors = lab.errors.filter((error) => !/404|integrity/.test(error));
});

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
