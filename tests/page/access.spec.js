import axe from "axe-core";
import { expect, test } from "./lab.js";

async function decodeSample(lab) {
  await lab.click("Use a sample picture");
  await lab.page.locator('[data-node="1"]').click();
  await lab.click("Overwrite it all");
  await lab.page.getByRole("button", { name: "Decode", exact: true }).click();
  await lab.ends("recovered");
}

async function openPanels(lab) {
  await lab.click("Open row 1");
  await lab.page.locator('[data-node="0"]').click();
}

async function simulate(lab) {
  await lab.click("Run");
  await expect(lab.page.locator("[data-runs]")).toHaveAttribute("data-runs", "160");
  await lab.click("Show the values");
}

const PAGES = {
  "step=10": openPanels,
  "step=end&layout=all": (lab) => lab.click("Export"),
  "step=0": (lab) => lab.unfold("More"),
  "step=1": (lab) => lab.unfold("Faults"),
  "kind=mbr&n=9&m=8&text=Hello&decoder=joint&faults=0:all,1:all,2:all,4:all,5:down&step=end": null,
  "n=20&k=10&d=18&faults=2:all&step=4": null,
  "n=100&k=40&d=78&faults=2:all&step=end": null,
  "k=4": null,
  "present=1&step=3": null,
  "embed=1": null,
  "view=repair&step=end": null,
  "view=update": null,
  "view=update&step=1": null,
  "view=experiments&n=7&p=0.4&runs=20": simulate,
  "view=files": decodeSample,
  "view=learn": null,
  "view=learn&lesson=field": null,
  "view=learn&lesson=repair&page=3": null,
  "view=learn&lesson=codeword&page=1": null,
  "view=learn&lesson=codeword&page=4": null,
  "view=learn&lesson=codeword&page=6": null,
  "view=learn&lesson=codeword&page=7": null,
  "view=learn&lesson=liar&page=3": null,
  "view=learn&lesson=liar&page=4": null,
  "view=learn&lesson=choice&page=0": null,
  "view=learn&lesson=choice&page=1": null,
  "view=learn&lesson=summary": null,
  "view=learn&homework=row,update,design&sheet=answers": null,
  "view=learn&exercise=liar": (lab) => lab.click("Check"),
};

const SCREENS = { desk: {}, phone: { viewport: { width: 375, height: 700 }, hasTouch: true, isMobile: true } };

for (const [screen, options] of Object.entries(SCREENS)) {
  test.describe(screen, () => {
    test.use(options);
    for (const [hash, prepare] of Object.entries(PAGES)) {
      test(`#${hash} passes axe in both themes, and does not scroll sideways`, async ({ lab, page }) => {
        await lab.open(hash);
        await prepare?.(lab);
        await expect(page.locator("[aria-busy]")).toHaveCount(0);
        await page.evaluate(axe.source);
        for (const colorScheme of ["light", "dark"]) {
          await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
          const { violations } = await page.evaluate(() =>
            globalThis.axe.run({ resultTypes: ["violations"], preload: false }),
          );
          expect(
            violations.map(({ id, nodes }) => `${colorScheme} ${id}: ${nodes.slice(0, 3).map((node) => node.html)}`),
          ).toEqual([]);
        }
        expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(page.viewportSize().width);
      });
    }
  });
}

test.describe("by touch", () => {
  test.use(SCREENS.phone);
  test("a phone sets up a code, steps and inspects a cell", async ({ lab, page }) => {
    await lab.open();
    await page.getByRole("button", { name: "Examples" }).tap();
    await page.getByText("The paper’s MBR example").tap();
    await page.getByLabel("Last step").tap();
    await lab.ends("recovered");
    await page.getByTitle("Show U, G and C").tap();
    await lab.cells("C").first().tap();
    await expect(page.locator(".inspector")).toContainText("C[0][0] =");
  });
});

test("the keyboard alone inspects a cell, sets a fault and steps", async ({ lab, page }) => {
  await lab.open();
  const tabTo = async (selector) => {
    for (let presses = 0; !(await page.locator(`${selector}:focus`).count()); presses++) {
      expect(presses).toBeLessThan(120);
      await page.keyboard.press("Tab");
    }
    await expect(page.locator(":focus")).toHaveCSS("outline-style", "solid");
  };
  await tabTo('[data-surface="C"]');
  await page.keyboard.press("ArrowDown");
  await expect(page.locator(".inspector")).toContainText("C[1][0] =");
  await tabTo('[data-node="1"]');
  await page.keyboard.press("Enter");
  await tabTo('[name="fault"]');
  await expect(page.getByLabel("All symbols changed", { exact: true })).toBeFocused();
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("Escape");
  await expect(page.locator('[data-node="1"]')).toBeFocused();
  await expect(page.locator('[data-narration][aria-live="polite"]')).toContainText("Node 1 is down");
  await page.keyboard.press("Shift+ArrowRight");
  await lab.ends("failed");
});
