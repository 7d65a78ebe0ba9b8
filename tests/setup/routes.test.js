// Which way set-up takes to each thing, and how it falls back.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ARCHIVERS, machine, RUST } from "./machine.js";

const BINDGEN = readFileSync(new URL("../../Cargo.lock", import.meta.url), "utf8").match(
  /name = "wasm-bindgen"\nversion = "(.*)"/,
)[1];
const EVERYTHING = [...RUST, "micromamba", "cargo-binstall", "curl", "apt-get"];
const ROUTES = {
  rustup: "rustup target add",
  conda: "micromamba",
  binstall: "cargo binstall",
  release: "curl",
  source: "cargo install",
  debian: "apt-get",
};

/** The routes that were tried, in order, for each of the wasm target, Trunk and wasm-bindgen. */
function tried({ status, said, calls }, expectedStatus = 0) {
  assert.equal(status, expectedStatus, said);
  const routeOf = (call) => Object.keys(ROUTES).find((route) => call.startsWith(ROUTES[route]));
  const things = [/wasm32|rustc-web/, /trunk/, /wasm-bindgen(-cli@|\/releases)/];
  return things.map((thing) =>
    calls
      .filter((call) => thing.test(call))
      .map(routeOf)
      .filter(Boolean)
      .join(" "),
  );
}

const CASES = {
  "every route is open": [{ has: EVERYTHING }, ["rustup", "conda", "binstall"]],
  "there is only rustup and curl": [{ has: [...RUST, "curl"] }, ["rustup", "release", "release"]],
  "there is only rustup": [{ has: RUST }, ["rustup", "source", "source"]],
  "only registries answer": [
    { has: EVERYTHING, failing: ["rustup target", "cargo binstall", "curl"] },
    ["rustup conda", "conda", "binstall release source"],
  ],
  "only Debian and crates.io answer": [
    { has: EVERYTHING, failing: ["rustup target", "micromamba", "cargo binstall", "curl"] },
    ["rustup conda debian", "conda binstall release source", "binstall release source"],
  ],
  "an archive holds the wrong program": [
    { has: [...RUST, "curl"], RELEASED_VERSION: "0.0.1" },
    ["rustup", "release source", "release source"],
  ],
  "the processor has no ready builds": [
    { has: [...RUST, "curl"], PROCESSOR: "riscv64" },
    ["rustup", "source", "source"],
  ],
  "REGENLAB_REGISTRIES_ONLY is set": [{ has: EVERYTHING, REGENLAB_REGISTRIES_ONLY: "1" }, ["conda", "conda", "source"]],
  "--registries-only is given": [{ has: EVERYTHING }, ["conda", "conda", "source"], "--registries-only"],
  "--from-debian is given": [{ has: EVERYTHING }, ["debian", "conda", "source"], "--from-debian"],
};

for (const [name, [description, routes, ...flags]] of Object.entries(CASES)) {
  test(`when ${name}, it takes ${routes.join("; ")}, and only once`, (context) => {
    const { setup, root } = machine(context, description);
    assert.deepEqual(tried(setup(...flags, "serve")), routes);
    for (const program of ["trunk", "wasm-bindgen", "wasm-bindgen-test-runner"])
      assert.ok(existsSync(join(root, "cargo/bin", program)), program);
    const again = setup(...flags, "serve");
    assert.deepEqual([again.said, ...tried(again)], ["", "", "", ""]);
  });
}

for (const [SYSTEM, PROCESSOR, platform] of [
  ["Linux", "x86_64", "x86_64-unknown-linux-musl"],
  ["Linux", "aarch64", "aarch64-unknown-linux-musl"],
  ["Darwin", "x86_64", "x86_64-apple-darwin"],
  ["Darwin", "arm64", "aarch64-apple-darwin"],
]) {
  test(`${SYSTEM} on ${PROCESSOR} gets its own archives`, (context) => {
    const { calls } = machine(context, {
      has: [...RUST, "curl", "chromedriver", "node", "npm", ...ARCHIVERS],
      SYSTEM,
      PROCESSOR,
    }).setup();
    assert.deepEqual(
      calls.filter((call) => call.startsWith("curl")).map((call) => call.split(" ").at(-1)),
      [
        `https://github.com/trunk-rs/trunk/releases/download/v0.21.14/trunk-${platform}.tar.gz`,
        `https://github.com/wasm-bindgen/wasm-bindgen/releases/download/${BINDGEN}/wasm-bindgen-${BINDGEN}-${platform}.tar.gz`,
        `https://github.com/wasm-bindgen/wasm-pack/releases/download/v0.15.1/wasm-pack-v0.15.1-${platform}.tar.gz`,
      ],
    );
  });
}

test("with no route left, it names the tool and the command", (context) => {
  const result = machine(context, { has: RUST, failing: ["cargo install"] }).setup("serve");
  assert.deepEqual(tried(result, 1), ["rustup", "source", ""]);
  assert.match(result.said, /no route gave a working trunk 0\.21\.14\..*cargo install trunk@0\.21\.14/);
});

test("serving does not depend on wasm-opt, but testing does", (context) => {
  const { setup, serve } = machine(context, {
    has: [...RUST, "node", "npm", ...ARCHIVERS, "chromedriver"],
    failing: ["npm install"],
  });
  assert.match(serve("--open").said, /^trunk 0\.21\.14$/m);
  assert.match(setup("test").said, /npm could not install binaryen/);
});

test("the package needs wasm-pack, and neither Trunk nor Node", (context) => {
  const { status, calls } = machine(context, { has: RUST }).setup("package");
  assert.equal(status, 0);
  assert.deepEqual(
    calls.filter((call) => call.startsWith("cargo install")).map((call) => call.match(/(\S+)@/)[1]),
    ["wasm-bindgen-cli", "wasm-pack"],
  );
});
