// Starts the page: gives the app `regenlabHost`, loads its WebAssembly, and names the cause if that fails.
// It is a classic script because a module cannot be loaded from the disk or into a sandbox.
/* global wasm_bindgen, embeddedSite, whyUnsupported, whyNotServed */

/**
 * Where the app's code is: on a host, or inside regenlab.html.
 * @typedef {object} Site
 * @property {string | Uint8Array} pageWasm An address, or the module itself.
 * @property {string | Uint8Array} workerWasm
 * @property {string} workerScript An address.
 * @property {() => Promise<Blob>} oneFile
 * @property {{ page: string[], worker: string[] }} hostedFiles The addresses to fetch again after a failure.
 */

const ONE_FILE = "regenlab.html";
const { build, profile } = document.documentElement.dataset;

/** @param {string} sentence */
function explain(sentence) {
  // The app removes the loading notice just before it draws, so there may be none left.
  const notice = document.getElementById("loading") ?? document.body.appendChild(document.createElement("p"));
  notice.setAttribute("role", "alert");
  notice.textContent = sentence;
}

async function fetchOneFile() {
  if (profile !== "release") throw new Error(`This is a debug build; only "trunk build --release" writes ${ONE_FILE}.`);
  const offline = () =>
    Promise.reject(new Error(`${ONE_FILE} could not be fetched. Check your connection, then try again.`));
  const response = await fetch(ONE_FILE, { cache: "no-cache" }).catch(offline);
  if (!response.ok) throw new Error(`The host answered ${response.status} for ${ONE_FILE}.`);
  const file = await response.blob().catch(offline);
  const text = await file.text();
  if (!text.includes('id="part-style"')) throw new Error(`The host sent another page in place of ${ONE_FILE}.`);
  if (!/<\/html>/.test(text)) throw new Error(`The host sent only a part of ${ONE_FILE}. Try again later.`);
  return file;
}

/** @returns {Site} */
function hostedSite() {
  const script = /** @type {HTMLScriptElement} */ (document.querySelector("script[data-wasm]"));
  const pageWasm = String(script.dataset.wasm);
  const { workerScript = "", workerWasm = "" } = document.documentElement.dataset;
  return {
    pageWasm,
    workerWasm,
    workerScript,
    oneFile: fetchOneFile,
    hostedFiles: { page: [pageWasm, script.src], worker: [workerWasm, workerScript] },
  };
}

/** On the disk or in a sandbox a page has no origin, and may not read its own files. The one file reads none. */
function leaveForOneFile() {
  // Some hosts answer with index.html for every file that they lack, which would make a loop.
  if (profile === "release" && !location.pathname.endsWith(ONE_FILE)) {
    location.replace(ONE_FILE + location.search + location.hash);
  } else if (location.protocol === "file:") {
    explain(`This page needs a web server. From the disk, open ${ONE_FILE}, which a release build writes.`);
  } else {
    explain(
      `This page is in a sandbox, where it needs either "allow-same-origin" or ${ONE_FILE} beside it on the host.`,
    );
  }
}

/** @param {Site} site */
function startWorker(site) {
  const worker = new Worker(site.workerScript);
  // This replaces a bad download in the browser's cache, so that the next worker can start.
  worker.addEventListener("error", () => site.hostedFiles.worker.forEach(whyNotServed), { once: true });
  bytesOf(site.workerWasm).then((wasm) => worker.postMessage(wasm));
  return worker;
}

/**
 * The page fetches for its workers, since offline in WebKit some cannot. No bytes make a worker report an error.
 * @param {string | Uint8Array} wasm
 */
async function bytesOf(wasm) {
  if (typeof wasm !== "string") return wasm;
  const fetched = fetch(wasm).then((response) => response.arrayBuffer());
  return new Uint8Array(await fetched.catch(() => new ArrayBuffer(0)));
}

/** @param {Site} site */
async function loadPage(site) {
  // @ts-expect-error The script that wasm-bindgen writes declares it.
  const load = typeof wasm_bindgen === "function" ? wasm_bindgen : null;
  if (!load) throw new Error("its script arrived damaged. Reload the page.");
  await load({ module_or_path: site.pageWasm });
}

/** @param {Site} site */
async function startApp(site) {
  Object.assign(window, { regenlabHost: { startWorker: () => startWorker(site), oneFile: site.oneFile } });
  try {
    await loadPage(site);
  } catch (error) {
    // The module arrived and then crashed, which no second try can mend.
    if (error instanceof WebAssembly.RuntimeError) throw error;
    // A failed start says little, so fetch the files again and look at what comes.
    const cause = (await Promise.all(site.hostedFiles.page.map(whyNotServed))).find(Boolean);
    if (cause) throw new Error(cause, { cause: error });
    // The files are good this time, so the first download may have been a bad one.
    await loadPage(site);
  }
}

/** Without HTTPS there is no service worker, and the page simply needs the network. */
async function keepOffline() {
  await navigator.serviceWorker.register(`./offline-${build}.js`);
}

async function boot() {
  // This script was found, so the address is right, even where a sandbox blocks the style sheets.
  document.querySelector(".files-not-found")?.remove();
  const isEmbedded = typeof embeddedSite === "function";
  const unsupported = whyUnsupported();
  if (unsupported) return explain(unsupported);
  if (!isEmbedded && (origin === "null" || location.protocol === "file:")) return leaveForOneFile();
  try {
    await startApp(isEmbedded ? await embeddedSite() : hostedSite());
  } catch (error) {
    return explain(`Regen Lab could not be loaded: ${error instanceof Error ? error.message : error}`);
  }
  if (!isEmbedded && profile === "release") keepOffline().catch(() => {});
}

// This comes after every deferred script, and so after the one that wasm-bindgen writes.
addEventListener("DOMContentLoaded", boot);
