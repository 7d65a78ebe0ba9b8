import { expect, test } from "./lab.js";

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
  await lab.open("view=experiments");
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
