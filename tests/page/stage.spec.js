// At every step the nodes, the sentence, the player and the figures are whole in the window.

import { digitSizes, faultsOfMarks, faultsOfStage, fixedPlaces } from "./geometry.js";
import { expect, test } from "./lab.js";

const liars = (...nodes) => `faults=${nodes.map((node) => `${node}:all`)}&truth=1`;

const PAPER = ["", "kind=mbr&message=0,4,0,3,7,0,3,7,7&faults=0:1.0.4.6&truth=1"];

// With its dropped nodes it has three 13 × 13 matrices of five digits in one step, which no window here holds.
const WIDEST = `n=8&k=2&d=7&m=16&${liars(0, 1, 2)}`;

const SMALL = [
  ...PAPER,
  "n=3&k=2&d=2",
  `n=8&k=4&d=7&${liars(0, 2)}`,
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
  { width: 1024, height: 768, presents: true, cases: [...PAPER, ...LARGE.slice(0, 2)] },
  { width: 1920, height: 1080, presents: true, cases: [...PAPER, ...LARGE.slice(0, 2)] },
  { width: 1093, height: 525, cases: PAPER },
  { width: 1366, height: 650, cases: PAPER },
  { width: 1536, height: 730, cases: PAPER },
  { width: 390, height: 664, cases: PAPER },
  { width: 412, height: 915, cases: SMALL.slice(0, 5) },
  // A small code keeps its digits where they do not fit. The last window is 1280 × 900 at 400% zoom.
  { width: 1280, height: 720, mayScroll: true, cases: [WIDEST] },
  { width: 1280, height: 720, mayScroll: true, presents: true, cases: [WIDEST] },
  { width: 375, height: 667, mayScroll: true, cases: [...SMALL, WIDEST] },
  { width: 1093, height: 525, mayScroll: true, cases: [...SMALL.slice(3, 5), WIDEST] },
  { width: 667, height: 375, mayScroll: true, cases: [...PAPER, "view=repair"] },
  { width: 320, height: 225, mayScroll: true, cases: [...PAPER, SMALL[3]] },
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

for (const { width, height, presents, mayScroll, cases } of WINDOWS) {
  const title = mayScroll ? "small codes keep their digits" : "everything stays in view and in place";
  test(`${title} at ${width}×${height}${presents ? ", presenting" : ""}`, async ({ lab, page }) => {
    test.slow();
    await page.setViewportSize({ width, height });
    const found = [];
    for (const hash of cases) {
      let first;
      for await (const step of steps(lab, presents ? `${hash}&present=1` : hash)) {
        // The player sticks to the window's edge, and leaves what is under it only at the end of the page.
        if (mayScroll) await page.evaluate(() => scrollTo(0, document.documentElement.scrollHeight));
        const places = String(await page.evaluate(fixedPlaces));
        first ??= places;
        const faults = [
          ...(await page.evaluate(faultsOfStage, { mayScroll })),
          ...(await page.evaluate(faultsOfMarks)),
        ];
        if (places !== first && !mayScroll) faults.push("the nodes or the player moved");
        if ([...SMALL, WIDEST].includes(hash) && (await page.locator(".in-colour").count()))
          faults.push("a matrix has no digits");
        if (faults.length) found.push(`#${hash}&step=${step}: ${faults.join("; ")}`);
      }
    }
    expect(found).toEqual([]);
  });
}

for (const [width, height] of [
  [1093, 525],
  [1366, 650],
  [390, 664],
]) {
  test(`at ${width}×${height} neither a larger font nor Present makes a digit smaller`, async ({ lab, page }) => {
    await page.setViewportSize({ width, height });
    const browser = await page.context().newCDPSession(page);
    const sizesAt = async (font, hash) => {
      await browser.send("Page.setFontSizes", { fontSizes: { standard: font } });
      const sizes = [];
      for await (const step of steps(lab, hash)) sizes[step] = await page.evaluate(digitSizes);
      const standardSize = () => {
        const probe = document.body.appendChild(document.createElement("p"));
        probe.style.fontSize = "medium";
        return getComputedStyle(probe).fontSize;
      };
      expect(await page.evaluate(standardSize)).toBe(`${font}px`);
      return sizes;
    };
    const usual = await sizesAt(16, "");
    for (const [font, hash] of [
      [20, ""],
      [24, ""],
      [16, "present=1"],
    ]) {
      for (const [step, sizes] of (await sizesAt(font, hash)).entries()) {
        for (const [matrix, size] of Object.entries(usual[step])) {
          expect(sizes[matrix], `${matrix} at step ${step}, ${font} px, #${hash}`).toBeGreaterThanOrEqual(size);
        }
      }
    }
  });
}

test("forced colours keep the choices, the marks and the bars", async ({ lab, page }) => {
  await page.emulateMedia({ forcedColors: "active" });
  const paint = (selector) =>
    page
      .locator(selector)
      .first()
      .evaluate((element) => {
        const { backgroundColor, outlineStyle, color } = getComputedStyle(element);
        return { backgroundColor, outlineStyle, color };
      });
  for (const [hash, marked, plain] of [
    ["step=2", ".segments .tick:has(:checked)", ".segments .tick:not(:has(:checked))"],
    ["step=2", ".stepper [aria-current]", ".stepper button:not([aria-current])"],
    ["step=2", "[data-current] td[data-wrong]", "[data-current] td:not([data-wrong])"],
    ["view=update", '[data-current] td[data-mark="changed"]', "[data-current] td:not([data-mark])"],
    ["view=repair&step=end", ".track i", ".track"],
  ]) {
    await lab.open(hash);
    await lab.settles();
    expect(await paint(marked), marked).not.toEqual(await paint(plain));
  }
});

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
