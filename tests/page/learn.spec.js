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

const secondLiar = clickNodes(4);

async function editU(lab) {
  await lab.cells("U").nth(1).click();
  await lab.page.keyboard.type("5\n");
}

const point = (lab, node) => lab.page.getByRole("slider", { name: `Node ${node}` });

const moveTo = (heights) => async (lab) => {
  for (const [node, height] of Object.entries(heights)) {
    const rise = height - Number(await point(lab, node).getAttribute("aria-valuenow"));
    for (let press = 0; press < Math.abs(rise); press++)
      await point(lab, node).press(rise > 0 ? "ArrowUp" : "ArrowDown");
  }
};

async function pickHonestPoints(lab) {
  for (const node of [1, 2]) await lab.page.getByRole("button", { name: `Node ${node}:` }).click();
}

const breakSymmetry = (lab) => lab.page.getByRole("radio", { name: "1", exact: true }).check();
const decoder = (kind) => (lab) => lab.field("decoder").selectOption(kind);

const COURSE = {
  traffic: [clickNodes(1), clickNodes(0, 1, 4), answer(6), answer(5)],
  field: [answer(6), answer(2), answer(6)],
  encoding: [answer(4), answer(4), answer(4), editU],
  repair: [answer(3), answer(4), choose("its transpose"), breakSymmetry],
  symmetry: [answer(7), choose("P01 + λ0"), answer(6), choose("invertible"), choose("nodes 0 and 2")],
  codeword: [
    moveTo({ 0: 7, 2: 3 }),
    moveTo({ 1: 5 }),
    moveTo({ 0: 3, 1: 3 }),
    answer(2),
    choose("(2, 4)"),
    answer(2),
    pickHonestPoints,
    choose("Two honest"),
    answer(1),
  ],
  liar: [
    choose("In row 0"),
    answer(3),
    choose("at most one"),
    answer(12),
    choose("stay the same"),
    secondLiar,
    finish,
    answer(6),
  ],
  mbr: [answer(8), answer(3), answer(4)],
  choice: [answer(4), choose("MSR"), choose("MBR")],
  updates: [answer(4), choose("find u0"), answer(12), answer(11)],
  integrity: [choose("a false one"), check("hash"), check("digest")],
  earlier: [answer(6), decoder("paper")],
  joint: [decoder("joint"), answer(3)],
};

for (const [width, height, mayScroll] of [
  [1280, 720, false],
  [375, 667, true],
]) {
  test(`the tour plays every lesson to the summary at ${width}×${height}`, async ({ lab, page }) => {
    test.slow();
    await page.setViewportSize({ width, height });
    await lab.open();
    await page.getByRole("link", { name: /tour/i }).click();
    const found = [];
    const look = async (when) => {
      await lab.settles();
      found.push(...(await page.evaluate(faultsOfStage, { mayScroll })).map((fault) => `${when}: ${fault}`));
    };
    for (const [lesson, tasks] of Object.entries(COURSE)) {
      for (const [index, task] of tasks.entries()) {
        await expect(page).toHaveURL(new RegExp(`lesson=${lesson}&page=${index}`));
        await expect(page.locator(".lesson.intro")).toContainText(`part ${index + 1} of ${tasks.length}`);
        await look(`${lesson} ${index}, asked`);
        await expect(page.locator(".feedback.right")).toHaveCount(0);
        await task(lab);
        await expect(page.locator(".feedback.right"), `${lesson} ${index}`).toBeVisible();
        await expect(page.locator(".lesson.intro .lead")).toBeVisible();
        await look(`${lesson} ${index}, answered`);
        await page.locator(".lesson a.primary").click();
      }
    }
    expect(found).toEqual([]);
    await expect(page.locator(".summary .card")).toHaveCount(6);
    await lab.click("All lessons and exercises");
    await page.reload();
    await expect(page.locator(".syllabus li")).toHaveText(Object.keys(COURSE).map(() => /done/));
  });
}

test.describe("a point is dragged", () => {
  test.use({ hasTouch: true });

  const centre = async (locator) => {
    const { x, y, width, height } = await locator.boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  };
  const DRAGS = {
    async mouse(page, from, to) {
      await page.mouse.move(from.x, from.y);
      await page.mouse.down();
      await page.mouse.move(to.x, to.y, { steps: 4 });
      await page.mouse.up();
    },
    async touch(page, from, to) {
      const browser = await page.context().newCDPSession(page);
      await browser.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [from] });
      await browser.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [to] });
      await browser.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    },
  };
  for (const [pointer, drag] of Object.entries(DRAGS)) {
    test(`by ${pointer}`, async ({ lab, page }) => {
      await lab.open("view=learn&lesson=codeword&page=0");
      await lab.settles();
      await drag(page, await centre(point(lab, 0)), await centre(page.locator(".ring").first()));
      await expect(point(lab, 0)).toHaveAttribute("aria-valuenow", "7");
    });
  }
});

test("a symbol explains itself where it stands", async ({ lab, page }) => {
  await lab.open();
  await page.locator(".facts .term", { hasText: "α" }).focus();
  await expect(page.getByRole("tooltip")).toContainText("symbols that each node stores");
});

for (const topic of ["column", "entry", "liar", "helper", "row", "update", "design"]) {
  test(`the ${topic} exercise is answered wrongly, then as its solution says`, async ({ lab, page }) => {
    await lab.open(`view=learn&homework=${topic}&seed=7&sheet=answers`);
    await page.locator(".blank").first().waitFor();
    const answers = await page.locator(".blank").allTextContents();
    await lab.open(`view=learn&exercise=${topic}&seed=7`);
    await expect(page.locator(".exercise .lead")).toContainText(/MSR|MBR/);
    const blanks = page.locator("input.cell");
    await expect(blanks).toHaveCount(answers.length);
    const fill = async (typed) => {
      for (const [index, text] of typed.entries()) await blanks.nth(index).fill(text);
      await lab.click("Check");
    };
    await fill(answers.with(0, String(Number(answers[0]) ^ 1)));
    await expect(page.locator("input.cell[aria-invalid]")).toHaveCount(1);
    await lab.click("Hint");
    await expect(page.locator("main .card .note")).toBeVisible();
    await fill(answers);
    await expect(page.locator(".feedback")).toHaveText("✓ Every cell is right.");
    await lab.click("Worked solution");
    await expect(page.locator(".solution")).toHaveCount(answers.length);
  });
}

test("solution=0 leaves the worked solution out, in the next problem too", async ({ lab, page }) => {
  await lab.open("view=learn&exercise=row&seed=7&solution=0");
  await lab.click("Another problem");
  await expect(page).toHaveURL(/seed=8/);
  await expect(page.getByRole("button", { name: "Hint" })).toBeVisible();
  await expect(page.getByRole("button", { name: "Worked solution" })).toHaveCount(0);
});
