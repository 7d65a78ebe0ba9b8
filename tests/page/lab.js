// The fixture of every page test. It fails on a console error or a request to another host.

import { readFile } from "node:fs/promises";
import { test as base, expect } from "@playwright/test";
import { host } from "./host.js";

export { expect };

class Lab {
  constructor(page, site) {
    Object.assign(this, { page, site, errors: [] });
  }

  async open(hash = "") {
    await this.page.goto("about:blank");
    await this.page.goto(`${this.site.url}#${hash}`);
    await this.page.locator("nav").waitFor({ state: "attached" });
  }

  /** Waits until the codec has finished, and the stage is measured and drawn. */
  async settles() {
    await this.page.waitForFunction(
      () => document.querySelector("[data-current], .picture") && !document.querySelector("[aria-busy]"),
    );
    await this.page.evaluate(
      () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
    );
  }

  /** Opens one of the bar's menus. */
  async unfold(name) {
    await this.page.getByRole("button", { name: new RegExp(`^${name}`), expanded: false }).click();
  }

  async example(title) {
    await this.unfold("Examples");
    await this.click(title);
  }

  click(name) {
    const options = { name, exact: true };
    return this.page.getByRole("button", options).or(this.page.getByRole("link", options)).click();
  }

  field(name) {
    return this.page.locator(`[name="${name}"]`);
  }

  cells(matrix) {
    return this.page.locator(`table[data-matrix="${matrix}"] td`);
  }

  shows(matrix, rows) {
    return expect(this.cells(matrix)).toHaveText(rows.flat().map((value) => String(value ?? "·")));
  }

  ends(outcome) {
    return expect(this.page.locator("[data-outcome]")).toHaveAttribute("data-outcome", outcome);
  }

  alerts(text) {
    return expect(this.page.getByRole("alert")).toContainText(text);
  }

  async setFault(node, fault) {
    await this.page.locator(`[data-node="${node}"]`).click();
    await this.page.getByLabel(fault, { exact: true }).check();
    await this.click("Done");
  }

  async download(start) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), start()]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  upload(label, files) {
    const payloads = Object.entries(files).map(([name, bytes]) => ({
      name,
      mimeType: "application/octet-stream",
      buffer: Buffer.from(bytes),
    }));
    return this.page.getByLabel(label).setInputFiles(payloads);
  }
}

export const test = base.extend({
  lab: async ({ page }, use) => {
    const lab = new Lab(page, await host());
    page.on("console", (message) => message.type() === "error" && lab.errors.push(message.text()));
    page.on("pageerror", (error) => lab.errors.push(String(error)));
    page.on(
      "request",
      (request) => request.url().includes(new URL(lab.site.url).host) || lab.errors.push(request.url()),
    );
    await use(lab);
    lab.site.close();
    expect(lab.errors).toEqual([]);
  },
});
