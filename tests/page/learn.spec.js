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

async function downTwo(lab) {
  await lab.setFault(1, "Down");
  await lab.setFault(4, "Down");
  await finish(lab);
}

async function editU(lab) {
  await lab.cells("U").nth(1).click();
  await lab.page.keyboard.type("5\n");
}

const COURSE = {
  traffic: [downTwo, answer(6), answer(18)],
  field: [answer(6), answer(2), answer(6)],
  encoding: [editU, answer(0)],
  repair: [async (lab) => answer(await lab.cells("h").nth(1).textContent())(lab), finish, choose("6")],
  symmetry: [choose("They differ"), answer(6), choose("Nodes 0 and 2")],
  liar: [choose("In row 2"), answer(6), (lab) => lab.setFault(5, "All symbols changed"), finish],
  mbr: [choose("Exactly"), answer(0)],
  updates: [answer(7), choose("remapping")],
  integrity: [choose("a false one"), check("hash"), check("digest")],
  joint: [(lab) => lab.click("Try the joint decoder"), answer(6)],
};

test("a first visit offers the tour, which plays every lesson to its end", async ({ lab, page }) => {
  await lab.open();
  await lab.click("Take the tour");
  for (const [lesson, tasks] of Object.entries(COURSE)) {
    for (const [index, task] of tasks.entries()) {
      await expect(page).toHaveURL(new RegExp(`lesson=${lesson}&page=${index}`));
      await expect(page.locator(".lesson")).toContainText(`part ${index + 1} of ${tasks.length}`);
      await expect(page.locator(".feedback.right")).toHaveCount(0);
      await task(lab);
      await expect(page.locator(".feedback.right"), `${lesson} ${index}`).toBeVisible();
      await page.locator(".lesson a.primary").click();
    }
  }
  await expect(page.locator(".syllabus li")).toHaveText(Object.keys(COURSE).map(() => /done/));
  await lab.open();
  await expect(page.getByText("Take the tour")).toHaveCount(0);
});

test("a symbol explains itself where it stands", async ({ lab, page }) => {
  await lab.open();
  await page.locator(".facts .term").first().focus();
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
    await expect(page.locator("form .note")).toBeVisible();
    await fill(false);
    await expect(page.locator(".feedback")).toHaveText("✓ Every cell is right.");
  });
}
