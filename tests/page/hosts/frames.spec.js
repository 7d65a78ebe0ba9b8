import { builtFile, expect, recovers, SIMULATION, simulates, test } from "./site.js";

/** Opens a course page on another site, whose frame has these attributes. */
async function framed(page, site, attributes) {
  site.replaced.set("course.html", `<!doctype html><iframe ${attributes} width="1400" height="860"></iframe>`);
  await page.goto(`${site.url.replace("127.0.0.1", "localhost")}course.html`);
  return page.frameLocator("iframe");
}

async function copyC(frame) {
  await frame.getByRole("button", { name: "Copy C" }).click();
  await frame.getByRole("button", { name: "CSV" }).click();
}

const FRAMES = {
  "on another site": "",
  "in a sandbox with its origin": 'sandbox="allow-scripts allow-same-origin"',
  "in a sandbox with only scripts": 'sandbox="allow-scripts"',
};

for (const [where, sandbox] of Object.entries(FRAMES)) {
  for (const name of ["", "regenlab.html"]) {
    test(`${name || "the site"} decodes and simulates in a frame ${where}`, async ({ page, site }) => {
      await recovers(await framed(page, site, `${sandbox} src="${site.url}${name}#embed=1&step=end"`));
      await simulates(await framed(page, site, `${sandbox} src="${site.url}${name}${SIMULATION}"`));
    });
  }
}

test("a sandbox without scripts is told what it lacks", async ({ page, site }) => {
  const frame = await framed(page, site, `sandbox src="${site.url}"`);
  await expect(frame.locator("noscript p")).toBeVisible();
  expect(await frame.locator("noscript p").textContent()).toContain('"allow-scripts"');
});

test("a sandbox is told what it lacks when the host sends index.html in place of the one file", async ({
  page,
  site,
}) => {
  site.replaced.set("regenlab.html", builtFile("index.html"));
  const frame = await framed(page, site, `sandbox="allow-scripts" src="${site.url}"`);
  await expect(frame.getByRole("alert")).toContainText('"allow-same-origin" or regenlab.html');
});

test("the offered iframe may copy, on another site", async ({ page, context, site }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto(site.url);
  await page.getByRole("button", { name: "Export" }).click();
  await page.getByRole("button", { name: "Copy an iframe for a course page" }).click();
  await expect(page.locator(".toast")).toContainText("Copied");
  const offered = await page.evaluate(() => navigator.clipboard.readText());
  await copyC(await framed(page, site, offered.match(/^<iframe (.*)><\/iframe>$/)[1]));
  await expect(page.frameLocator("iframe").locator(".toast")).toContainText("Copied C");
});

test("a frame that may not copy or download says what it lacks", async ({ page, site }) => {
  const frame = await framed(page, site, `sandbox="allow-scripts allow-same-origin" src="${site.url}"`);
  await copyC(frame);
  await expect(frame.locator(".toast")).toContainText("clipboard-write");
  await expect(frame.locator(".toast textarea")).toHaveValue(/^3,1,7,4,1/);
  await frame.getByRole("button", { name: "Export" }).click();
  await frame.getByRole("button", { name: "Save this run (JSON)" }).click();
  await expect(frame.locator(".toast")).toContainText("allow-downloads");
});
