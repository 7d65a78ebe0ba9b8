// The Files tab in small windows and in forced colours.

import { expect, test } from "./lab.js";

/** The sample after a decode past one scratched shard. That node's panel stays open. */
async function decodePastDamage(lab, page) {
  await lab.open("view=files");
  await lab.click("Use a sample picture");
  await page.locator('[data-node="1"]').click();
  await lab.click("Scratch 8 bytes");
  await page.getByRole("button", { name: "Decode", exact: true }).click();
  await lab.ends("recovered");
}

/** How far the page reaches past the window, in pixels. */
const overflow = (page) =>
  page.locator("html").evaluate((root) => ({
    across: root.scrollWidth - root.clientWidth,
    down: root.scrollHeight - root.clientHeight,
  }));

test("on a laptop the whole tab is in view, with the size on each wire", async ({ lab, page }) => {
  await decodePastDamage(lab, page);
  for (const [width, height] of [
    [1093, 525],
    [1366, 650],
    [1536, 730],
  ]) {
    await page.setViewportSize({ width, height });
    await expect.poll(() => overflow(page)).toEqual({ across: 0, down: 0 });
    await expect(page.locator(".packet")).toHaveText(Array(5).fill("108 kB"));
    await expect(page.locator(".bad-shards li")).toBeInViewport({ ratio: 1 });
  }
});

test("at 200% and 400% zoom the tab fits the width, and nothing sticks or overlaps", async ({ lab, page }) => {
  await decodePastDamage(lab, page);
  for (const [width, height] of [
    [683, 325],
    [320, 225],
  ]) {
    await page.setViewportSize({ width, height });
    await expect.poll(async () => (await overflow(page)).across).toBe(0);
    await expect(page.locator(".files-footer")).toHaveCSS("position", "static");
    const spills = (bars) => bars.filter((bar) => bar.scrollHeight > bar.clientHeight + 2).length;
    expect(await page.locator(".bar").evaluateAll(spills)).toBe(0);
  }
});

test("forced colours keep the bars and the mark of a scratch", async ({ lab, page }) => {
  await page.emulateMedia({ forcedColors: "active" });
  await decodePastDamage(lab, page);
  for (const mark of [page.locator(".track i").first(), page.locator('[data-node="1"] .scars')]) {
    await mark.scrollIntoViewIfNeeded();
    const { x, y, width, height } = await mark.boundingBox();
    const clip = { x, y, width: Math.max(width, 2), height: Math.max(height, 2) };
    const shown = await page.screenshot({ clip });
    await mark.evaluate((element) => (element.style.visibility = "hidden"));
    expect(shown.equals(await page.screenshot({ clip }))).toBe(false);
  }
});
