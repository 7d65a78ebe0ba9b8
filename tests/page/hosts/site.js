// What the tests of hosts share. Errors in the console are their subject, so they do without lab.js.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { test as base, expect } from "@playwright/test";
import { DIST, host } from "../host.js";

export { expect };
export const PROJECT = fileURLToPath(new URL("../", DIST));
export const SIMULATION = "#view=experiments&p=0.1&runs=10&series=paper";

export const builtName = (pattern, folder = DIST) => readdirSync(folder).find((name) => pattern.test(name));
export const builtFile = (name) => readFileSync(new URL(name, DIST));
export const buildOf = (folder) => readFileSync(new URL("index.html", folder), "utf8").match(/data-build="?(\w+)/)[1];

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  site: async ({}, use) => {
    const site = await host();
    await use(site);
    site.close();
  },
});

/** A fresh load, even if only the fragment differs. */
export async function visit(page, address) {
  await page.goto("about:blank");
  await page.goto(address, { waitUntil: "commit" });
}

export const recovers = (page) => expect(page.locator("[data-outcome]")).toHaveAttribute("data-outcome", "recovered");

/** On the link SIMULATION, this shows that the worker runs. */
export async function simulates(page) {
  await page.getByRole("button", { name: "Run", exact: true }).click();
  await expect(page.locator("[data-runs]")).toHaveAttribute("data-runs", "20");
}

/**
 * Has the host send half of a file once, as during an upload, and let browsers cache every file for a day.
 * Resolves when the whole file has been sent after that.
 */
export function halfOnce(site, name) {
  const whole = builtFile(name);
  site.headers["cache-control"] = "max-age=86400";
  const headers = { ...site.headers, "content-type": name.endsWith(".js") ? "text/javascript" : "application/wasm" };
  let requests = 0;
  return new Promise((resolve) =>
    site.answers.set(name, (response) => {
      const isFirst = requests++ === 0;
      const body = isFirst ? whole.subarray(0, whole.length >> 1) : whole;
      response.writeHead(200, headers).end(body, () => isFirst || resolve());
    }),
  );
}

const withoutHashes = (text) => text.replace(/-[0-9a-f]{16}\./g, ".");

/** The built site as Trunk left it, with `changes` made to its files, and then put through the hook again. */
export function rebuild(changes, profile = "release") {
  const folder = test.info().outputPath(`site-${crypto.randomUUID()}`);
  mkdirSync(folder, { recursive: true });
  for (const name of readdirSync(DIST)) writeFileSync(join(folder, withoutHashes(name)), builtFile(name));
  rmSync(join(folder, "regenlab.html"));
  // The built worker.js already starts with this script.
  writeFileSync(join(folder, "regenlab-worker.js"), "");
  cpSync(join(PROJECT, "www/offline.js"), join(folder, "offline.js"));
  const page = withoutHashes(String(builtFile("index.html")))
    .replaceAll(buildOf(DIST), "__BUILD__")
    .replace("data-profile=release", "data-profile=__PROFILE__");
  writeFileSync(join(folder, "index.html"), page);
  for (const [name, content] of Object.entries(changes)) writeFileSync(join(folder, name), content);
  const env = { ...process.env, TRUNK_STAGING_DIR: folder, TRUNK_SOURCE_DIR: PROJECT, TRUNK_PROFILE: profile };
  execFileSync("bash", ["scripts/build/finish"], { cwd: PROJECT, env, stdio: "pipe" });
  return pathToFileURL(`${folder}/`);
}
