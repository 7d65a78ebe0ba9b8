// The page as a visitor handles it, in each engine. A missing engine is skipped, unless REGENLAB_ALL_ENGINES is set.

import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, describe, it } from "node:test";
import { host } from "../page/host.js";
import { ENGINES, launch } from "./engines.js";
import { eventually } from "./webdriver.js";

const SCREENSHOTS = new URL("../../target/engine-screenshots/", import.meta.url);

/** Runs in the page: the control with this label. A file input may be hidden behind its label. */
function labelled(name) {
  const labelOf = (element) => (element.getAttribute("aria-label") ?? element.textContent).replace(/\s+/g, " ").trim();
  const shown = [...document.querySelectorAll("button, a, summary, label, input")].filter(
    (element) => element.getClientRects().length,
  );
  const matches = shown.filter((element) => labelOf(element) === name);
  // A tab and a button may share a name.
  const match = matches.find((element) => element.matches("button")) ?? matches[0];
  return match?.control?.type === "file" ? match.control : match;
}

class Lab {
  async start(engine) {
    this.engine = engine.name;
    this.folder = mkdtempSync(join(tmpdir(), "regenlab-"));
    this.site = await host();
    this.browser = await launch(engine, this.folder);
    this.session = this.browser.session;
    await this.session.resize(1440, 900);
  }

  async stop() {
    this.site?.close();
    await this.browser?.close();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }

  /** A fresh load, even if only the fragment differs. */
  async open(hash = "", address = this.site.url) {
    await this.session.go("about:blank");
    await this.session.go(`${address}#${hash}`);
  }

  find(selector) {
    return eventually(
      async () =>
        (await this.session.evaluate((selector) => document.querySelector(selector), selector)) ??
        assert.fail(`nothing matches ${selector}`),
    );
  }

  async #control(name) {
    return (await this.session.evaluate(labelled, name)) ?? assert.fail(`no control is labelled "${name}"`);
  }

  click(name) {
    return eventually(async () => this.session.click(await this.#control(name)));
  }

  async fill(name, text) {
    const field = await this.find(`[name="${name}"]`);
    await this.session.evaluate((field) => (field.focus(), field.select()), field);
    await this.session.type(field, text);
  }

  async upload(label, name, bytes) {
    writeFileSync(join(this.folder, name), bytes);
    await this.session.type(await eventually(() => this.#control(label)), join(this.folder, name));
  }

  /** WebDriver has no command for downloads, so this takes the Blob that the page hands to the browser. */
  async download(label) {
    await this.session.evaluate(() => {
      const [blobs, addressOf] = [new Map(), URL.createObjectURL];
      URL.createObjectURL = (blob) => [...blobs.set(addressOf(blob), blob).keys()].at(-1);
      window.saved = null;
      HTMLAnchorElement.prototype.click = function () {
        Object.assign(new FileReader(), { onload: ({ target }) => (window.saved = target.result) }).readAsDataURL(
          blobs.get(this.href),
        );
      };
    });
    await this.click(label);
    const saved = await eventually(
      async () => (await this.session.evaluate(() => window.saved)) ?? assert.fail(`"${label}" saved nothing`),
    );
    return Buffer.from(saved.slice(saved.lastIndexOf(",") + 1), "base64");
  }

  texts(selector) {
    return this.session.evaluate(
      (selector) => [...document.querySelectorAll(selector)].map((element) => element.textContent),
      selector,
    );
  }

  shows(matrix, rows) {
    return eventually(async () =>
      assert.deepEqual(
        await this.texts(`table[data-matrix="${matrix}"] td`),
        rows.flat().map((value) => String(value ?? "·")),
      ),
    );
  }

  ends(outcome) {
    return this.find(`[data-outcome="${outcome}"]`);
  }

  /** Writes target/engine-screenshots/NAME-ENGINE.png. */
  async screenshot(name) {
    await this.session.evaluate(() => document.getAnimations().forEach((animation) => animation.finish()));
    await new Promise((resolve) => setTimeout(resolve, 100));
    mkdirSync(SCREENSHOTS, { recursive: true });
    writeFileSync(
      new URL(`${name.replace(/\W+/g, "-")}-${this.engine}.png`, SCREENSHOTS),
      await this.session.screenshot(),
    );
  }
}

/** Runs each of `tests`, a function of a Lab under its name, in one browser of each engine. */
export function inEachEngine(tests) {
  for (const engine of ENGINES) {
    const missing = Object.keys(engine.needs).filter((name) => !engine.needs[name]);
    if (missing.length) {
      const reason = `this machine lacks ${missing.join(" and ")}; "scripts/setup ci" installs what is missing`;
      it(engine.name, { skip: !process.env.REGENLAB_ALL_ENGINES && reason }, () => assert.fail(reason));
      continue;
    }
    describe(engine.name, () => {
      const lab = new Lab();
      before(() => lab.start(engine));
      after(() => lab.stop());
      for (const [name, test] of Object.entries(tests)) {
        it(name, () =>
          test(lab).catch(async (error) => {
            await lab.screenshot(`failed ${name}`).catch(() => {});
            throw error;
          }),
        );
      }
    });
  }
}
