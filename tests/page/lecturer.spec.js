import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { faultsOfStage } from "./geometry.js";
import { DIST } from "./host.js";
import { expect, test } from "./lab.js";

async function exported(lab, item) {
  await lab.click("Export");
  return lab.download(() => lab.click(item));
}

/** Compiles `bytes`, or skips the test where LaTeX is not installed. */
function compiles(name, bytes) {
  const isInstalled = process.env.PATH.split(":").some((folder) => existsSync(`${folder}/pdflatex`));
  test.skip(!isInstalled, "pdflatex is not installed");
  const { outputDir } = test.info();
  mkdirSync(outputDir, { recursive: true });
  writeFileSync(`${outputDir}/${name}.tex`, bytes);
  const log = execFileSync("pdflatex", ["-halt-on-error", "-interaction=nonstopmode", `${name}.tex`], {
    cwd: outputDir,
  });
  expect(String(log)).toContain("Output written");
}

test("copies a matrix", async ({ lab, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await lab.open();
  await lab.click("Copy C");
  await lab.click("MATLAB");
  await expect(page.locator(".toast")).toContainText("Copied");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("C = gf([3 1 7 4 1;\n 0 2 5 2 5], 3, 11);");
});

test("opens a saved run again, and keeps the work if a file is broken", async ({ lab, page }) => {
  await lab.open("kind=mbr&n=7&faults=1:all&step=end");
  const [stored, saved] = [await lab.cells("C").allTextContents(), await exported(lab, "Save this run (JSON)")];
  await lab.open();
  await lab.click("Export");
  await lab.upload("Open a saved run…", { "cut.json": saved.bytes.subarray(0, 200) });
  await lab.alerts("not valid JSON");
  await expect(lab.cells("C")).toHaveCount(10);
  await lab.click("Export");
  await lab.upload("Open a saved run…", {
    "run.json": Buffer.from(`\ufeff${saved.bytes}`.replaceAll("\n", "\r\n"), "utf16le"),
  });
  await lab.shows("C", stored);
  await lab.ends("recovered");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("worked solutions compile", async ({ lab }) => {
  const awkward = encodeURIComponent("\\end{document}%$&#_^~é");
  const runs = [
    "",
    "kind=mbr&faults=0:all&format=power",
    "view=repair&format=polynomial",
    "n=20&k=10&d=18&faults=2:all",
    "n=10&d=6&faults=0:all&decoder=earlier&check=crc",
    `n=9&k=4&d=6&m=16&text=${awkward}&faults=0:all`,
    ...["msr", "mbr"].map((kind) => `kind=${kind}&n=9&m=8&decoder=joint&faults=0:all,1:all,2:all,4:all`),
  ];
  for (const [index, run] of runs.entries()) {
    await lab.open(run);
    const { bytes } = await exported(lab, "Worked solution (LaTeX)");
    if (!run.includes("text=")) expect(String(bytes)).not.toContain("[U+");
    compiles(index, bytes);
  }
});

test("both homework sheets compile, and the page marks their answers right", async ({ lab, page }) => {
  const topics = ["column", "entry", "liar", "helper", "row", "update", "design"];
  await lab.open(`view=learn&homework=${topics}&variants=2&seed=40`);
  const questions = await lab.download(() => lab.click("Question sheet (LaTeX)"));
  const answers = await lab.download(() => lab.click("Answer sheet (LaTeX)"));
  expect(`${questions.bytes}${answers.bytes}`).not.toContain("[U+");
  expect(String(questions.bytes)).not.toContain("Answers");
  const lists = [...String(answers.bytes).matchAll(/Answers: (.*)\}/g)].map((match) => match[1].split(", "));
  expect(lists).toHaveLength(2 * topics.length);
  for (const [index, list] of lists.entries()) {
    await lab.open(`view=learn&exercise=${topics[index % topics.length]}&seed=${40 + index}`);
    await expect(page.locator("input.cell")).toHaveCount(list.length);
    for (const [blank, answer] of list.entries()) await page.locator("input.cell").nth(blank).fill(answer);
    await lab.click("Check");
    await expect(page.locator(".feedback")).toHaveText("✓ Every cell is right.");
  }
  compiles("questions", questions.bytes);
  compiles("answers", answers.bytes);
});

test("an exercise's export solves that exercise", async ({ lab }) => {
  await lab.open("view=learn&exercise=entry&seed=3");
  await lab.click("Worked solution");
  const answer = (await lab.page.locator(".solution").first().textContent()).at(-1);
  const { bytes } = await exported(lab, "Worked solution (LaTeX)");
  expect(String(bytes)).toContain(`Answers: ${answer}`);
  compiles("exercise", bytes);
});

test("a clicker goes through every lesson: the question, its answer, the next page", async ({ lab, page }) => {
  test.slow();
  await page.setViewportSize({ width: 1280, height: 720 });
  await lab.open("view=learn&lesson=traffic&present=1");
  const found = [];
  const look = async () => {
    await lab.settles();
    found.push(...(await page.evaluate(faultsOfStage)).map((fault) => `${new URL(page.url()).hash}: ${fault}`));
  };
  const places = new Set();
  while (
    await page
      .locator(".summary, .place")
      .first()
      .evaluate((element) => element.matches(".place"))
  ) {
    await look();
    const place = await page.locator(".place").textContent();
    places.add(place);
    await expect(page.locator(".feedback.right")).toHaveCount(0);
    // A page with a player takes one press for each step that is left.
    const positions = await page.locator(".player .position").allTextContents();
    const [step, last] = positions[0]?.split(" / ").map(Number) ?? [0, 1];
    for (let press = step; press < last; press++) {
      await page.keyboard.press("PageDown");
      await lab.settles();
    }
    await expect(page.locator(".feedback.right"), place).toBeVisible();
    await look();
    await page.keyboard.press("ArrowRight");
    await expect(page.locator(".place", { hasText: place })).toHaveCount(0);
  }
  expect(found).toEqual([]);
  expect([...places].filter((place) => place.includes("part 1 of"))).toHaveLength(13);
  await page.keyboard.press("PageUp");
  await expect(page).toHaveURL(/lesson=joint&page=1/);
});

test("every link of the class in docs/teaching.md opens", async ({ lab, page }) => {
  const doc = readFileSync(new URL("../../docs/teaching.md", import.meta.url), "utf8");
  const hashes = [...doc.matchAll(/\(http:\/\/127\.0\.0\.1:8080\/#([^)]*)\)/g)].map((match) => match[1]);
  expect(hashes.length).toBeGreaterThan(10);
  for (const hash of hashes) {
    await lab.open(hash);
    await expect(page.locator("[data-current], .picture, .summary, .variant, .chart").first(), hash).toBeVisible();
    await expect(page.getByRole("alert"), hash).toHaveCount(0);
  }
});

test("a step names its place in the paper", async ({ lab, page }) => {
  await lab.open("step=2");
  await lab.unfold("In the paper");
  await expect(page.getByText("Algorithm 1, line 6: equations (24) and (25).")).toBeVisible();
});

test("Decode, Repair and Update open on one code, and a released bare link on its own", async ({ lab, page }) => {
  await lab.open();
  for (const tab of ["Repair", "Update", "Decode"]) {
    await lab.click(tab);
    await expect(page.locator("nav [aria-current]")).toHaveText(tab);
    await expect(page.locator("[data-node]")).toHaveCount(5);
  }
  await lab.open("view=repair&step=5");
  await expect(page.locator("[data-node]")).toHaveCount(7);
});

test("presents in large type, stepped by a clicker", async ({ lab, page }) => {
  await lab.open();
  const size = () => page.evaluate(() => parseFloat(getComputedStyle(document.body).fontSize));
  const usual = await size();
  await lab.click("Present");
  await expect.poll(size).toBeGreaterThan(1.2 * usual);
  for (const [key, step] of [
    ["PageDown", 1],
    ["PageDown", 2],
    ["PageUp", 1],
  ]) {
    await page.keyboard.press(key);
    await expect(page).toHaveURL(new RegExp(`step=${step}`));
  }
});

test("hides the controls in an iframe and in print", async ({ lab, page }) => {
  lab.site.replaced.set(
    "notes.html",
    '<link rel="icon" href="data:,"><iframe src="./#embed=1&step=end" width="1000" height="800"></iframe>',
  );
  await page.goto(`${lab.site.url}notes.html`);
  await expect(page.frameLocator("iframe").locator("[data-outcome]")).toBeVisible();
  await expect(page.frameLocator("iframe").locator(".controls")).toBeHidden();
  await lab.open("step=end");
  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".controls")).toBeHidden();
  for (const name of ["C", "P-tilde", "E"]) await expect(lab.cells(name).first()).toBeVisible();
});

test("the Export menu saves the whole lab as one file", async ({ lab }) => {
  await lab.open();
  const { name, bytes } = await exported(lab, "The whole lab as one file (HTML)");
  expect(name).toBe("regenlab.html");
  expect(bytes.equals(readFileSync(new URL(name, DIST)))).toBe(true);
});
