// At every step the nodes, the sentence, the player and the exhibits are whole in the window.

import { faultsOfMarks, faultsOfStage, fixedPlaces } from "./geometry.js";
import { expect, test } from "./lab.js";

const liars = (...nodes) => `faults=${nodes.map((node) => `${node}:all`)}&truth=1`;

const SMALL = [
  "",
  "kind=mbr&message=0,4,0,3,7,0,3,7,7&faults=0:1.0.4.6&truth=1",
  "n=3&k=2&d=2",
  `n=8&k=4&d=7&${liars(0, 2)}`,
  `n=8&k=2&d=7&m=16&${liars(0, 1, 2)}`,
  `kind=mbr&n=8&k=4&d=7&${liars(1, 2)}`,
  "kind=mbr&n=8&k=7&d=7&m=8&check=crc",
  "kind=mbr&n=8&k=4&d=5&m=8&text=Attack at dawn&faults=1:all,2:down&truth=1",
  `n=8&k=3&d=4&decoder=earlier&schedule=all&${liars(0)}`,
  `n=8&k=3&d=4&m=8&decoder=joint&${liars(0, 1, 2, 4)}`,
  `kind=mbr&n=8&k=3&d=4&m=8&decoder=joint&${liars(0, 1, 2, 4)}`,
  `n=7&format=polynomial&${liars(0)}`,
  "view=repair",
  "view=repair&kind=mbr&n=8&k=3&d=5&faults=1:one&truth=1",
  "view=update&n=8&k=4&d=6&m=8&check=crc",
  "view=update&kind=mbr&n=8&k=4&d=7",
];

const LARGE = [
  `n=20&k=10&d=18&${liars(2, 7, 11)}`,
  `kind=mbr&n=20&k=10&d=18&${liars(2, 7, 11)}`,
  `n=20&k=2&d=19&${liars(0, 1, 2, 3, 4, 5, 6, 7, 8)}`,
  "kind=mbr&n=20&k=19&d=19&m=16",
  `n=13&k=5&d=9&generator=tuned&${liars(1, 12)}`,
  `n=20&k=10&d=18&decoder=joint&schedule=once&${liars(0, 2, 4, 6, 8, 10, 12)}`,
  `kind=mbr&n=20&k=10&d=18&decoder=joint&schedule=once&${liars(0, 2, 4, 6, 8, 10, 12)}`,
  "view=repair&n=20&k=9&d=16&faults=3:one&truth=1",
  "view=update&n=20&k=10&d=18",
];

const HUGE = [`n=100&k=40&d=78&${liars(3, 9)}`, `kind=mbr&n=100&k=40&d=78&${liars(3)}`];

const WINDOWS = [
  { width: 1280, height: 720, cases: [...SMALL, ...LARGE] },
  { width: 1440, height: 900, cases: [...SMALL, ...LARGE, ...HUGE] },
  { width: 1280, height: 720, presents: true, cases: [...SMALL, ...LARGE] },
  { width: 1024, height: 768, presents: true, cases: [...SMALL.slice(0, 2), ...LARGE.slice(0, 2)] },
  { width: 1920, height: 1080, presents: true, cases: [...SMALL.slice(0, 2), ...LARGE.slice(0, 2)] },
  { width: 375, height: 667, cases: SMALL },
  { width: 412, height: 915, cases: SMALL.slice(0, 6) },
];

async function* steps(lab, hash) {
  await lab.open(hash);
  await lab.settles();
  const last = Number(await lab.page.getByLabel("Step", { exact: true }).getAttribute("max"));
  for (let step = 0; step <= last; step++) {
    await lab.page.waitForFunction(
      (text) => document.querySelector(".player .position").textContent === text,
      `${step} / ${last}`,
    );
    await lab.settles();
    yield step;
    await lab.page.keyboard.press("ArrowRight");
  }
}

test.use({ reducedMotion: "reduce" });

for (const { width, height, presents, cases } of WINDOWS) {
  test(`everything stays in view and in place at ${width}×${height}${presents ? ", presenting" : ""}`, async ({
    lab,
    page,
  }) => {
    test.slow();
    await page.setViewportSize({ width, height });
    const found = [];
    for (const hash of cases) {
      let first;
      for await (const step of steps(lab, presents ? `${hash}&present=1` : hash)) {
        const places = String(await page.evaluate(fixedPlaces));
        first ??= places;
        const faults = [
          ...(await page.evaluate(faultsOfStage, presents ? 20 : 12)),
          ...(await page.evaluate(faultsOfMarks)),
        ];
        if (places !== first) faults.push("the nodes or the player moved");
        if (faults.length) found.push(`#${hash}&step=${step}: ${faults.join("; ")}`);
      }
    }
    expect(found).toEqual([]);
  });
}

for (const hash of LARGE.slice(0, 2)) {
  test(`at 1440×900 the results of #${hash} are digits`, async ({ lab, page }) => {
    for await (const step of steps(lab, hash)) {
      expect(await page.locator("[data-result]").count(), `step ${step}`).toBeGreaterThan(0);
      expect(await page.locator("[data-result] .in-colour").count(), `step ${step}`).toBe(0);
    }
  });
}

test("every menu opens inside the window, at every width", async ({ lab, page }) => {
  for (const view of ["decode", "repair", "update", "experiments", "files"]) {
    await lab.open(`view=${view}&n=7&faults=0:all`);
    await page.locator(".controls .menu").first().waitFor();
    for (const width of [375, 700, 768, 850, 900, 1024, 1280]) {
      await page.setViewportSize({ width, height: 700 });
      for (const menu of await page.locator(".controls .menu").all()) {
        await menu.locator("> button").click();
        const panel = await menu.locator("> .panel").boundingBox();
        expect(panel.x >= 0 && panel.x + panel.width <= width, `${view} at ${width}`).toBe(true);
        await page.keyboard.press("Escape");
      }
    }
  }
});

test("on a phone on its side the matrices keep their digits, and the player stays in view", async ({ lab, page }) => {
  await page.setViewportSize({ width: 667, height: 375 });
  await lab.open("view=repair&step=3");
  await lab.settles();
  await expect(page.locator(".in-colour, .figure-area.scrolls")).toHaveCount(0);
  await expect(page.locator(".player")).toBeInViewport({ ratio: 0.9 });
});
