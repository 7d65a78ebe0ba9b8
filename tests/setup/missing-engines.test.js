import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const JOBS = fileURLToPath(new URL("../engines/jobs.test.js", import.meta.url));
const withoutDrivers = (env) =>
  spawnSync(process.execPath, ["--test", "--test-reporter=tap", JOBS], { env: { PATH: "", ...env }, encoding: "utf8" });

test("a missing engine is skipped with its reason, unless all are demanded", () => {
  const newcomer = withoutDrivers({});
  assert.equal(newcomer.status, 0);
  assert.match(newcomer.stdout, /Firefox # SKIP this machine lacks .*geckodriver/);
  assert.match(newcomer.stdout, /WebKit # SKIP this machine lacks .*WebKitWebDriver/);
  const demanded = withoutDrivers({ REGENLAB_ALL_ENGINES: "1" });
  assert.equal(demanded.status, 1);
  assert.match(demanded.stdout, /^# fail 2$/m);
});
