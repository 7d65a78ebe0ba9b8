import { spawn } from "node:child_process";
import { appendFileSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { host } from "../host.js";
import { expect, PROJECT, test } from "./site.js";

async function freePort() {
  const { url, close } = await host();
  close();
  return new URL(url).port;
}

// The project's own Trunk.toml, hook and policy, around a page without Rust, which would take minutes to build.
test("trunk serve reloads the browser on a change", async ({ page }, info) => {
  const copy = info.outputPath("project");
  for (const name of ["Trunk.toml", "scripts", "www"])
    cpSync(join(PROJECT, name), join(copy, name), { recursive: true });
  const source = readFileSync(join(PROJECT, "index.html"), "utf8");
  writeFileSync(
    join(copy, "index.html"),
    source.replace(/(.*rel="rust".*\n)+/, '<link data-trunk rel="copy-file" href="regenlab-worker.js">'),
  );
  writeFileSync(join(copy, "regenlab-worker.js"), "");
  const port = await freePort();
  const trunk = spawn("trunk", ["serve", "--offline", "--skip-version-check", "--port", port, "--watch", "www"], {
    cwd: copy,
    stdio: "ignore",
  });
  try {
    const address = `http://127.0.0.1:${port}/`;
    await expect
      .poll(() =>
        fetch(address).then(
          (response) => response.ok,
          () => false,
        ),
      )
      .toBe(true);
    await Promise.all([page.waitForEvent("websocket"), page.goto(address)]);
    // Trunk ignores changes for a moment after a build, so the change is made until it shows.
    await expect(async () => {
      appendFileSync(join(copy, source.match(/rel="css" href="([^"]+)"/)[1]), "\nhtml { --changed: yes }\n");
      await expect(page.locator("html")).toHaveCSS("--changed", "yes", { timeout: 3000 });
    }).toPass();
  } finally {
    trunk.kill();
  }
});
