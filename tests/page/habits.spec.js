// What browsers and their users do to a page: translate it, hold a key, compose, scroll, paste and mail it.

import { launchOptions } from "./chromium.js";
import { expect, test } from "./lab.js";

// Playwright turns off the limit on history calls that every real Chromium has.
test.use({ launchOptions: { ...launchOptions, ignoreDefaultArgs: ["--disable-ipc-flooding-protection"] } });

/** As Chromium's translator does: each text node, now or later, gives way to nested <font> elements. */
function translate() {
  const swap = () => {
    const [walker, nodes] = [document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), []];
    while (walker.nextNode()) nodes.push(walker.currentNode);
    for (const node of nodes) {
      if (!node.data.trim() || !node.parentElement.translate || node.parentElement.closest("font, textarea, svg"))
        continue;
      const font = document.createElement("font");
      font.appendChild(document.createElement("font")).textContent = `«${node.data}»`;
      node.replaceWith(font);
    }
  };
  swap();
  new MutationObserver(swap).observe(document.body, { subtree: true, childList: true });
}

test("a translated page goes on, with its prose translated and its symbols not", async ({ lab, page }) => {
  await lab.open();
  await lab.settles();
  await page.evaluate(translate);
  for (let step = 1; step <= 14; step++) {
    await page.keyboard.press("ArrowRight");
    await expect(page.locator(".player .position")).toHaveText(`«${step} / 14»`);
    await expect(page.locator("[data-narration]")).toContainText("«");
    await expect(page.locator("td font, .node .body font, .accented font")).toHaveCount(0);
  }
  await lab.ends("recovered");
  await page.locator('[data-node="2"]').click();
  await lab.field("k").fill("4");
  await lab.alerts("2k − 2");
  await lab.field("k").fill("2");
  for (const tab of ["Repair", "Update", "Experiments", "Files", "Learn"]) {
    await page.locator("nav a", { hasText: tab }).click();
    await expect(page.locator("nav [aria-current]")).toContainText(tab);
  }
  await page.locator(".syllabus a").first().click();
  await page.locator('.lesson-page [data-node="1"]').click();
  await expect(page.locator(".feedback.right")).toContainText("«");
  await page.evaluate(() => (location.hash = "view=learn&lesson=traffic&page=2"));
  await lab.field("answer").fill("6");
  await page.keyboard.press("Enter");
  await expect(page.locator(".feedback.right")).toContainText("«");
});

test("after a held key, a tab still opens and the address follows", async ({ lab, page }) => {
  await lab.open();
  await page.evaluate(async () => {
    for (let press = 0; press < 400; press++) {
      document.body.dispatchEvent(
        new KeyboardEvent("keydown", { key: press % 2 ? "ArrowLeft" : "ArrowRight", repeat: true, bubbles: true }),
      );
      await new Promise((resolve) => setTimeout(resolve));
    }
  });
  await lab.click("Repair");
  await expect(page.locator(".receiver")).toContainText("Newcomer");
  await expect(page).toHaveURL(/view=repair/);
});

test("Enter and Escape belong to an input method while it composes", async ({ lab, page }) => {
  await lab.open();
  await lab.cells("U").nth(1).click();
  const editor = page.getByLabel("U[0][1]");
  for (const key of ["Enter", "Escape"]) {
    // Safari sends the key after the composition has ended, and marks it only by its code.
    for (const sign of [{ isComposing: true }, { keyCode: 229 }])
      await editor.dispatchEvent("keydown", { key, ...sign });
  }
  await lab.settles();
  await expect(editor).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(editor).toHaveCount(0);
});

test("the wheel scrolls the page, and leaves a focused number alone", async ({ lab, page }) => {
  await page.setViewportSize({ width: 1280, height: 600 });
  await lab.open("n=20&k=10&d=18&layout=all&step=end");
  await lab.field("n").click({ position: { x: 10, y: 10 } });
  await page.mouse.wheel(0, 200);
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(0);
  await expect(lab.field("n")).toHaveValue("20");
});

test("takes a message as galois prints it, and offers the field that a paste names", async ({ lab }) => {
  await lab.open();
  await lab.field("message").fill("GF([1, 2, 3, 4, 5, 6], order=2^3)");
  await lab.shows("U", [
    [1, 2, 4, 5],
    [2, 3, 5, 6],
  ]);
  await lab.field("message").fill("GF([1, 2, 3, 4, 5, 12], order=2^4)");
  await lab.alerts("GF(16)");
  await lab.page.getByRole("alert").getByRole("button").click();
  await lab.shows("U", [
    [1, 2, 4, 5],
    [2, 3, 5, 12],
  ]);
});

test("opens links as mail and course pages mangle them", async ({ lab, page }) => {
  for (const hash of [
    "KIND=MBR&N=7",
    "n=7&amp;k=3&amp;d=4",
    "n=7&step=end.",
    "n%3D7%26k%3D3%26d%3D4",
    "n=7&utm_source=x",
  ]) {
    await lab.open(hash);
    await expect(page.locator("[data-node]"), hash).toHaveCount(7);
    await expect(page.getByRole("alert"), hash).toHaveCount(0);
  }
  await expect(page.locator(".notes")).toContainText("utm_source");
  await lab.open("n=7&fualts=0:all");
  await lab.alerts("fualts");
});

test("Enter adds nothing to a message, and a pasted column shows its lines", async ({ lab, page }) => {
  await lab.open("n=7");
  await lab.field("message").fill("1 2 3 4 5 6");
  await page.keyboard.press("Enter");
  await expect(lab.field("message")).toHaveValue("1 2 3 4 5 6");
  await lab.field("message").fill("6\n5\n4\n3\n2\n1\n");
  await expect(lab.field("message")).toHaveAttribute("rows", "3");
  await lab.shows("U", [
    [6, 5, 3, 2],
    [5, 4, 2, 1],
  ]);
});

test("a typed symbol redraws every cell that it changes", async ({ lab, page }) => {
  const code = "n=7&faults=0:one&truth=1&layout=all&step=end";
  const drawn = () =>
    page.locator("table[data-matrix], [data-node]").evaluateAll((all) => all.map((one) => one.innerHTML));
  await lab.open(`${code}&message=1,2,3,4,5,6`);
  await lab.field("message").fill("1,0,3,4,7,6");
  await lab.settles();
  const patched = await drawn();
  await lab.open(`${code}&message=1,0,3,4,7,6`);
  await lab.settles();
  expect(patched).toEqual(await drawn());
});
