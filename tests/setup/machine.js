// A machine in a folder: a copy of the scripts, the basic utilities, and stand-ins for all that installs or downloads.

import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";

const UTILITIES =
  "awk bash cat chmod cut dirname env find gzip head install ln mkdir mktemp mv rm sort tar tee touch tr true".split(
    " ",
  );
const ALWAYS = ["id", "uname"];
export const RUST = ["cargo", "rustc", "rustup", "cc"];
export const ARCHIVERS = ["zip", "unzip", "7zz", "python3"];

// Node cannot make a terminal. This runs a command at one, with the given keys typed and the given environment.
const AT_TERMINAL = `
import json, os, pty, subprocess, sys
keyboard, terminal = pty.openpty()
os.write(keyboard, sys.argv[1].encode())
sys.exit(subprocess.call(sys.argv[3:], stdin=terminal, env=json.loads(sys.argv[2])))`;

const real = (name) =>
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

/**
 * `has` names the programs, and `failing` the starts of the calls that fail.
 * The rest sets the stand-ins' answers: SYSTEM, PROCESSOR, USER_ID, RUST, NODE and RELEASED_VERSION.
 */
export function machine(test, { has, failing = [], ...answers }) {
  const root = mkdtempSync(join(tmpdir(), "regenlab-"));
  test.after(() => rmSync(root, { recursive: true }));
  const project = join(root, "project");
  for (const name of ["scripts", "Cargo.toml", "Cargo.lock"])
    cpSync(new URL(`../../${name}`, import.meta.url), join(project, name), { recursive: true });
  cpSync(new URL("stand-in", import.meta.url), join(root, "stand-in"));
  mkdirSync(join(root, "bin"));
  mkdirSync(join(project, "tests"));
  for (const name of UTILITIES) symlinkSync(real(name), join(root, "bin", name));
  for (const name of [...ALWAYS, ...has]) symlinkSync(join(root, "stand-in"), join(root, "bin", name));
  writeFileSync(join(root, "failing"), failing.map((start) => `${start}\n`).join(""));
  const env = {
    PATH: join(root, "bin"),
    HOME: root,
    CARGO_HOME: join(root, "cargo"),
    MACHINE: root,
    REGENLAB_DEBIAN_PREFIX: join(root, "usr"),
    REGENLAB_APPLICATIONS: join(root, "Applications"),
    SYSTEM: "Linux",
    PROCESSOR: "x86_64",
    USER_ID: "0",
    RUST: "1.96.0",
    NODE: "22.1.0",
    ...answers,
  };

  function run(program, args, options) {
    writeFileSync(join(root, "calls"), "");
    const { status, stdout, stderr } = spawnSync(program, args, { cwd: project, env, encoding: "utf8", ...options });
    return { status, said: stdout + stderr, calls: readFileSync(join(root, "calls"), "utf8").split("\n") };
  }

  return {
    root,
    setup: (...args) => run("scripts/setup", args),
    serve: (...args) => run("scripts/serve", args),
    test: (...args) => run("scripts/test", args),
    setupAtTerminal: (typed, ...args) =>
      run("python3", ["-c", AT_TERMINAL, typed, JSON.stringify(env), "scripts/setup", ...args], { env: process.env }),
  };
}
