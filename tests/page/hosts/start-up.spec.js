import { gzipSync } from "node:zlib";
import { builtFile, builtName, expect, recovers, SIMULATION, simulates, test } from "./site.js";

const [WASM, SCRIPT] = [/^regenlab-page.*wasm$/, /^regenlab-page.*js$/].map(builtName);
const policy =
  (text) =>
  ({ site }) =>
    (site.headers["content-security-policy"] = text);
const served =
  (name, body) =>
  ({ site }) =>
    site.replaced.set(name, body);

const FAULTS = {
  "there is no WebAssembly": [
    ({ page }) => page.addInitScript(() => delete globalThis.WebAssembly),
    "needs WebAssembly, which",
  ],
  "there is no SIMD": [({ page }) => page.addInitScript(() => (WebAssembly.validate = () => false)), "with SIMD"],
  "the host's policy forbids WebAssembly": [policy("script-src 'self'"), "must allow 'wasm-unsafe-eval'"],
  "the host's policy forbids fetching": [policy("connect-src 'none'"), "connect-src must allow 'self'"],
  "the module is missing": [served(WASM, null), `the host answered 404 for ${WASM}`],
  "the script is missing": [served(SCRIPT, null), `the host answered 404 for ${SCRIPT}`],
  "the module is a web page": [served(WASM, "\n<!doctype html><p>Sign in"), `a web page in place of ${WASM}`],
  "the script is a web page": [served(SCRIPT, "<!doctype html><p>Sign in"), `a web page in place of ${SCRIPT}`],
  "the module is gzipped unannounced": [served(WASM, gzipSync(builtFile(WASM))), 'without "Content-Encoding: gzip"'],
  "the module is cut short": [served(WASM, builtFile(WASM).subarray(0, 100_000)), `${WASM} is damaged`],
  "the connection drops": [
    ({ site }) => site.answers.set(WASM, (response) => response.destroy()),
    "Check your connection",
  ],
};

for (const [fault, [cause, sentence]] of Object.entries(FAULTS)) {
  test(`says so when ${fault}`, async ({ page, site }) => {
    await cause({ page, site });
    await page.goto(site.url);
    await expect(page.getByRole("alert")).toContainText(sentence);
  });
}

test("starts on a host that does not know the type of WebAssembly", async ({ page, site }) => {
  for (const name of [WASM, "regenlab-worker_bg.wasm"]) {
    site.answers.set(name, (response) =>
      response.writeHead(200, { "content-type": "application/octet-stream" }).end(builtFile(name)),
    );
  }
  await page.goto(site.url + SIMULATION);
  await simulates(page);
});

test("starts on a host that sandboxes all that it serves", async ({ page, site }) => {
  site.headers["content-security-policy"] = "sandbox allow-scripts";
  await page.goto(`${site.url}#step=end`, { waitUntil: "commit" });
  await recovers(page);
});

test("Experiments is fetched only when it is opened, and keeps the case, the focus and Back", async ({
  page,
  site,
}) => {
  await page.goto(`${site.url}#n=9&k=4&d=6&faults=1:all&step=end`);
  await recovers(page);
  const hasFetched = () =>
    page.evaluate(() => performance.getEntriesByType("resource").some(({ name }) => name.includes("whole")));
  expect(await hasFetched()).toBe(false);
  for (const tab of ["Files", "Experiments"]) {
    await page.getByRole("link", { name: tab }).click();
    await expect(page.locator("main button").first()).toBeVisible();
    await expect(page.getByRole("link", { name: tab })).toBeFocused();
  }
  expect(await hasFetched()).toBe(true);
  await expect(page.locator("[name=n]")).toHaveValue("9");
  await page.goBack();
  await page.goBack();
  await recovers(page);
  await page.keyboard.press("ArrowLeft");
  await expect(page.locator(".player .position")).toHaveText("13 / 14");
});

for (const name of ["regenlab-whole.js", "regenlab-whole_bg.wasm"]) {
  test(`a tab says so when ${name} is missing, and tries again`, async ({ page, site }) => {
    site.replaced.set(name, null);
    await page.goto(site.url + SIMULATION);
    await expect(page.getByRole("alert")).toContainText(`the host answered 404 for ${name}.`);
    site.replaced.delete(name);
    await page.getByRole("button", { name: "Try again" }).click();
    await simulates(page);
  });
}
