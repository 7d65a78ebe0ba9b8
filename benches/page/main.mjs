// Measures the built site in Chromium: `trunk build --release && node benches/page/main.mjs`.

import { pathToFileURL } from "node:url";
import { launch } from "../../tests/page/chromium.js";
import { gzippedSizes } from "../../tests/page/first-load.js";
import { host } from "../../tests/page/host.js";
import { timeInputs, timeLongestHold, timeSimulation } from "./in-page.mjs";

// BASELINE names the folder of another built site, such as an earlier release's, to time in turns with this one.
const [site, browser] = await Promise.all([host(), launch()]);
const baseline = process.env.BASELINE ? await host(pathToFileURL(`${process.env.BASELINE}/`)) : null;
const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
const page = await context.newPage();

/** @param {string} hash */
async function open(hash, from = site) {
  await page.goto("about:blank");
  await page.goto(`${from.url}#${hash}`);
  await page.waitForFunction(
    () => document.querySelector("[data-node], main .card") && !document.querySelector("[aria-busy]"),
  );
}

/** @param {number[]} times */
function spread(times) {
  const sorted = times.toSorted((a, b) => a - b);
  return [0.5, 0.95].map((share) => sorted[Math.floor(share * sorted.length)].toFixed(1)).join(" / ");
}

async function firstLoad() {
  await open("");
  const sizes = await gzippedSizes(page);
  console.log(`First load: ${(sizes.reduce((a, b) => a + b) / 1000).toFixed(1)} kB gzipped, in ${sizes.length} files`);
}

async function inputToPaint() {
  const liars = (/** @type {number[]} */ nodes) => nodes.map((node) => `${node}:all`).join();
  const codes = {
    "[20,10,18]": `n=20&k=10&d=18&faults=${liars([2, 7, 11])}`,
    "[100,40,78]": `n=100&k=40&d=78&faults=${liars([3, 9, 14, 22, 27, 35, 41, 48])}`,
  };
  /** @type {[string, "nothing" | "type" | "step", string][]} */
  const cases = [
    ["no input (baseline)", "nothing", "0"],
    ["typing, first step", "type", "0"],
    ["typing, last step", "type", "end"],
    ["next step", "step", "0"],
  ];
  const rows = [];
  for (const kind of ["msr", "mbr"]) {
    for (const [size, code] of Object.entries(codes)) {
      for (const [input, action, step] of cases) {
        const time = async (/** @type {typeof site} */ from) => {
          await open(`kind=${kind}&${code}&step=${step}`, from);
          return spread(await page.evaluate(timeInputs, action));
        };
        const row = { code: `${kind} ${size}`, input, "to paint, ms (median / 95%)": await time(site) };
        rows.push(baseline && action !== "nothing" ? { ...row, baseline: await time(baseline) } : row);
      }
    }
  }
  console.table(rows);
}

async function largest() {
  const codes = [
    "n=255&k=128&d=254",
    "n=255&k=60&d=200",
    "n=255&k=2&d=254",
    "kind=mbr&n=255&k=128&d=254",
    "kind=mbr&n=255&k=254&d=254&m=16&generator=remapped",
  ];
  const rows = [];
  for (const code of codes) {
    for (const view of ["decode", "repair", "update"]) {
      await open(`view=${view}&${code}&faults=1:all&truth=1`);
      rows.push({ code, view, ...(await page.evaluate(timeLongestHold)) });
    }
  }
  console.log("The longest that an input holds the page, in ms:");
  console.table(rows);
}

async function simulation() {
  await open("view=experiments&p=0.2&runs=50000&series=paper");
  // Table I has a worker of its own, which would take a core.
  await page.waitForFunction(() => !/…|counting/.test(document.querySelector("table.data")?.textContent ?? ""), null, {
    timeout: 0,
  });
  const { runsASecond, gaps } = await page.evaluate(timeSimulation);
  console.log(`Simulation, MSR and MBR [20,10,18] at p = 0.2: ${Math.round(runsASecond)} runs a second in one worker`);
  console.log(
    `Between frames meanwhile: ${spread(gaps)} ms (median / 95%), at most ${Math.max(...gaps).toFixed(0)} ms`,
  );
}

for (const measure of [firstLoad, inputToPaint, largest, simulation]) {
  if (process.argv.length === 2 || process.argv.includes(measure.name)) await measure();
}
await browser.close();
site.close();
baseline?.close();
