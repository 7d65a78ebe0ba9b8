import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { DIST } from "./host.js";
import { expect, test } from "./lab.js";

async function exported(lab, item) {
  await lab.click("Export");
  return lab.download(() => lab.click(item));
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

test("worked solutions compile", async ({ lab }, info) => {
  test.skip(
    !process.env.PATH.split(":").some((folder) => existsSync(`${folder}/pdflatex`)),
    "pdflatex is not installed",
  );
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
  mkdirSync(info.outputDir, { recursive: true });
  for (const [index, run] of runs.entries()) {
    await lab.open(run);
    const { bytes } = await exported(lab, "Worked solution (LaTeX)");
    if (!run.includes("text=")) expect(String(bytes)).not.toContain("[U+");
    writeFileSync(info.outputPath(`${index}.tex`), bytes);
    const log = execFileSync("pdflatex", ["-halt-on-error", "-interaction=nonstopmode", `${index}.tex`], {
      cwd: info.outputDir,
    });
    expect(String(log)).toContain("Output written");
  }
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
