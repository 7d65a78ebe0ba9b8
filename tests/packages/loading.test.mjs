// Each way of loading the package, in a new process or page. `npm.sh` has installed it in USER_FOLDER.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { build, createLogger, createServer } from "vite";
import { createServer as createVite7Server } from "vite-7";
import { launch } from "../page/chromium.js";
import { host } from "../page/host.js";

const USER = process.env.USER_FOLDER;
const ENCODE = 'new Code({ kind: "msr", n: 5, k: 3, d: 4 }).encode([0, 4, 0, 3, 7, 7]).c.join(";")';
const ENCODED = "3,1,7,4,1;0,2,5,2,5";
const BYTES = 'readFileSync("node_modules/regenlab/regenlab_bg.wasm")';

/** What a script prints, which must come without a warning. */
function inNode(script, from = "regenlab") {
  const source = `import { readFileSync } from "node:fs"; import init, * as all from "${from}";
    const { Code, initSync } = all; console.warn = console.log; ${script}`;
  return execFileSync(process.execPath, ["--input-type=module", "--eval", source], {
    cwd: USER,
    encoding: "utf8",
  }).trim();
}

const thrownBy = (call, first = "") =>
  inNode(`${first}; try { await ${call} } catch (error) { console.log(error.message) }`);

/** What the page of `writePage` gives: the encoded message, or the error of `init()`. */
async function visit(url) {
  const browser = await launch();
  try {
    const page = await browser.newPage();
    await page.goto(url);
    return await page.locator("body[data-encoded]").getAttribute("data-encoded");
  } finally {
    await browser.close();
  }
}

async function inBrowser(folder) {
  const site = await host(pathToFileURL(`${folder}/`));
  return visit(site.url).finally(() => site.close());
}

async function inDevServer(create, optimizeDeps = {}) {
  writePage("regenlab");
  const server = await create({
    root: USER,
    configFile: false,
    logLevel: "silent",
    optimizeDeps: { force: true, ...optimizeDeps },
    server: { host: "127.0.0.1", port: 0 },
  });
  await server.listen();
  return visit(server.resolvedUrls.local[0]).finally(() => server.close());
}

function writePage(from) {
  const script = `import init, { Code } from "${from}";
    document.body.dataset.encoded = await init().then(() => ${ENCODE}, (error) => error.message);`;
  writeFileSync(join(USER, "index.html"), `<!doctype html><body><script type="module">${script}</script>`);
}

const LOADS = [
  "await init()",
  "await init({})",
  "await Promise.all([init(), init()]); await init()",
  `await init({ module_or_path: ${BYTES} })`,
  `await init({ module_or_path: WebAssembly.compile(${BYTES}) })`,
  `await init({ module_or_path: new Response(${BYTES}, { headers: { "content-type": "application/wasm" } }) })`,
  'await init({ module_or_path: import.meta.resolve("regenlab/regenlab_bg.wasm") })',
  `await init(${BYTES})`,
  `initSync({ module: ${BYTES} })`,
  "await init({ module_or_path: new Uint8Array(9) }).catch(() => {}); await init()",
];

for (const load of LOADS) {
  test(`Node: ${load}`, () => assert.equal(inNode(`${load}; console.log(${ENCODE})`), ENCODED));
}

test("what wasm-pack alone writes still loads, and the package exports all of it", () => {
  const bindings = "./node_modules/regenlab/bindings.js";
  assert.equal(inNode(`await init({ module_or_path: ${BYTES} }); console.log(${ENCODE})`, bindings), ENCODED);
  const names = "console.log(Object.keys(all).join())";
  assert.equal(inNode(names), inNode(names, bindings));
});

test("each call before init() gets a sentence", () => {
  const advice = 'was called before the package had loaded. Call "await init()" first.';
  const functions = inNode("console.log(Object.keys(all).join())")
    .split(",")
    .filter((name) => !["Code", "default", "initSync"].includes(name));
  assert.ok(functions.includes("encodeFile"));
  for (const name of functions) assert.equal(thrownBy(`all.${name}()`), `${name}() ${advice}`);
  assert.equal(thrownBy("new Code({})"), `new Code() ${advice}`);
  assert.equal(thrownBy("new Code({})", "init()"), `new Code() ${advice}`);
  assert.equal(inNode("console.log(await all.collectFile().catch(() => 'rejected'))"), "rejected");
  assert.match(thrownBy("initSync()"), /needs \{ module \}/);
});

test("Code is still a class, and a freed one says so", () => {
  const made = 'await init(); class Mine extends Code {}; const code = new Mine({ kind: "msr", n: 5, k: 3, d: 4 })';
  assert.equal(
    inNode(`${made}; console.log(code instanceof Code, code instanceof Mine, code.info().alpha)`),
    "true true 2",
  );
  assert.equal(thrownBy("code.info()", `${made}; code.free()`), "info() was called on a Code that has been freed.");
});

test("a browser: await init()", async () => {
  writePage("./node_modules/regenlab/regenlab.js");
  assert.equal(await inBrowser(USER), ENCODED);
});

test("a bundler: await init()", async () => {
  writePage("regenlab");
  const warnings = [];
  const warn = (text) => warnings.push(text);
  await build({
    root: USER,
    base: "./",
    configFile: false,
    customLogger: { ...createLogger("silent"), warn, warnOnce: warn },
  });
  assert.deepEqual(warnings, []);
  assert.equal(await inBrowser(join(USER, "dist")), ENCODED);
});

test("Vite 8's dev server: await init()", async () => {
  assert.equal(await inDevServer(createServer), ENCODED);
});

test("Vite 7's dev server: the error gives the setting that makes it load", async () => {
  assert.match(await inDevServer(createVite7Server), /Add optimizeDeps: \{ exclude: \["regenlab"\] \}/);
  assert.equal(await inDevServer(createVite7Server, { exclude: ["regenlab"] }), ENCODED);
});
