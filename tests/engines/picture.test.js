// Where Firefox and WebKit draw the stage, its brackets and its marks.

import assert from "node:assert/strict";
import { faultsOfMarks, faultsOfStage } from "../page/geometry.js";
import { inEachEngine } from "./lab.js";
import { eventually } from "./webdriver.js";

const CASES = {
  "the MSR example": { hash: "step=0", pictured: 11, mark: "td[data-wrong]" },
  "the MBR example": {
    hash: "kind=mbr&message=0,4,0,3,7,0,3,7,7&faults=0:1.0.4.6&truth=1",
    pictured: 12,
    mark: "td[data-mark=erased]",
  },
  "a code of 20 nodes": { hash: "n=20&k=10&d=18&faults=2:all&truth=1", pictured: 11, mark: "th.suspected" },
  "an update": { hash: "view=update", pictured: 1, mark: "td[data-mark=changed]" },
};

async function walk(lab, name, { hash, pictured, mark }) {
  await lab.open(hash);
  await lab.find(".stage:not([aria-busy]) [data-current]");
  const last = Number(await lab.session.evaluate(() => document.querySelector("[aria-label=Step]").max));
  let marks = 0;
  for (let step = 0; step <= last; step++) {
    await eventually(async () => {
      assert.deepEqual(await lab.texts(".player .position"), [`${step} / ${last}`]);
      assert.deepEqual(await lab.session.evaluate(faultsOfStage, {}), [], `step ${step}`);
      assert.deepEqual(await lab.session.evaluate(faultsOfMarks), [], `step ${step}`);
    });
    marks += (await lab.texts(`[data-current] ${mark}`)).length;
    if (step === pictured) await lab.screenshot(name);
    await lab.click("Next step");
  }
  assert.ok(marks > 0, `no step drew ${mark}`);
}

inEachEngine(
  Object.fromEntries(
    Object.entries(CASES).map(([name, run]) => [`draws every step of ${name}`, (lab) => walk(lab, name, run)]),
  ),
);
