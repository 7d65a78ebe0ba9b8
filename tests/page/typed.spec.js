// Numbers as they come from other keyboards and other programs.

import { expect, test } from "./lab.js";

test("a number field takes the digits of any script, typed or from a link", async ({ lab, page }) => {
  await lab.open("n=٧&k=۳&d=४");
  for (const [name, value] of Object.entries({ n: "7", k: "3", d: "4" }))
    await expect(lab.field(name)).toHaveValue(value);
  await lab.field("n").selectText();
  for (const digit of "١२") await page.keyboard.insertText(digit);
  await expect(lab.field("n")).toHaveValue("12");
  await expect(page.locator("[data-node]")).toHaveCount(12);
});

test("a lesson takes its answer in the digits of any script", async ({ lab, page }) => {
  const feedback = [];
  for (const two of ["2", "٢", "۲", "२"]) {
    await lab.open("view=learn&lesson=field&page=1");
    await page.getByRole("textbox").fill(two);
    await page.getByRole("textbox").press("Enter");
    feedback.push(await page.locator(".feedback").innerText());
  }
  expect(new Set(feedback).size).toBe(1);
});

test("powers that galois printed are refused, and the switch reads them", async ({ lab }) => {
  await lab.open("m=6");
  await lab.field("message").fill("Out[3]: GF([0, α^2, 0, α^56, α^20, α^38], order=2^6)");
  await lab.alerts("Conway polynomial 91");
  await lab.click("Switch to GF(64) with polynomial 91");
  await expect(lab.cells("U")).toContainText(["62"]);
});

test("p with a decimal comma is said to be two values", async ({ lab, page }) => {
  await lab.open("view=experiments");
  await lab.field("p").fill("0,1");
  await expect(page.locator(".note")).toContainText("p is read as 2 values");
});
