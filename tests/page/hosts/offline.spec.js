import { readdirSync, readFileSync } from "node:fs";
import { DIST } from "../host.js";
import {
  buildOf,
  builtFile,
  builtName,
  expect,
  halfOnce,
  rebuild,
  recovers,
  SIMULATION,
  simulates,
  test,
  visit,
} from "./site.js";

const redirect = (location) => (response) => response.writeHead(302, { location }).end();
const status = (code) => (response) =>
  response.writeHead(code, { "content-type": "text/html" }).end(`<p>Status ${code}`);
const pageOf = (text) => (response) => response.writeHead(200, { "content-type": "text/html" }).end(text);
const never = () => {};

/** Waits until this build is the only one stored under `scope`, and that folder's service worker has the page. */
async function keeps(page, scope, folder = DIST) {
  const state = () =>
    page.evaluate(async (scope) => {
      const names = (await caches.keys()).filter((name) => name.startsWith(`regenlab ${scope} `));
      return [...names, navigator.serviceWorker.controller?.scriptURL.replace(/-\w+\.js$/, ".js")];
    }, scope);
  await expect.poll(state).toEqual([`regenlab ${scope} ${buildOf(folder)}`, `${scope}offline.js`]);
}

/** A build that differs only in its worker, which announces itself. */
const withNewWorker = () => rebuild({ "regenlab-worker.js": 'postMessage("new");' });

async function runsNewWorker(page, address) {
  await visit(page, `${address}#step=end`);
  await recovers(page);
  // Either worker answers a request that it cannot read.
  return page.evaluate(
    () =>
      new Promise((resolve, reject) => {
        const worker = Object.assign(window.regenlabHost.startWorker(), {
          onmessage: ({ data }) => resolve(data === "new"),
          onerror: reject,
        });
        worker.postMessage(null);
      }),
  );
}

const HOSTS = {
  "a plain host": [() => {}, ["", "index.html", "?from=mail"]],
  "a host that sends Vary: Origin": [(site) => (site.headers.vary = "Origin"), [""]],
  "a host that sends Vary: *": [(site) => (site.headers.vary = "*"), [""]],
  "a host that redirects the folder to index.html": [
    (site) => site.answers.set("", redirect("index.html")),
    ["", "index.html"],
  ],
  "a host that redirects index.html to the folder": [
    (site) => site.answers.set("index.html", redirect("./")),
    ["", "index.html"],
  ],
  "a host with no directory index": [(site) => site.answers.set("", status(403)), ["index.html"]],
  "a host that lists the folder": [(site) => site.answers.set("", pageOf("<p>Index of lab")), ["index.html"]],
};

for (const [name, [configure, addresses]] of Object.entries(HOSTS)) {
  test(`works offline after one visit to ${name}`, async ({ page, site }) => {
    configure(site);
    await page.goto(site.url + addresses[0]);
    await keeps(page, site.url);
    await visit(page, `${site.url}${addresses[0]}#step=end`);
    await recovers(page);
    site.close();
    for (const address of addresses) {
      await visit(page, site.url + address + SIMULATION);
      await simulates(page);
      expect(
        await page.evaluate(() =>
          [...document.querySelectorAll("link[rel=stylesheet]")].every((link) => link.sheet?.cssRules.length),
        ),
      ).toBe(true);
    }
  });
}

test("every file but the two pages has a hash in its name", () => {
  const plain = readdirSync(DIST).filter((name) => !/-[0-9a-f]{16}\.\w+$/.test(name));
  expect(plain).toEqual(["index.html", "regenlab.html"]);
});

for (const module of ["page", "worker"]) {
  test(`half of the ${module}'s module, sent once, is not kept`, async ({ page, site }) => {
    halfOnce(site, builtName(new RegExp(`^regenlab-${module}.*wasm$`)));
    await page.goto(site.url);
    await keeps(page, site.url);
    site.close();
    await visit(page, site.url + SIMULATION);
    await simulates(page);
  });
}

test("half of index.html is not kept", async ({ page, site }) => {
  const whole = String(builtFile("index.html"));
  site.answers.set("index.html", pageOf(whole.slice(0, whole.length >> 1)));
  await page.goto(site.url);
  await keeps(page, site.url);
  site.close();
  await visit(page, `${site.url}#step=end`);
  await recovers(page);
});

test("the same files make the same build", () => {
  expect(buildOf(rebuild({}))).toBe(buildOf(rebuild({})));
});

test("a build in which only the worker changed reaches a returning visitor, past the HTTP cache", async ({
  page,
  site,
}) => {
  site.headers["cache-control"] = "max-age=86400";
  site.root = rebuild({});
  expect(await runsNewWorker(page, site.url)).toBe(false);
  await keeps(page, site.url, site.root);
  site.root = withNewWorker();
  expect(await runsNewWorker(page, site.url)).toBe(true);
  await keeps(page, site.url, site.root);
  site.close();
  expect(await runsNewWorker(page, site.url)).toBe(true);
});

test("a new build works offline even while the browser keeps the old service worker in charge", async ({
  page,
  site,
}) => {
  await page.goto(site.url);
  await keeps(page, site.url);
  // A request that never ends keeps the next worker waiting.
  const isAsked = new Promise((resolve) => site.answers.set("slow-0123456789abcdef.js", resolve));
  await page.evaluate(() => void fetch("slow-0123456789abcdef.js").catch(() => {}));
  await isAsked;
  site.root = withNewWorker();
  const second = await page.context().newPage();
  await second.goto(site.url);
  await keeps(second, site.url, site.root);
  site.isDown = true;
  expect(await runsNewWorker(second, site.url)).toBe(true);
  expect(await second.evaluate(() => navigator.serviceWorker.controller.scriptURL)).toContain(buildOf(DIST));
});

const BAD_ANSWERS = {
  "is missing": status(404),
  "is the home page": pageOf("<p>Home"),
  "is half uploaded": (response) => response.writeHead(200, { "content-type": "text/javascript" }).end("let a;"),
};

for (const [name, answer] of Object.entries(BAD_ANSWERS)) {
  test(`the old build stays while a file of the new one ${name}`, async ({ page, site }) => {
    await page.goto(site.url);
    await keeps(page, site.url);
    site.root = withNewWorker();
    site.answers.set(builtName(/^worker-/, site.root), answer);
    await visit(page, `${site.url}#step=end`);
    await recovers(page);
    // The page has asked for the same, so this ends with that attempt or a second one.
    const attempt = await page.evaluate(async () => {
      const { installing } = await navigator.serviceWorker.register(
        `offline-${document.documentElement.dataset.build}.js`,
      );
      while (installing?.state === "installing") await new Promise((resolve) => (installing.onstatechange = resolve));
      return installing?.state ?? "redundant";
    });
    expect(attempt).toBe("redundant");
    await keeps(page, site.url);
    site.close();
    expect(await runsNewWorker(page, site.url)).toBe(false);
  });
}

for (const [name, answer] of Object.entries({ fails: status(503), "never answers": never })) {
  test(`the stored page is shown when the host ${name}`, async ({ page, site }) => {
    await page.goto(site.url);
    await keeps(page, site.url);
    site.answers.set("", answer);
    await visit(page, `${site.url}#step=end`);
    await recovers(page);
  });
}

test("the service worker leaves other pages in and below its folder alone", async ({ page, site }) => {
  await page.goto(site.url);
  await keeps(page, site.url);
  for (const other of ["notes/", "notes/index.html", "notes.html"]) {
    site.isDown = false;
    site.answers.set(other, pageOf("<p>Lecture notes"));
    const response = await page.goto(site.url + other);
    expect([await response.text(), response.fromServiceWorker()]).toEqual(["<p>Lecture notes", false]);
    site.isDown = true;
    const offline = await page.context().newPage();
    await expect(offline.goto(site.url + other)).rejects.toThrow("net::ERR_");
    await offline.close();
  }
});

test("a second copy in a sub-folder is kept beside the first", async ({ page, site }) => {
  const older = withNewWorker();
  for (const name of readdirSync(older)) site.replaced.set(`older/${name}`, readFileSync(new URL(name, older)));
  await page.goto(site.url);
  await keeps(page, site.url);
  await page.goto(`${site.url}older/index.html`);
  await keeps(page, `${site.url}older/`, older);
  site.close();
  expect([await runsNewWorker(page, site.url), await runsNewWorker(page, `${site.url}older/index.html`)]).toEqual([
    false,
    true,
  ]);
});

test("the site is stored again after another app has emptied the host's caches", async ({ page, site }) => {
  await page.goto(site.url);
  await keeps(page, site.url);
  await page.evaluate(async () => Promise.all((await caches.keys()).map((name) => caches.delete(name))));
  await page.reload();
  await expect.poll(() => page.evaluate(async () => Boolean(await caches.match("./")))).toBe(true);
  site.close();
  await visit(page, site.url + SIMULATION);
  await simulates(page);
});
