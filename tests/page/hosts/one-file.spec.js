import { mkdirSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { DIST } from "../host.js";
import { builtFile, expect, rebuild, recovers, SIMULATION, simulates, test, visit } from "./site.js";

const ONE_FILE = builtFile("regenlab.html");

/** The address of a file that is alone in its folder, under a name such as a mail program gives. */
function onDisk(content) {
  mkdirSync(test.info().outputDir, { recursive: true });
  const path = test.info().outputPath("Übung 3 (1).html");
  writeFileSync(path, content);
  return pathToFileURL(path).href;
}

/** What the Export menu gets: the file's bytes, or a sentence. */
async function offered(page) {
  await recovers(page);
  const { address, sentence } = await page.evaluate(() =>
    window.regenlabHost.oneFile().then(
      (file) =>
        new Promise((resolve) =>
          Object.assign(new FileReader(), {
            onload: ({ target }) => resolve({ address: target.result }),
          }).readAsDataURL(file),
        ),
      (error) => ({ sentence: error.message }),
    ),
  );
  return sentence ?? Buffer.from(address.split(",")[1], "base64");
}

const looks = (page) =>
  page.evaluate(() => [...document.styleSheets].flatMap((sheet) => [...sheet.cssRules].map((rule) => rule.cssText)));

test("runs from the disk with its worker and the site's styles, and asks for nothing", async ({ page, site }) => {
  await page.goto(site.url);
  const siteLooks = await looks(page);
  const [address, complaints] = [onDisk(ONE_FILE), []];
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(String(error)));
  page.on(
    "request",
    (request) => request.url() === address || /^(blob|data):/.test(request.url()) || complaints.push(request.url()),
  );
  await visit(page, address + SIMULATION);
  await simulates(page);
  expect(await looks(page)).toEqual(siteLooks);
  expect(await page.evaluate(() => document.compatMode)).toBe("CSS1Compat");
  expect(complaints).toEqual([]);
});

test("its policy allows its own script and style, by hashes, and no other", async ({ page, site }) => {
  await page.goto(`${site.url}regenlab.html#step=end`);
  await recovers(page);
  const policy = await page.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute("content");
  expect(policy).toMatch(
    /^default-src 'none'; worker-src blob:; script-src 'sha256-[^']+' 'wasm-unsafe-eval'; style-src 'sha256-[^']+';/,
  );
  expect(policy).not.toMatch(/'self'|\*|https?:/);
  const added = await page.evaluate(async () => {
    const add = (tag, textContent) =>
      document.head.appendChild(Object.assign(document.createElement(tag), { textContent }));
    add("script", "window.hasRun = true");
    return [
      Boolean(window.hasRun),
      Boolean(add("style", "p { color: red }").sheet),
      await fetch("boot.js").then(
        () => true,
        () => false,
      ),
    ];
  });
  expect(added).toEqual([false, false, false]);
});

test("the site and the file itself offer the same bytes", async ({ page, site }) => {
  for (const address of [site.url, `${site.url}regenlab.html`, onDisk(ONE_FILE)]) {
    await visit(page, `${address}#step=end`);
    expect(ONE_FILE.equals(await offered(page)), address).toBe(true);
  }
});

test("survives a mail program's line ends, and a host's wrong charset", async ({ page, site }) => {
  const mailed = String(ONE_FILE).replaceAll("\n", "\r\n");
  site.answers.set("mailed.html", (response) =>
    response.writeHead(200, { "content-type": "text/html; charset=iso-8859-1" }).end(mailed),
  );
  await page.goto(`${site.url}mailed.html#step=end`);
  expect(ONE_FILE.equals(await offered(page))).toBe(true);
  expect((await looks(page)).length).toBeGreaterThan(0);
});

test("says so when it is damaged", async ({ page }) => {
  await page.goto(onDisk(String(ONE_FILE).replace(/(id="part-page-wasm">.*\n).*\n/, "$1")));
  await expect(page.getByRole("alert")).toContainText("changed or damaged");
});

test("the built index.html, opened from the disk, hands over to it", async ({ page }) => {
  await page.goto(`${new URL("index.html", DIST)}#step=end`, { waitUntil: "commit" });
  await recovers(page);
  await expect(page).toHaveURL(/regenlab\.html#.*step=end/);
});

test("a site that cannot offer it says why", async ({ page, site }) => {
  await page.goto(`${site.url}#step=end`);
  site.replaced.set("regenlab.html", null);
  expect(await offered(page)).toBe("The host answered 404 for regenlab.html.");
  site.replaced.set("regenlab.html", builtFile("index.html"));
  expect(await offered(page)).toBe("The host sent another page in place of regenlab.html.");
  site.replaced.set("regenlab.html", ONE_FILE.subarray(0, -100));
  expect(await offered(page)).toContain("only a part of regenlab.html");
  site.close();
  expect(await offered(page)).toContain("Check your connection");
});

test("a debug build has none, and says so", async ({ page, site }) => {
  site.root = rebuild({}, "debug");
  await page.goto(`${site.url}#step=end`);
  expect(await offered(page)).toContain("trunk build --release");
  await page.goto(`${site.root}index.html`);
  await expect(page.getByRole("alert")).toContainText("needs a web server");
});

test("the build refuses a style that would end its element", () => {
  expect(() => rebuild({ "style.css": 'p::after { content: "</style>" }' })).toThrow("would end its element early");
});
