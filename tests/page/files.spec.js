import { createHash } from "node:crypto";
import { closeSync, ftruncateSync, mkdirSync, openSync, writeFileSync } from "node:fs";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "./lab.js";

const DATA = createHash("shake256", { outputLength: 3_000_001 }).digest();
const OPEN = "Open shards or a zip…";
const SMALL = "view=files&n=5&k=3&d=4";
const decode = (lab) => lab.page.getByRole("button", { name: "Decode", exact: true }).click();

async function onNode(lab, node, action) {
  await lab.page.locator(`[data-node="${node}"]`).click();
  await lab.click(action);
  await lab.click("Done");
}

async function zipOf(lab, hash, name) {
  await lab.open(hash);
  await lab.upload("Choose a file…", { [name]: DATA });
  return (await lab.download(() => lab.click("Download the shards (zip)"))).bytes;
}

const shardsOf = async (lab, hash) => unzipSync(await zipOf(lab, hash, "notes <b>.bin"));

/** The shards of notes.pdf at [5,3,4], each as a name and its bytes, and their zip. The tab is left empty. */
async function notes(lab) {
  const zip = await zipOf(lab, SMALL, "notes.pdf");
  await lab.open(SMALL);
  return { zip, shards: Object.entries(unzipSync(zip)) };
}

/** Writes the files into a new folder, and returns their paths. */
function onDisk(folder, files) {
  mkdirSync(folder, { recursive: true });
  return files.map(([name, bytes]) => (writeFileSync(`${folder}/${name}`, bytes), `${folder}/${name}`));
}

/** A drop as the system makes it, low on the page. Unless the page takes it, the browser leaves. */
async function drop(page, files) {
  await page.locator(".files-page, .syllabus").first().waitFor();
  const session = await page.context().newCDPSession(page);
  const drag = { x: 20, y: page.viewportSize().height - 4, data: { items: [], files, dragOperationsMask: 1 } };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await session.send("Input.dispatchDragEvent", { type, ...drag });
}

/** A letter for each node: damaged, missing, rebuilt, or else intact. */
function expectCards(page, letters) {
  const read = (cards) => cards.map((card) => card.querySelector(".head .word").textContent[0] ?? "i").join("");
  return expect.poll(() => page.locator("[data-node]").evaluateAll(read)).toBe(letters);
}

async function expectData(lab, name) {
  await decode(lab);
  await lab.ends("recovered");
  const saved = await lab.download(() => lab.click("Download the file"));
  expect(saved.bytes.equals(DATA)).toBe(true);
  if (name) expect(saved.name).toBe(name);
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

test("the sample picture is repaired past a wrong helper, and survives damage to every shard", async ({
  lab,
  page,
}) => {
  await lab.open("view=files");
  await lab.click("Use a sample picture");
  await onNode(lab, 0, "Scratch 8 bytes");
  await onNode(lab, 5, "Delete");
  await page.locator('[data-node="5"]').click();
  await page.getByRole("button", { name: "Repair", exact: true }).click();
  await expect(page.locator('[data-node="5"]')).toContainText("rebuilt");
  await expect(page.locator('[data-node="0"]')).toContainText("caught");
  await expect(page.locator(".bar")).toHaveText([/This repair\s+255.1 kB/, /Solomon\s+432.1 kB/, /shard\s+108.4 kB/]);
  await lab.click("Scratch every shard");
  await decode(lab);
  await expect(page.locator(".bad-shards li")).toHaveCount(10);
  await expect(page.locator("[data-narration]")).toContainText("damage counts by the stripe");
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

test("a decode shows who was asked and what moved, and whole shards restore what pieces cannot", async ({
  lab,
  page,
}) => {
  await lab.open("view=files");
  await lab.click("Use a sample picture");
  await decode(lab);
  await expect(page.locator(".receiver")).toContainText("asked 4 of 10 nodes: 433.7 kB");
  await expect(page.locator(".packet")).toHaveText(Array(4).fill("108 kB"));
  for (const node of [0, 1, 2, 3]) await onNode(lab, node, "Delete");
  await onNode(lab, 4, "Cut it in half");
  await decode(lab);
  const words = [...Array(4).fill("no answer"), "caught", ...Array(4).fill("read"), ""];
  await expect(page.locator("[data-node] .foot")).toHaveText(words);
  await page.locator('[data-node="0"]').click();
  await page.getByRole("button", { name: "Repair", exact: true }).click();
  await lab.ends("failed");
  await lab.click("Restore it from whole shards");
  await expectCards(page, "rmmmdiiiii");
});

test("a click on the sample patches the nodes, and lights only a few of their bytes", async ({ lab, page }) => {
  await lab.open("view=files");
  await lab.click("Use a sample picture");
  await page.getByAltText("The original picture").click({ position: { x: 100, y: 50 } });
  await expect(page.locator("[data-node] .foot")).toHaveText(Array(10).fill("patched"));
  const lit = await page.locator(".writes").evaluateAll((paths) => paths.map((path) => path.getTotalLength()));
  for (const bytes of lit) expect(bytes).toBeGreaterThan(392);
  expect(Math.max(...lit)).toBeLessThan(1500);
  await lab.click("Edit the picture");
  await decode(lab);
  const { bytes } = await lab.download(() => lab.click("Download the file"));
  const pixel = 54 + 3 * ((299 - 50) * 480 + 100);
  expect([...bytes.subarray(pixel, pixel + 3)]).toEqual([0, 190, 255]);
});

test("a zip one byte short, or with a wrong bit in a header, gives every shard", async ({ lab, page }) => {
  const { zip } = await notes(lab);
  const flipped = (at) => zip.map((byte, place) => (place === at ? byte ^ 1 : byte));
  for (const damaged of [
    zip.subarray(0, -1),
    flipped(0),
    flipped(zip.indexOf("PK\x03\x04", 1_000_000, "latin1") + 26),
  ]) {
    await lab.open(SMALL);
    await lab.upload(OPEN, { "notes.zip": damaged });
    await expectCards(page, "iiiii");
  }
  await expectData(lab, "notes.pdf");
});

test("drops anywhere add up, and discard nothing", async ({ lab, page }, info) => {
  const { shards } = await notes(lab);
  const [name, bytes] = shards[2];
  const files = [shards[0], shards[1], [name, bytes.subarray(0, -1)], ["other.txt", "words"]];
  const paths = onDisk(info.outputPath("loose"), files);
  await drop(page, paths.slice(0, 2));
  await expectCards(page, "iimmm");
  await drop(page, [paths[2]]);
  await expectCards(page, "iidmm");
  await lab.click("Learn");
  await drop(page, [paths[3]]);
  await expect(page.getByRole("heading", { name: "other.txt" })).toBeVisible();
  await expect(page.locator(".aside")).toContainText("notes.pdf");
  await lab.click("Show");
  await expectData(lab, "notes.pdf");
  await lab.click("Forget");
  await expect(page.locator(".aside")).toHaveCount(0);
});

test("a dropped folder gives its files, and the best copy takes each card", async ({ lab, page }, info) => {
  const { shards } = await notes(lab);
  const folder = info.outputPath("shards");
  const companions = shards.map(([name]) => [`._${name}`, "junk"]);
  onDisk(folder, [...companions, [shards[1][0], shards[1][1].subarray(0, 999)], ["README", ""]]);
  onDisk(
    `${folder}/good`,
    shards.map(([name, bytes]) => [name.replace(".shard", " (1).shard"), bytes]),
  );
  await drop(page, [folder]);
  await expectCards(page, "iiiii");
  await expect(page.locator(".note")).toHaveText("Left out: README is no shard.");
  await page.locator('[data-node="0"]').click();
  await page.getByRole("button", { name: "Repair", exact: true }).click();
  await expectCards(page, "riiii");
  await expectData(lab, "notes.pdf");
});

test("a zip of many parts is protected, and one with old names keeps its letters", async ({ lab, page }, info) => {
  const { shards } = await notes(lab);
  const parts = Array.from({ length: 300 }, (_, part) => [`slide${part}.xml`, DATA.subarray(0, 99)]);
  const slides = zipSync(Object.fromEntries(parts));
  await drop(page, onDisk(info.outputPath("talk"), [["talk.pptx", slides]]));
  await expect(page.getByRole("heading", { name: "talk.pptx" })).toBeVisible();
  const renamed = shards.map(([name, bytes]) => [name.replace("notes", "B#cher"), bytes]);
  const ascii = Buffer.from(zipSync(Object.fromEntries(renamed)));
  await lab.upload(OPEN, {
    "old.zip": Buffer.from(ascii.toString("latin1").replaceAll("B#cher", "B\x81cher"), "latin1"),
  });
  await expect(page.getByRole("heading", { name: "Bücher.pdf" })).toBeVisible();
});

test("a code that files cannot have is refused before any file is given", async ({ lab }) => {
  await lab.open("view=files&n=70");
  await lab.alerts("n = 70");
  await lab.open("view=files&n=64&k=4&d=10");
  await lab.alerts("at most 64");
});
