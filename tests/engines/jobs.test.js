// What a class does with the page, in Firefox and WebKit.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { unzipSync, zipSync } from "fflate";
import { inEachEngine } from "./lab.js";
import { eventually } from "./webdriver.js";

const [msr] = JSON.parse(readFileSync(new URL("../data/vectors.json", import.meta.url), "utf8"));
const DATA = createHash("shake256", { outputLength: 300_001 }).digest();

inEachEngine({
  async "decodes the paper's example past its liar"(lab) {
    await lab.open();
    await lab.find("[data-node]");
    await lab.screenshot("first-step");
    await lab.click("Last step");
    await lab.ends("recovered");
    await lab.shows("C", msr.c);
    await lab.shows("P-tilde", msr.rounds[1].pTilde);
    await lab.screenshot("last-step");
  },

  async "takes a larger code and a typed message, and fails past capacity"(lab) {
    await lab.open("n=5&k=3&d=4&faults=0:all,1:all&step=end");
    await lab.ends("failed");
    await lab.fill("n", "7");
    await eventually(async () => assert.equal((await lab.texts("[data-node]")).length, 7));
    await lab.fill("message", "1 2 3 4 5 6");
    await lab.shows("U", [
      [1, 2, 4, 5],
      [2, 3, 5, 6],
    ]);
    await lab.session.evaluate(() => (location.hash = location.hash.replace(/&step=\w+|$/, "&step=end")));
    await lab.ends("recovered");
  },

  async "marks a lesson's answers"(lab) {
    // The question is 5 + 3 in GF(8).
    await lab.open("view=learn&lesson=field&page=0");
    for (const [answer, rights] of [
      ["7", 0],
      ["6", 1],
    ]) {
      await lab.fill("answer", answer);
      await lab.click("Check");
      await eventually(async () => assert.match((await lab.texts(".feedback")).join(""), /\w/));
      await eventually(async () => assert.equal((await lab.texts(".feedback.right")).length, rights));
    }
    await lab.screenshot("lesson");
  },

  async "simulates in a worker"(lab) {
    await lab.open("view=experiments&p=0.3&runs=400&series=paper");
    await lab.click("Run");
    await lab.find('[data-runs="800"]');
    await lab.screenshot("simulation");
    const [head, ...rows] = String(await lab.download("Download CSV"))
      .trim()
      .split("\r\n")
      .map((line) => line.split(","));
    assert.equal(rows.length, 2);
    // The exact rate is 0.5571, and this margin is three standard deviations.
    for (const row of rows) assert.ok(Math.abs(row[head.indexOf("failure_rate")] - 0.5571) < 0.075, row.join());
  },

  async "takes a file to shards, and back past loss and damage"(lab) {
    await lab.open("view=files");
    await lab.upload("Choose a file…", "notes.bin", DATA);
    const shards = unzipSync(await lab.download("Download the shards (zip)"));
    const names = Object.keys(shards);
    shards[names[0]][5000] ^= 1;
    delete shards[names[1]];
    await lab.open("view=files");
    await lab.upload("Open shards or a zip…", "shards.zip", zipSync(shards));
    await lab.find("[data-node]");
    await lab.click("Decode");
    await lab.ends("recovered");
    assert.ok(DATA.equals(await lab.download("Download the file")));
    await lab.screenshot("files");
  },
});
