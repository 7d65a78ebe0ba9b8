import { readFileSync } from "node:fs";
import { expect, test } from "./lab.js";

const vectors = JSON.parse(readFileSync(new URL("../data/vectors.json", import.meta.url), "utf8"));
const [msr, mbr] = vectors;

test("steps through the paper's MSR example", async ({ lab, page }) => {
  await lab.open();
  await Promise.all([lab.shows("U", msr.u), lab.shows("G", msr.g), lab.shows("C", msr.c)]);
  const last = Number(await page.getByLabel("Step", { exact: true }).getAttribute("max"));
  for (let step = 1; step <= last; step++) {
    await page.keyboard.press("ArrowRight");
    await expect(page.locator(".player .position")).toHaveText(`${step} / ${last}`);
  }
  const round = msr.rounds[1];
  await lab.shows("P-tilde", round.pTilde);
  await lab.shows("Q-tilde", round.qTilde);
  await lab.shows(
    "P-hat",
    round.pHat.map((row) => row ?? Array(5).fill(null)),
  );
  await lab.ends("recovered");
  await expect(page.locator('[data-node="0"]')).toContainText("caught");
});

test("loads the MBR example and the others with one click", async ({ lab }) => {
  await lab.open();
  await lab.example("The paper’s MBR example");
  await lab.shows("U", mbr.u);
  await lab.click("Last step");
  await lab.shows("A1", mbr.rounds[1].a1);
  const outcomes = {
    "Past capacity": "failed",
    "Nodes down": "recovered",
    "One node forges a CRC": "wrong",
    "[20,10,18] with 3 liars": "recovered",
    "k nodes forge a hash": "wrong",
  };
  for (const [example, outcome] of Object.entries(outcomes)) {
    await lab.example(example);
    await expect(lab.page.locator("[data-outcome]")).toHaveCount(0);
    await lab.click("Last step");
    await lab.ends(outcome);
  }
});

test("opens every reference case from a link", async ({ lab }) => {
  for (const { code, message, received, order, c } of vectors) {
    const faults = received.map((column, node) => `${node}:${column?.join(".") ?? "down"}`);
    await lab.open(`${new URLSearchParams(code)}&message=${message}&faults=${faults}&order=${order}&step=end`);
    await lab.ends("recovered");
    expect(await lab.cells("C").allTextContents()).toEqual(c.flat().map(String));
  }
});

test("keeps an invalid choice, names the rule and offers the nearest code", async ({ lab }) => {
  await lab.open();
  await lab.field("k").fill("4");
  await lab.alerts("2k − 2");
  await expect(lab.field("k")).toHaveValue("4");
  await lab.click("Use [7,4,6]");
  await expect(lab.cells("C")).toHaveCount(21);
  await lab.open("n=256");
  await lab.alerts("n = 256");
});

test("takes a pasted message, and an edit of U with its mirror", async ({ lab, page }) => {
  await lab.open();
  await lab.field("message").fill("m = [1 a^2 0x3 4 5 6];");
  await lab.shows("U", [
    [1, 4, 4, 5],
    [4, 3, 5, 6],
  ]);
  await lab.cells("U").nth(1).click();
  await page.keyboard.type("7");
  await page.keyboard.press("Enter");
  await lab.shows("U", [
    [1, 7, 4, 5],
    [7, 3, 5, 6],
  ]);
  await lab.cells("U").nth(1).click();
  await page.keyboard.type("12");
  await lab.alerts("outside GF(8)");
  await page.keyboard.press("Escape");
  await lab.shows("U", [
    [1, 7, 4, 5],
    [7, 3, 5, 6],
  ]);
  await lab.field("message").fill("1 9");
  await lab.alerts("9");
  await expect(lab.field("message")).toHaveValue("1 9");
});

test("keeps everything through reload and Back", async ({ lab, page }) => {
  await lab.open();
  await lab.setFault(2, "Down");
  await lab.click("Last step");
  await page.reload();
  await lab.ends("failed");
  await page.goBack();
  await expect(page.locator('[data-node="2"]')).toContainText("healthy");
});

test("a node's exact values follow a change made elsewhere", async ({ lab, page }) => {
  await lab.open();
  await page.locator('[data-node="1"]').click();
  await lab.field("values").fill("3, 3");
  await expect(page).toHaveURL(/1:3\.3/);
  await expect(lab.field("values")).toHaveValue("3, 3");
  await page.getByLabel("Healthy", { exact: true }).check();
  await expect(lab.field("values")).toHaveValue("1 2");
  await lab.unfold("Faults");
  await lab.click("Heal every node");
  await expect(page.locator(".node.lying")).toHaveCount(0);
});

test("explains a cell, opens a row and marks what is really wrong", async ({ lab, page }) => {
  await lab.open("step=end&layout=all&truth=0");
  await lab.cells("C").nth(1).hover();
  await expect(page.locator(".inspector")).toContainText("C[0][1] = 0·5 + 4·5 + 3·2 + 7·2");
  await expect(page.locator('[data-lit="source"]')).toHaveCount(8);
  await lab.click("Open row 1");
  await expect(page.locator(".report")).toContainText(/Syndromes.*Locator.*add 5 at node 0/);
  await page.getByLabel("Show what is true").check();
  await expect(page.locator('[data-matrix="P-tilde"] td[data-wrong]')).toHaveCount(6);
  await lab.unfold("More");
  await lab.field("format").selectOption("bits");
  await expect(lab.cells("U").nth(1)).toHaveText("100");
});

test("draws liars, shuffles the order and plays by itself", async ({ lab, page }) => {
  await lab.open("n=11");
  await lab.unfold("Faults");
  await lab.field("liars").fill("4");
  await lab.click("Agreeing");
  await lab.click("Shuffle");
  await expect(page.locator(".faults .meter")).toContainText("2·4 lying + 0 down = 8 ≤ n − k = 8");
  await lab.click("Play");
  await expect(page).toHaveURL(/order=.*step=[1-9]/);
});

test("draws large codes as heat maps whose cells can be inspected", async ({ lab, page }) => {
  await lab.open("kind=msr&n=100&k=40&d=78&faults=3:all,9:all&step=end");
  await lab.ends("recovered");
  await page.locator(".stepper button", { hasText: "split" }).click();
  await page.locator('[data-heat-map="P-tilde"]').hover();
  await expect(page.locator(".inspector")).toContainText(/\[\d+\]\[\d+\]/);
  await lab.open("kind=mbr&n=255&k=100&d=200&faults=3:all&step=end");
  await lab.ends("recovered");
});

test("offers the joint decoder when the paper's fails", async ({ lab, page }) => {
  for (const [kind, exhibit] of [
    ["mbr", ".graph"],
    ["msr", '[data-matrix="equations"]'],
  ]) {
    await lab.open(
      `kind=${kind}&n=20&k=10&d=18&faults=${[0, 2, 4, 6, 8, 10, 12].map((node) => `${node}:all`)}&step=end`,
    );
    await lab.ends("failed");
    await lab.click("Try the joint decoder");
    await lab.ends("recovered");
    await expect(page.locator(exhibit)).toBeVisible();
  }
});

test("repairs past a liar, and decodes with the rebuilt node", async ({ lab, page }) => {
  await lab.open("view=repair&step=end");
  await lab.ends("recovered");
  await lab.click("Decode with the rebuilt node");
  await expect(page).toHaveURL(/view=decode.*order=3,/);
  await lab.click("Last step");
  await lab.ends("recovered");
  await lab.open("view=repair&faults=1:one&step=end");
  await lab.ends("failed");
  await lab.unfold("More");
  await lab.field("helpers").fill("1, 2");
  await lab.alerts("needs d = 4");
});

test("compares an update across generators, and checks a typed Δ", async ({ lab, page }) => {
  await lab.open("view=update&kind=msr&n=20&k=10&d=18&position=1");
  await expect(page.locator('[data-matrix="C-systematic"] td[data-mark="changed"]')).toHaveCount(24);
  await lab.cells("U").first().click();
  await expect(page.locator('[data-generator="vandermonde"] output')).toHaveText("20");
  const updated = await lab.cells("C-systematic").allTextContents();
  await lab.click("Apply this update");
  await lab.shows("C", updated);
  await lab.open("view=update&kind=msr");
  await lab.unfold("More");
  await lab.field("delta").fill("1 2 3 4 0");
  await lab.alerts(/zero|is 0/);
});

test("a click makes a node lie, then fail, then heal", async ({ lab, page }) => {
  await lab.open("n=7&truth=1");
  const node = page.locator('[data-node="2"]');
  for (const [condition, faults] of [
    ["lying", /faults=2:all/],
    ["down", /faults=2:down/],
    ["healthy", /^(?!.*faults=2)/],
  ]) {
    await node.click();
    await expect(node).toContainText(condition);
    await expect(page).toHaveURL(faults);
  }
});

test("the chain goes to a step, and U, G and C are one click away", async ({ lab, page }) => {
  await lab.open();
  await page.locator(".stepper button", { hasText: "split" }).click();
  await expect(page.locator("[data-result] table")).toHaveCount(2);
  await expect(page.locator('[data-current] [data-matrix="Q-tilde"]')).toBeVisible();
  await page.getByTitle("Show U, G and C").click();
  for (const name of ["U", "G", "C"]) await expect(page.locator(`[data-matrix="${name}"]`)).toBeVisible();
  await lab.click("Next step");
  await expect(page.locator('[data-current] [data-matrix="P-hat"]')).toBeVisible();
});

test("pointing at a node lights its row and column of P̃", async ({ lab, page }) => {
  await lab.open("step=2");
  await page.locator('[data-node="1"]').hover();
  await expect(page.locator('[data-matrix="P-tilde"] td[data-lit]')).toHaveCount(5);
});

test("the collector's view gives no liar away", async ({ lab, page }) => {
  await lab.open("step=2");
  await expect(page.locator("td[data-wrong]")).not.toHaveCount(0);
  await page.getByLabel("Show what is true").uncheck();
  await expect(page.locator("td[data-wrong], .stage .lying, [data-narration] .lie")).toHaveCount(0);
});

for (const layout of ["stage", "all"]) {
  test(`with layout=${layout} the last step has each released table once`, async ({ lab, page }) => {
    await lab.open(`step=end&layout=${layout}`);
    for (const name of ["U", "G", "C", "Y", "P-tilde", "Q-tilde", "P-hat", "E"]) {
      await expect(page.locator(`table[data-matrix="${name}"]`), name).toHaveCount(1);
      if (layout === "all") await expect(page.locator(`table[data-matrix="${name}"]`), name).toBeVisible();
    }
  });
}

test("Update marks what Apply changes, the check's share apart", async ({ lab, page }) => {
  await lab.open("view=update&n=7&k=3&d=4&m=8&check=crc&symbols=2&position=0");
  await expect(page.locator('[data-matrix="C"] td[data-mark="changed"]')).toHaveCount(14);
  await expect(page.locator('[data-matrix="C"] td[data-share="check"]')).not.toHaveCount(0);
});

test("a typing mistake keeps the code on view, in every tab", async ({ lab, page }) => {
  await lab.open("n=8&k=3&d=4");
  await lab.field("message").fill("99");
  await lab.click("Repair");
  await lab.alerts("99");
  await expect(page.locator("[data-node]")).toHaveCount(8);
});
