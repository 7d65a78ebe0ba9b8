// What set-up does about system packages and sudo, and what it says where it must stop.

import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ARCHIVERS, machine, RUST } from "./machine.js";

const DEBIAN_USER = { has: [...RUST, "apt-get", "sudo"], USER_ID: "1000" };
const TEST_PACKAGES = "chromium chromium-driver fonts-dejavu-core nodejs npm zip unzip 7zip python3";
const installs = ({ calls }) =>
  calls.filter((call) => /^apt-get.* install /.test(call)).map((call) => call.split(" install ")[1]);
const usesSudo = ({ calls }) => calls.some((call) => call.startsWith("sudo"));

const STOPS = {
  macOS: [{ has: RUST, SYSTEM: "Darwin" }, "brew install google-chrome node zip unzip sevenzip python"],
  "macOS without its developer tools": [{ has: RUST, SYSTEM: "Darwin", failing: ["cc"] }, "xcode-select --install"],
  Fedora: [{ has: [...RUST, "dnf"] }, "sudo dnf install chromium chromedriver nodejs npm zip unzip 7zip python3"],
  Arch: [{ has: [...RUST, "pacman"] }, "sudo pacman -S chromium nodejs npm zip unzip 7zip python"],
  openSUSE: [
    { has: [...RUST, "zypper"] },
    "sudo zypper install chromium chromedriver nodejs-default npm-default zip unzip 7zip python3",
  ],
  Alpine: [{ has: [...RUST, "apk"] }, "sudo apk add chromium chromium-chromedriver nodejs npm zip unzip 7zip python3"],
  "another Linux": [
    { has: RUST },
    "package manager, then try again: chromium chromedriver nodejs npm zip unzip 7zip python3",
  ],
  "a user without sudo": [
    { has: [...RUST, "apt-get"], USER_ID: "1000" },
    `as root, run 'apt-get install ${TEST_PACKAGES}'`,
  ],
  "sudo that wants a password, with no terminal": [
    { ...DEBIAN_USER, failing: ["sudo -n"] },
    "there is no terminal; as root, run 'apt-get install",
  ],
  "no Rust": [{ has: ["cc"] }, "https://rustup.rs"],
  "an old Rust": [{ has: RUST, RUST: "1.9.0" }, "Rust 1.9.0 is too old"],
  "an old Node": [
    { has: [...RUST, "chromedriver", "node", "npm", ...ARCHIVERS], NODE: "18.20.4" },
    "Node 18.20.4 is too old",
  ],
  "Rust without rustup or the target": [
    { has: ["cargo", "rustc", "cc", "chromedriver", "node", "npm", ...ARCHIVERS] },
    "this Rust lacks the wasm32-unknown-unknown target",
  ],
  "no way to the target": [
    { has: [...RUST, "chromedriver", "node", "npm", ...ARCHIVERS], failing: ["rustup target"] },
    "Run 'rustup target add wasm32-unknown-unknown'",
  ],
};

for (const [name, [description, advice]] of Object.entries(STOPS)) {
  test(`${name}: it stops before compiling anything, and says what to do`, (context) => {
    const result = machine(context, description).setup();
    assert.equal(result.status, 1);
    assert.ok(result.said.includes(advice), result.said);
    assert.deepEqual([...installs(result), ...result.calls.filter((call) => call.startsWith("cargo"))], []);
  });
}

test("a Mac with Chrome leaves chromedriver to wasm-pack, unless only registries may be asked", (context) => {
  const mac = machine(context, {
    has: [...RUST, "curl", "node", "npm", ...ARCHIVERS],
    SYSTEM: "Darwin",
    PROCESSOR: "arm64",
  });
  mkdirSync(join(mac.root, "Applications/Google Chrome.app"), { recursive: true });
  assert.equal(mac.setup().status, 0);
  assert.match(mac.setup("--registries-only").said, /no registry has chromedriver for macOS/);
  const { status, said } = mac.test("wasm");
  assert.equal(status, 0, said);
  assert.match(said, /^wasm-pack was given: test --headless --chrome --mode normal /m);
});

test("scripts/test runs both halves to their end, and fails if one does", (context) => {
  const has = [...RUST, "curl", "node", "npm", ...ARCHIVERS, "npx", "chromedriver"];
  for (const [failing, complaint] of [
    [[], "all passed"],
    [["cargo test"], "FAILED: debug_groups"],
    [["npx"], "FAILED: release_groups"],
  ]) {
    const { status, said, calls } = machine(context, { has, failing }).test("native", "page");
    assert.equal(status, failing.length, said);
    assert.ok(said.includes(complaint), said);
    assert.ok(calls.includes("cargo test --locked") && calls.includes("npx playwright test"), calls.join());
  }
});

test("at a terminal, it asks once before sudo", (context) => {
  const result = machine(context, DEBIAN_USER).setupAtTerminal("y\n", "--from-debian");
  assert.equal(result.status, 0, result.said);
  assert.deepEqual(result.said.match(/use sudo.*?\?/g), [`use sudo to run 'apt-get install ${TEST_PACKAGES}'?`]);
  assert.equal(installs(result)[0], TEST_PACKAGES);
  assert.ok(usesSudo(result));
});

for (const typed of ["n\n", "\n"]) {
  test(`the answer ${JSON.stringify(typed)} keeps it from sudo`, (context) => {
    for (const args of [["test"], ["--from-debian", "serve"]]) {
      const result = machine(context, DEBIAN_USER).setupAtTerminal(typed, ...args);
      assert.deepEqual([result.status, usesSudo(result), installs(result)], [1, false, []]);
      assert.match(result.said, /stopped without sudo/);
    }
  });
}

test("without a terminal, it uses a sudo that needs no password", (context) => {
  const result = machine(context, DEBIAN_USER).setup();
  assert.deepEqual([result.status, usesSudo(result), installs(result)], [0, true, [TEST_PACKAGES]]);
});

test("serving needs no system package but a linker", (context) => {
  const result = machine(context, { has: ["cargo", "rustc", "rustup", "apt-get"] }).setup("serve");
  assert.deepEqual([result.status, installs(result)], [0, ["gcc libc6-dev"]]);
});

test("only ci adds Firefox and WebKit, in the same one call", (context) => {
  const result = machine(context, { has: [...RUST, "apt-get", "micromamba"] }).setup("ci");
  assert.deepEqual([result.status, usesSudo(result)], [0, false]);
  assert.deepEqual(installs(result), [
    `${TEST_PACKAGES} firefox-esr webkit2gtk-driver xvfb xauth shellcheck texlive-latex-base`,
  ]);
  assert.ok(result.calls.some((call) => /^micromamba.* geckodriver=/.test(call)));
});
