// Shards in archives that zip, Python, 7-Zip and tar write, and the page's own zip as they read it.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { test as base, expect } from "./lab.js";

const DATA = createHash("shake256", { outputLength: 200_001 }).digest();
const OPEN = "Open shards or a zip…";
const isInstalled = (name) => process.env.PATH.split(delimiter).some((folder) => existsSync(join(folder, name)));
const SEVEN_ZIP = ["7zz", "7z"].find(isInstalled) ?? "7zz";

/** A folder with the page's zip of photo.jpg, and its ten shards unpacked into `shards`. */
class Folder {
  constructor(lab, path) {
    Object.assign(this, { lab, path });
  }

  /** Runs a shell command in the folder, and returns what it prints. */
  run(command) {
    const env = { ...process.env, LC_ALL: "C.UTF-8", COPYFILE_DISABLE: "1" };
    return execFileSync("sh", ["-ec", command], { cwd: this.path, env, encoding: "utf8" });
  }

  /** Writes a zip with Python. Each entry is a path and the name of its method. */
  python(zip, entries) {
    const program = `import json, sys, zipfile
with zipfile.ZipFile(sys.argv[1], "w") as archive:
    for path, method in json.loads(sys.argv[2]):
        archive.write(path, compress_type=getattr(zipfile, "ZIP_" + method))`;
    execFileSync("python3", ["-c", program, zip, JSON.stringify(entries)], { cwd: this.path });
  }

  /** Has the page encode a file, saves its zip here, and returns the zip's name. */
  async encode(name, bytes) {
    await this.lab.open("view=files");
    await this.lab.upload("Choose a file…", { [name]: bytes });
    const zip = await this.lab.download(() => this.lab.click("Download the shards (zip)"));
    writeFileSync(join(this.path, zip.name), zip.bytes);
    return zip.name;
  }

  /** Opens a file of the folder in an empty Files tab. */
  async open(name) {
    await this.lab.open("view=files");
    await this.lab.page.getByLabel(OPEN).setInputFiles(join(this.path, name));
  }
}

const test = base.extend({
  folder: async ({ lab }, use, info) => {
    const folder = new Folder(lab, info.outputPath("archives"));
    mkdirSync(folder.path, { recursive: true });
    await folder.encode("photo.jpg", DATA);
    folder.run("unzip -q photo.jpg.shards.zip -d shards; echo 'Ten shards.' > README");
    await use(folder);
  },
});

const shardPath = (node) => `shards/photo.jpg.0${node}.shard`;
const NODES = [...Array(10).keys()];

async function expectIntact(page, count) {
  await expect(page.locator(".drop-zone")).toContainText(`${count} shards`);
  await expect(page.locator("[data-narration]")).toContainText(
    count === 10 ? "All 10 shards are intact" : `${count} intact`,
  );
}

test("each tool's archive gives all ten shards, and nothing is left out", async ({ folder, lab, page }) => {
  folder.python(
    "python.zip",
    NODES.map((node) => [shardPath(node), node % 2 ? "STORED" : "DEFLATED"]),
  );
  const commands = {
    "python.zip": "true",
    "stored.zip": "zip -q -0 -r stored.zip shards",
    "piped.zip": "zip -q -r - shards | cat > piped.zip",
    "zip64.zip": "zip -q -fz -r zip64.zip shards",
    "7-zip.zip": `${SEVEN_ZIP} a -tzip 7-zip.zip shards`,
    "again.zip": "python3 -m zipfile -c again.zip photo.jpg.shards.zip",
    "plain.tar": "tar -cf plain.tar shards",
    "pax.tgz": "tar --format=pax -czf pax.tgz shards",
    "python.tar.gz": "python3 -m tarfile -c python.tar.gz shards",
    "7-zip.tar": `${SEVEN_ZIP} a -ttar 7-zip.tar shards`,
    "zip-in.tar.gz": "tar -czf zip-in.tar.gz photo.jpg.shards.zip",
  };
  for (const [name, command] of Object.entries(commands)) {
    await test.step(name, async () => {
      folder.run(command);
      await folder.open(name);
      await expectIntact(page, 10);
      await expect(page.locator(".note, .aside")).toHaveCount(0);
    });
  }
  await page.getByRole("button", { name: "Decode", exact: true }).click();
  const saved = await lab.download(() => lab.click("Download the file"));
  expect([saved.name, saved.bytes.equals(DATA)]).toEqual(["photo.jpg", true]);
});

test("another zip among the shards costs none of them, and is named", async ({ folder, page }) => {
  folder.run("mkdir word; for part in 1 2 3 4 5 6 7 8; do cp README word/$part.xml; done; zip -q -r report.docx word");
  folder.run("zip -q -0 stored.zip shards/* report.docx; cp report.docx work.zip; zip -q -r mixed.zip work.zip shards");
  for (const [zip, inner] of [
    ["stored.zip", "report.docx"],
    ["mixed.zip", "work.zip"],
  ]) {
    await folder.open(zip);
    await expectIntact(page, 10);
    await expect(page.locator(".note")).toHaveText(`Left out: ${inner} is no shard.`);
  }
});

test("a zip of two sets gives both, whether they are zipped or loose", async ({ folder, page }) => {
  await folder.encode("notes.pdf", DATA.subarray(7));
  folder.run("zip -q two.zip *.shards.zip; zip -q -r loose.zip notes.pdf.shards.zip shards; zip -q deep.zip two.zip");
  for (const zip of ["two.zip", "loose.zip"]) {
    await folder.open(zip);
    await expectIntact(page, 10);
    await expect(page.locator(".aside")).toContainText("10 shards");
    await expect(page.locator(".note")).toHaveCount(0);
  }
  await folder.open("deep.zip");
  await folder.lab.alerts("notes.pdf.shards.zip and photo.jpg.shards.zip are inside two other archives");
});

test("entries that cannot be read are named with their cause", async ({ folder, lab, page }) => {
  const methods = ["LZMA", "BZIP2", "BZIP2"];
  folder.python(
    "methods.zip",
    NODES.map((node) => [shardPath(node), methods[node] ?? "DEFLATED"]),
  );
  await folder.open("methods.zip");
  await expectIntact(page, 7);
  await expect(page.locator(".note")).toContainText("photo.jpg.00.shard is compressed with LZMA");
  await expect(page.locator(".note")).toContainText(
    "photo.jpg.01.shard and photo.jpg.02.shard are compressed with BZip2",
  );

  // 7-Zip stores what it cannot shrink, so these shards are of a file of zeros.
  await folder.encode("zeros", Buffer.alloc(99_999));
  folder.run(`unzip -q zeros.shards.zip -d zeros; ${SEVEN_ZIP} a -tzip -mm=Deflate64 deflate64.zip zeros`);
  await folder.open("deflate64.zip");
  await lab.alerts("zeros.02.shard and 7 more are compressed with Deflate64");

  folder.run("zip -q -P secret -r old.zip shards; zip -q old.zip README");
  folder.run(`${SEVEN_ZIP} a -tzip -mem=AES256 -psecret aes.zip shards; ${SEVEN_ZIP} a -tzip aes.zip README`);
  for (const zip of ["old.zip", "aes.zip"]) {
    await folder.open(zip);
    await lab.alerts("and 7 more are encrypted");
    await lab.alerts("README is no shard");
  }
});

test("an archive in a format that the page cannot read is named as one to unpack", async ({ folder, lab }) => {
  folder.run(`${SEVEN_ZIP} a packed.7z shards; ${SEVEN_ZIP} a -mx=0 copied.7z shards; tar -cf shards.tar shards`);
  folder.run(`${SEVEN_ZIP} a -txz shards.tar.xz shards.tar; ${SEVEN_ZIP} a -tbzip2 shards.tar.bz2 shards.tar`);
  const formats = { "packed.7z": "7-Zip", "copied.7z": "7-Zip", "shards.tar.xz": "xz", "shards.tar.bz2": "bzip2" };
  for (const [name, format] of Object.entries(formats)) {
    await folder.open(name);
    await lab.alerts(`${name} is packed with ${format}, so unpack it first`);
  }
});

test("the page's zip is read by each tool, and unzip extracts the shards of a long name", async ({ folder }) => {
  folder.run(`unzip -tq photo.jpg.shards.zip; ${SEVEN_ZIP} t photo.jpg.shards.zip`);
  folder.run("python3 -m zipfile -e photo.jpg.shards.zip python; diff -r python shards");
  // A reader of a stream, such as Java's, needs each stored entry's length before its data.
  const details = folder.run("unzip -Zv photo.jpg.shards.zip");
  expect(details.match(/extended local header: +no/g)).toHaveLength(10);

  const zip = await folder.encode(`${"é".repeat(123)}.jpg`, DATA);
  expect(zip).toMatch(/^é+\.jpg\.shards\.zip$/);
  folder.run("unzip -q é*.zip -d long");
  const names = readdirSync(join(folder.path, "long")).sort();
  expect(names).toEqual(NODES.map((node) => `${"é".repeat(121)}.jpg.0${node}.shard`));
  expect(readFileSync(join(folder.path, "long", names[3]))).toEqual(readFileSync(join(folder.path, shardPath(3))));
});
