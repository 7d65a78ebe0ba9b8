// Measures the built site in Chromium: `trunk build --release && node benches/page/main.mjs`.

import { pathToFileURL } from "node:url";
import { launch } from "../../tests/page/chromium.js";
import { gzippedSizes } from "../../tests/page/first-load.js";
import { host } from "../../tests/page/host.js";
import { timeExperiment, timeInputs, timeLongestHold } from "./in-page.mjs";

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

async function experiment() {
  const builds = Object.entries(baseline ? { "this build": site, baseline } : { "this build": site });
  /** @type {Awaited<ReturnType<typeof timeExperiment>>[][]} */
  const trials = builds.map(() => []);
  for (let turn = 0; turn < 5; turn++) {
    for (const [index, [, from]] of builds.entries()) {
      await open("", from);
      trials[index].push(await page.evaluate(timeExperiment));
    }
  }
  const seconds = (/** @type {number[]} */ times) => {
    const [least, , median, , most] = times.toSorted((a, b) => a - b).map((time) => (time / 1000).toFixed(2));
    return `${median} (${least} to ${most})`;
  };
  const cores = await page.evaluate(() => navigator.hardwareConcurrency);
  console.log(`The default experiment, from opening its tab, on ${cores} cores. Seconds: median (range) of 5 turns.`);
  console.table(
    trials.map((ofBuild, index) => ({
      build: builds[index][0],
      runs: ofBuild[0].runs,
      "first points": seconds(ofBuild.map((trial) => trial.firstPoint)),
      "all runs": seconds(ofBuild.map((trial) => trial.total)),
      "between frames, ms (median / 95%)": spread(ofBuild.flatMap((trial) => trial.gaps)),
    })),
  );
}

// `simulation` is another name for `experiment`.
const asked = process.argv.map((name) => (name === "simulation" ? "experiment" : name));
for (const measure of [firstLoad, inputToPaint, largest, experiment]) {
  if (process.argv.length === 2 || asked.includes(measure.name)) await measure();
}
await browser.close();
site.close();
baseline?.close();
