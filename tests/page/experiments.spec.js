import { readFileSync } from "node:fs";
import { host } from "./host.js";
import { expect, test } from "./lab.js";

const RELEASED_CSV = readFileSync(new URL("../data/experiments/default.csv", import.meta.url), "utf8");

/** Gives the page so many cores. `window.simulating` then holds the live workers that were sent runs. */
function withCores(page, cores) {
  return page.addInitScript((cores) => {
    Object.defineProperty(Navigator.prototype, "hardwareConcurrency", { get: () => cores });
    window.simulating = new Set();
    const { postMessage, terminate } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      // Only a request to simulate carries the tab's link.
      const request = Array.isArray(message) ? new TextDecoder().decode(message[0]) : "";
      if (request.includes("view=experiments")) window.simulating.add(this);
      postMessage.call(this, message);
    };
    Worker.prototype.terminate = function () {
      window.simulating.delete(this);
      terminate.call(this);
    };
  }, cores);
}

const liveWorkers = (page) => page.evaluate(() => window.simulating.size);

async function simulated(lab, hash, runs) {
  await lab.open(`view=experiments&${hash}`);
  await lab.click("Run");
  await expect(lab.page.locator("[data-runs]")).toHaveAttribute("data-runs", String(runs));
}

test("the default experiment starts by itself, shows points as they come, and gives the released counts", async ({
  lab,
  page,
}) => {
  await withCores(page, 3);
  await page.addInitScript(() =>
    new MutationObserver(() => {
      const progress = document.querySelector("progress");
      window.hasShownEarlyPoints ||= progress?.value < progress?.max && Boolean(document.querySelector("[data-point]"));
    }).observe(document, { subtree: true, childList: true }),
  );
  await lab.open("view=experiments");
  await expect(page.getByText("88000 of 88000 runs")).toBeVisible({ timeout: 120_000 });
  expect(await page.evaluate(() => window.hasShownEarlyPoints)).toBe(true);
  expect(await liveWorkers(page)).toBe(0);
  await expect(page.locator(".takeaway").first()).toContainText("The joint decoder fails least: at p = ");
  expect(String((await lab.download(() => lab.click("Download CSV"))).bytes)).toBe(RELEASED_CSV);
});

test("a cancelled default experiment does not start again on a return to the tab", async ({ lab, page }) => {
  // The workers never start, so the run cannot end before it is cancelled.
  await page.addInitScript(() => (Worker.prototype.postMessage = () => {}));
  await lab.open("view=experiments");
  await lab.click("Cancel");
  await lab.click("Decode");
  await lab.settles();
  await lab.click("Experiments");
  await expect(page.getByRole("button", { name: "Run", exact: true })).toBeVisible();
});

for (const [where, name, cores, workers] of [
  ["on the site", "", 64, 8],
  ["in the one file", "regenlab.html", 3, 3],
]) {
  test(`${where}, ${cores} cores get ${workers} workers, and Cancel ends them all at once`, async ({ page }) => {
    const site = await host();
    await withCores(page, cores);
    await page.goto(`${site.url}${name}#view=experiments&runs=1000000`);
    await page.getByRole("button", { name: "Run", exact: true }).click();
    await expect(page.locator("[data-runs]")).not.toHaveAttribute("data-runs", "0");
    expect(await liveWorkers(page)).toBe(workers);
    await page.getByRole("button", { name: "Cancel" }).click();
    await expect(page.getByRole("button", { name: "Run", exact: true })).toBeVisible();
    expect(await liveWorkers(page)).toBe(0);
    site.close();
  });
}

test("the pointer and the arrow keys give a chart's values", async ({ lab, page }) => {
  await simulated(lab, "n=7&k=3&d=4&p=0,0.2,1&runs=100&series=paper", 600);
  const plot = page.getByRole("group", { name: /^Failure rate: MSR/ });
  const values = page.getByRole("tooltip");
  await plot.focus();
  await page.keyboard.press("ArrowRight");
  await expect(values).toContainText("p = 0The paper’snone, so under 3.7%");
  await page.keyboard.press("ArrowRight");
  await expect(values).toContainText("p = 0.2");
  await page.keyboard.press("Escape");
  await expect(values).toBeHidden();
  await plot.hover({ position: { x: (await plot.boundingBox()).width - 30, y: 150 } });
  await expect(values).toContainText("p = 1The paper’s100%");
});

test.describe("on a narrow phone", () => {
  test.use({ viewport: { width: 320, height: 640 }, hasTouch: true, isMobile: true });

  test("a chart's text is readable, and a first tap on a marker only gives its values", async ({ lab, page }) => {
    await simulated(lab, "n=7&k=3&d=4&p=0.2,0.6&runs=100&series=paper", 400);
    await expect(page.locator(".plot")).toHaveCount(7);
    const faults = await page.locator(".plot text").evaluateAll((texts) =>
      texts.flatMap((text) => {
        const [own, chart] = [text, text.ownerSVGElement].map((element) => element.getBoundingClientRect());
        const size = parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a;
        return size < 12 || own.left < chart.left - 1 || own.right > chart.right + 1 ? [text.textContent] : [];
      }),
    );
    expect(faults).toEqual([]);
    const marker = page.locator("[data-point] circle").first();
    await marker.tap();
    await expect(page.getByRole("tooltip")).toContainText("p = 0.2");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    await marker.tap();
    await lab.ends("failed");
  });
});

test("simulates in a worker, exports, and opens a failed run", async ({ lab, page }) => {
  await lab.open("view=experiments&p=0.3&runs=400&series=paper,earlier");
  await lab.click("Run");
  await expect(page.locator("[data-runs]")).toHaveAttribute("data-runs", "1600");
  const csv = await lab.download(() => lab.click("Download CSV"));
  const [head, ...rows] = String(csv.bytes)
    .trim()
    .split("\r\n")
    .map((line) => line.split(","));
  const rates = rows.map((row) => Number(row[head.indexOf("failure_rate")]));
  [0.5571, 0.9683, 0.5571, 0.5571].forEach((exact, index) =>
    expect(Math.abs(rates[index] - exact)).toBeLessThan(0.075),
  );
  const svg = await lab.download(() => page.getByRole("button", { name: "Download SVG" }).first().click());
  expect(
    await page.evaluate(
      (text) => new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll("[data-point]").length,
      String(svg.bytes),
    ),
  ).toBe(2);
  const point = page.locator("[data-point] circle").first();
  await point.hover();
  await expect(page.getByRole("tooltip")).toContainText("p = 0.3");
  await point.click();
  await lab.ends("failed");
  await page.goBack();
  await page.getByLabel("Earlier decoder").uncheck();
  await expect(page.locator("[data-runs]")).toHaveAttribute("data-runs", "800");
  await page.getByLabel("Earlier decoder").check();
  await expect(page.locator("[data-runs]")).toHaveAttribute("data-runs", "1600");
});

test("cancels a long run, and refuses a bad one", async ({ lab, page }) => {
  await lab.open("view=experiments&runs=1000000");
  await lab.click("Run");
  await expect(page.locator("[data-runs]")).not.toHaveAttribute("data-runs", "0");
  await lab.click("Cancel");
  await expect(page.getByRole("button", { name: "Run", exact: true })).toBeVisible();
  await lab.field("p").fill("0.1, 2");
  await lab.alerts("p = 2");
  await lab.field("p").fill("0.1");
  await lab.field("runs").fill("0");
  await lab.alerts("runs = 0");
});

test("counts Table I beside the paper's figures", async ({ lab, page }) => {
  await lab.open("view=experiments&runs=1");
  const table = page.getByRole("group", { name: "Table I" });
  await expect(table.locator("thead th").nth(1)).toHaveText("MSR [20,10,18]");
  await expect(table.locator("tbody th")).toHaveText([
    "Remapped",
    "Vandermonde",
    "Cauchy",
    "The paper’s",
    "Direct",
    "Tuned",
    "Floor",
  ]);
  await expect(table.locator("tbody td:nth-child(2)")).toHaveText([
    "87.94 (88)",
    "36.00 (36)",
    "–",
    "21.60 (22)",
    "18.80",
    "13.37",
    "11",
  ]);
});

test("a run goes on while another tab is open", async ({ lab, page }) => {
  await lab.open("view=experiments&p=0.3&runs=1000000&series=paper");
  await lab.click("Run");
  const runs = async () => Number(await page.locator("[data-runs]").getAttribute("data-runs"));
  await expect.poll(runs).toBeGreaterThan(0);
  const before = await runs();
  await lab.click("Decode");
  await lab.settles();
  await lab.click("Experiments");
  await expect(page.getByRole("button", { name: "Cancel" })).toBeVisible();
  expect(await runs()).toBeGreaterThanOrEqual(before);
  await expect.poll(runs).toBeGreaterThan(before);
});
