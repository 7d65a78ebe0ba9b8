// The service worker. It keeps one whole build, and prefers the network so that a new one is seen.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Several copies of the site may share a host, and so its caches.
const PREFIX = `regenlab ${worker.registration.scope} `;
const PATIENCE_MILLISECONDS = 4000;

/** @param {{ build: string, files: string[] }} site */
async function keep({ build, files }) {
  const cache = await caches.open(PREFIX + build);
  if (!(await cache.match("./"))) {
    // All or nothing, so the old build stays until the new one is whole.
    await cache.addAll([...new Set(files)].map((file) => new Request(file, { cache: "no-cache" })));
  }
  const stale = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== PREFIX + build);
  await Promise.all(stale.map((name) => caches.delete(name)));
}

/** @param {Request} request */
async function answer(request) {
  const isPage = request.mode === "navigate" && /\/(index\.html)?$/.test(new URL(request.url).pathname);
  const kept = await caches.match(isPage ? "./" : request);
  if (!kept) return fetch(request);
  // Every other address changes with its content.
  if (!isPage && !request.url.endsWith("/boot.js")) return kept;
  const fresh = fetch(request, { cache: "no-cache" }).then((response) => (response.status < 500 ? response : kept), () => kept);
  return Promise.race([fresh, new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS, kept))]);
}

worker.addEventListener("install", () => worker.skipWaiting());
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("message", (event) => event.waitUntil(keep(event.data).catch(() => {})));
worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET") event.respondWith(answer(event.request));
});
