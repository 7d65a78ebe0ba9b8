import { createHash } from "node:crypto";
import { closeSync, ftruncateSync, mkdirSync, openSync } from "node:fs";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "./lab.js";

const DATA = createHash("shake256", { outputLength: 3_000_001 }).digest();
const OPEN = "Open shards or a zip…";
const decode = (lab) => lab.page.getByRole("button", { name: "Decode", exact: true }).click();

async function onNode(lab, node, action) {
  await lab.page.locator(`[data-node="${node}"]`).click();
  await lab.click(action);
  await lab.click("Done");
}

async function shardsOf(lab, hash) {
  await lab.open(hash);
  await lab.upload("Choose a file…", { "notes <b>.bin": DATA });
  return unzipSync((await lab.download(() => lab.click("Download the shards (zip)"))).bytes);
}

async function expectData(lab) {
  await decode(lab);
  await lab.ends("recovered");
  expect((await lab.download(() => lab.click("Download the file"))).bytes.equals(DATA)).toBe(true);
}

function emptyFile(info, bytes) {
  mkdirSync(info.outputDir, { recursive: true });
  const file = openSync(info.outputPath("large.bin"), "w");
  ftruncateSync(file, bytes);
  closeSync(file);
  return info.outputPath("large.bin");
}

test("a file goes through download, damage, upload and recovery", async ({ lab, page }) => {
  const shards = await shardsOf(lab, "view=files");
  const names = Object.keys(shards);
  expect(names).toHaveLength(10);
  shards[names[0]].fill(7, 0, 5000);
  shards[names[3]][400_000] ^= 1;
  shards[names[4]] = shards[names[4]].subarray(0, 1000);
  delete shards[names[9]];

  await lab.open("view=files&kind=mbr");
  await lab.upload(OPEN, { "again.zip": zipSync({ folder: shards, __MACOSX: { "._junk": new Uint8Array(9) } }) });
  await expectData(lab);
  await expect(page.locator(".bad-shards b")).toHaveText([names[0], names[3], names[4]]);
});

test("loose shards come back a few at a time", async ({ lab, page }) => {
  const shards = Object.entries(await shardsOf(lab, "view=files&kind=mbr&n=10&k=4&d=6"));
  await lab.open("view=files");
  await lab.upload(OPEN, Object.fromEntries(shards.slice(5, 8)));
  await decode(lab);
  await expect(page.getByText("1 more shard is needed")).toBeVisible();
  await lab.upload(OPEN, { "a.txt": "no shard", "b.txt": "" });
  await lab.alerts("no shard among them");
  await lab.upload(OPEN, { renamed: shards[1][1] });
  await expect(page.locator('[data-node="1"]')).not.toContainText("missing");
  await expectData(lab);
});

test("the sample picture is repaired past a wrong helper, and survives damage to every shard", async ({ lab, page }) => {
  await lab.open("view=files");
  await lab.click("Use a sample picture");
  await onNode(lab, 0, "Scratch 8 bytes");
  await onNode(lab, 5, "Delete");
  await page.locator('[data-node="5"]').click();
  await page.getByRole("button", { name: "Repair", exact: true }).click();
  await expect(page.locator('[data-node="5"]')).toContainText("rebuilt");
  await expect(page.locator('[data-node="0"]')).toContainText("caught");
  await expect(page.locator(".bars")).toContainText("Reed–Solomon: 432.1 kB");
  await lab.click("Scratch every shard");
  await decode(lab);
  await expect(page.locator(".bad-shards li")).toHaveCount(10);
  await expect(page.getByAltText("The decoded picture")).toHaveJSProperty("naturalWidth", 480);
});

test("a dropped file is protected, and stays through a change of code or page", async ({ lab, page }) => {
  await lab.open("view=files");
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([], "empty.txt"));
    return transfer;
  });
  await page.locator(".drop-zone").dispatchEvent("drop", { dataTransfer });
  await expect(page.locator("[data-node]")).toHaveCount(10);
  await lab.field("n").fill("65");
  await lab.alerts("n = 65");
  await lab.field("n").fill("12");
  await expect(page.locator("[data-node]")).toHaveCount(12);
  await lab.click("Learn");
  await page.goBack();
  await decode(lab);
  await lab.ends("recovered");
});

test("a large file can be cancelled, and one past the limit is refused", async ({ lab, page }, info) => {
  await lab.open("view=files&n=20&k=10&d=18");
  await page.getByLabel("Choose a file…").setInputFiles(emptyFile(info, 256 << 20));
  await lab.click("Learn");
  await lab.click("Files");
  await lab.click("Cancel");
  await expect(page.locator("progress, [data-node], [role=alert]")).toHaveCount(0);
  await page.getByLabel("Choose a file…").setInputFiles(emptyFile(info, 301_000_000));
  await lab.alerts("limit of 600.0 MB");
});
