import { gzipSync } from "node:zlib";
import { builtFile, builtName, expect, halfOnce, recovers, SIMULATION, simulates, test } from "./site.js";

const WASM = builtName(/^regenlab-page.*wasm$/);
const SCRIPT = builtName(/^regenlab-page.*js$/);
const WORKER_WASM = builtName(/^regenlab-worker.*wasm$/);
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
  for (const name of [WASM, WORKER_WASM]) {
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

test.describe("without a service worker, half a file does not stay in the browser's cache", () => {
  test.beforeEach(({ page }) => page.addInitScript(() => delete Navigator.prototype.serviceWorker));

  test("the page's module is fetched again at once", async ({ page, site }) => {
    halfOnce(site, WASM);
    await page.goto(`${site.url}#step=end`);
    await recovers(page);
  });

  for (const name of [SCRIPT, WORKER_WASM, builtName(/^worker-/)]) {
    test(`${name.replace(/-\w+\./, ".")} is whole after a reload`, async ({ page, site }) => {
      const isFetchedAgain = halfOnce(site, name);
      await page.goto(site.url + SIMULATION);
      await expect(page.getByRole("alert").first()).toContainText("Reload the page");
      await isFetchedAgain;
      await page.reload();
      await simulates(page);
    });
  }
});

test("says that the address needs its slash on a host that redirects index.html to the bare folder", async ({
  page,
  site,
}) => {
  const bare = site.url.slice(0, -1);
  site.answers.set("index.html", (response) => response.writeHead(301, { location: bare }).end());
  await page.goto(`${site.url}index.html#step=end`);
  await expect(page).toHaveURL(`${bare}#step=end`);
  await expect(page.getByRole("alert")).toContainText("needs its final slash");
  await page.goto(`${site.url}#step=end`);
  await recovers(page);
});

test("a slow start does not blame the address", async ({ page, site }) => {
  site.answers.set(WASM, () => {});
  await page.goto(site.url, { waitUntil: "domcontentloaded" });
  await expect(page.getByRole("status")).toContainText("Loading");
  await expect(page.getByText("needs its final slash")).toBeHidden();
});
