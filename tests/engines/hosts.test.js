// The ways of starting that differ most between engines.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { DIST, host } from "../page/host.js";
import { inEachEngine } from "./lab.js";
import { eventually } from "./webdriver.js";

const SIMULATION = "view=experiments&p=0.1&runs=10&series=paper";
const ONE_FILE = new URL("regenlab.html", DIST);

async function simulates(lab) {
  await lab.click("Run");
  await lab.find('[data-runs="20"]');
}

inEachEngine({
  async "the one file runs from the disk, with its styles, and offers itself"(lab) {
    await lab.open(SIMULATION, ONE_FILE);
    await simulates(lab);
    assert.ok(await lab.session.evaluate(() => document.styleSheets[0].cssRules.length));
    assert.equal(
      `\ufeff${await lab.session.evaluate(async () => (await window.regenlabHost.oneFile()).text())}`,
      readFileSync(ONE_FILE, "utf8"),
    );
  },

  async "index.html on the disk hands over to the one file"(lab) {
    await lab.open("step=end", new URL("index.html", DIST));
    await lab.ends("recovered");
  },

  async "the site runs in a sandbox that allows only scripts"(lab) {
    lab.site.replaced.set(
      "course.html",
      `<iframe sandbox="allow-scripts" src="./#${SIMULATION}" width="1400" height="860"></iframe>`,
    );
    await lab.open("", `${lab.site.url}course.html`);
    await eventually(async () => {
      await lab.session.enter(null);
      await lab.session.enter(await lab.find("iframe"));
      assert.ok(await lab.session.evaluate(() => "regenlabHost" in window));
    });
    await simulates(lab);
  },

  async "a host's policy against WebAssembly is named"(lab) {
    const site = Object.assign(await host(), { headers: { "content-security-policy": "script-src 'self'" } });
    try {
      await lab.open("", site.url);
      await eventually(async () => assert.match((await lab.texts("[role=alert]")).join(), /'wasm-unsafe-eval'/));
    } finally {
      site.close();
    }
  },

  async "the site works offline after one visit"(lab) {
    const site = await host();
    try {
      await lab.open("", site.url);
      await eventually(async () =>
        assert.ok(await lab.session.evaluate(() => Boolean(navigator.serviceWorker.controller))),
      );
    } finally {
      site.close();
    }
    await lab.open(SIMULATION, site.url);
    await simulates(lab);
  },
});
