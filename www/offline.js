// The service worker. It keeps one whole build, and asks the network for the page so that a new one is seen.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const FOLDER = worker.registration.scope;
// scripts/build/finish fills in these two.
const BUILD = "__BUILD__";
const FILES = "__FILES__".split(" ").map((entry) => {
  const [name, integrity] = entry.split(":");
  return { address: FOLDER + name, integrity };
});
// A host may answer at either of these, or redirect one to the other.
const PAGES = [`${FOLDER}index.html`, FOLDER];
// Several copies of the site may share a host, and so its caches.
const PREFIX = `regenlab ${FOLDER} `;
const CACHE = PREFIX + BUILD;
const PAGE_TIMEOUT_MILLISECONDS = 4000;

const ownCaches = async () => (await caches.keys()).filter((name) => name.startsWith(PREFIX));

/**
 * Looks in the newest build first. That may be a later one than this worker's:
 * a browser can leave the next worker waiting for minutes, even after skipWaiting.
 * @param {string} address
 */
async function kept(address) {
  for (const cacheName of (await ownCaches()).reverse()) {
    const response = await caches.match(address, { cacheName });
    if (response) return response;
  }
}

/** @param {string} address */
function isOwnFile(address) {
  const hashedName = /^[\w-]+-[0-9a-f]{16}\.\w+$/;
  return address.startsWith(FOLDER) && hashedName.test(address.slice(FOLDER.length));
}

/**
 * @param {string} address
 * @param {RequestInit} options
 */
async function download(address, options) {
  const response = await fetch(address, options);
  if (!response.ok) throw new Error(`the host did not send ${address}`);
  // A copy, because a redirected response may not answer a navigation, and Vary would hide it from some requests.
  const headers = new Headers(response.headers);
  for (const name of ["vary", "content-encoding", "content-length"]) headers.delete(name);
  return new Response(await response.blob(), { headers });
}

/**
 * The browser rejects a file that lacks its hash. The second try passes by its cache, which may hold a bad copy.
 * @param {{ address: string, integrity: string }} file
 */
function downloadFile({ address, integrity }) {
  return download(address, { integrity }).catch(() => download(address, { integrity, cache: "reload" }));
}

/**
 * Some hosts add their own markup to a page, so the page is checked by its last element and not by a hash.
 * @param {string} address
 */
async function downloadPage(address) {
  const page = await download(address, { cache: "no-cache" });
  const isWhole = (await page.clone().text()).includes(`end-of-${BUILD}`);
  if (!isWhole) throw new Error(`${address} is not the whole page of build ${BUILD}`);
  return page;
}

/** Stores the page last, so a cache that has it is whole. */
async function keep() {
  if (await caches.match(FOLDER, { cacheName: CACHE })) return;
  const page = await downloadPage(PAGES[0]).catch(() => downloadPage(PAGES[1]));
  const files = await Promise.all(FILES.map(downloadFile));
  const cache = await caches.open(CACHE);
  await Promise.all(files.map((file, index) => cache.put(FILES[index].address, file)));
  await cache.put(FOLDER, page);
}

/** If this build cannot be stored whole, the install fails and the last one stays. */
async function install() {
  await keep();
  await Promise.all((await ownCaches()).filter((name) => name !== CACHE).map((name) => caches.delete(name)));
  await worker.skipWaiting();
}

/** @param {Request} request */
async function answerPage(request) {
  const page = await kept(FOLDER).catch(() => undefined);
  const fresh = fetch(request, { cache: "no-cache" });
  if (!page) return fresh;
  const usable = fresh.then(
    (response) => (response.status < 500 ? response : page),
    () => page,
  );
  return Promise.race([usable, new Promise((resolve) => setTimeout(resolve, PAGE_TIMEOUT_MILLISECONDS, page))]);
}

/** @param {Request} request One whose address changes with its content. */
async function answerFile(request) {
  return (await kept(request.url).catch(() => undefined)) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET") return;
  if (isOwnFile(request.url)) {
    event.respondWith(answerFile(request));
  } else if (request.mode === "navigate" && PAGES.includes(request.url.split(/[?#]/)[0])) {
    event.respondWith(answerPage(request));
    // Another app on the same host may have emptied the caches.
    event.waitUntil(keep().catch(() => {}));
  }
});
