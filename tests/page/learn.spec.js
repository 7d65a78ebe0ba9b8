import { faultsOfStage } from "./geometry.js";
import { expect, test } from "./lab.js";

const answer = (text) => async (lab) => {
  await lab.field("answer").fill("99");
  await lab.click("Check");
  await expect(lab.page.locator(".feedback")).toContainText("Not quite");
  await lab.field("answer").fill(String(text));
  await lab.click("Check");
};
const choose = (option) => (lab) => lab.page.locator(".options button", { hasText: option }).click();
const finish = (lab) => lab.click("Last step");
const check = (kind) => (lab) => lab.field("check").selectOption(kind);

const clickNodes =
  (...nodes) =>
  async (lab) => {
    for (const node of nodes) await lab.page.locator(`[data-node="${node}"]`).click();
  };

async function secondLiar(lab) {
  await clickNodes(5)(lab);
  await lab.click("Done");
}

async function editU(lab) {
  await lab.cells("U").nth(1).click();
  await lab.page.keyboard.type("5\n");
}

const COURSE = {
  traffic: [answer(10), clickNodes(1, 4), answer(6), answer(5)],
  field: [answer(6), answer(2), answer(6)],
  encoding: [answer(4), answer(4), answer(4), editU],
  repair: [answer(1), choose("symmetric"), answer(5)],
  symmetry: [answer(7), choose("λ0"), answer(6), choose("upper triangles"), choose("nodes 0 and 2")],
  liar: [choose("In row 2"), answer(6), secondLiar, finish, answer(6)],
  mbr: [choose("Exactly"), answer(0)],
  updates: [answer(7), choose("Remapped"), choose("Less than half"), answer(11)],
  integrity: [choose("a false one"), check("hash"), check("digest")],
  joint: [(lab) => lab.click("Try the joint decoder"), answer(9)],
};

for (const [width, height] of [
  [1280, 720],
  [375, 667],
]) {
  test(`the tour plays every lesson to its end, each part on one screen of ${width}×${height}`, async ({
    lab,
    page,
  }) => {
    await page.setViewportSize({ width, height });
    await lab.open();
    await lab.click("Take the tour");
    const found = [];
    const look = async (when) => {
      await lab.settles();
      found.push(...(await page.evaluate(faultsOfStage, 12)).map((fault) => `${when}: ${fault}`));
    };
    for (const [lesson, tasks] of Object.entries(COURSE)) {
      for (const [index, task] of tasks.entries()) {
        await expect(page).toHaveURL(new RegExp(`lesson=${lesson}&page=${index}`));
        await expect(page.locator(".lesson")).toContainText(`part ${index + 1} of ${tasks.length}`);
        await expect(page.locator(".feedback.right")).toHaveCount(0);
        await look(`${lesson} ${index}, asked`);
        await task(lab);
        await expect(page.locator(".feedback.right"), `${lesson} ${index}`).toBeVisible();
        await look(`${lesson} ${index}, answered`);
        await page.locator(".lesson a.primary").click();
      }
    }
    expect(found).toEqual([]);
    await expect(page.locator(".syllabus li")).toHaveText(Object.keys(COURSE).map(() => /done/));
  });
}

test("a symbol explains itself where it stands", async ({ lab, page }) => {
  await lab.open();
  await page.locator(".facts .term", { hasText: "α" }).focus();
  await expect(page.getByRole("tooltip")).toContainText("symbols that each node stores");
});

for (const topic of ["column", "entry", "liar", "helper"]) {
  test(`the ${topic} exercise is answered wrongly, then solved`, async ({ lab, page }) => {
    await lab.open(`view=learn&exercise=${topic}&seed=7`);
    await lab.click("Worked solution");
    const solutions = await page.locator(".solution").allTextContents();
    await page.reload();
    const blanks = page.locator("input.cell");
    await expect(blanks).toHaveCount(solutions.length);
    const fill = async (slip) => {
      for (const blank of await blanks.all()) {
        const label = await blank.getAttribute("aria-label");
        const solution = solutions.find((line) => line.startsWith(label));
        await blank.fill(String(Number(solution.at(-1)) ^ Number(slip && solution === solutions[0])));
      }
      await lab.click("Check");
    };
    await fill(true);
    await expect(page.locator("input.cell[aria-invalid]")).toHaveCount(1);
    await lab.click("Hint");
    await expect(page.locator("main .card .note")).toBeVisible();
    await fill(false);
    await expect(page.locator(".feedback")).toHaveText("✓ Every cell is right.");
  });
}
