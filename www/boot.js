// Starts the page: gives the app `regenlabHost`, loads its WebAssembly, and names the cause if that fails.
// It is a classic script because a module cannot be loaded from the disk or into a sandbox.
/* global wasm_bindgen, regenlabWhole, embeddedSite, whyUnsupported, whyNotLoaded */

/**
 * Where the app's code is: on a host, or inside regenlab.html.
 * @typedef {object} Site
 * @property {string} [firstWasm] The address of the page without Experiments and Files.
 * @property {string} [wholeScript] An address, unless that script is in the page.
 * @property {string | Uint8Array} wholeWasm An address, or the module itself.
 * @property {string | Uint8Array} workerWasm
 * @property {string} workerScript An address.
 * @property {() => Promise<Blob>} oneFile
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
  if (!(await file.text()).includes('id="part-frame"'))
    throw new Error(`The host sent another page in place of ${ONE_FILE}.`);
  return file;
}

/** @returns {Site} */
function hostedSite() {
  return {
    firstWasm: String(document.querySelector("script[data-wasm]")?.getAttribute("data-wasm")),
    // These keep their names, so the query tells a cache one build's from another's.
    wholeScript: `./regenlab-whole.js?build=${build}`,
    wholeWasm: `./regenlab-whole_bg.wasm?build=${build}`,
    workerWasm: `./regenlab-worker_bg.wasm?build=${build}`,
    workerScript: `./worker.js?build=${build}`,
    oneFile: fetchOneFile,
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

/** @param {string} src */
function runScript(src) {
  return new Promise((onload, onerror) =>
    document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror })),
  );
}

/**
 * Loads the page that has every tab, and gives the function that starts it.
 * @param {Site} site
 * @returns {Promise<(links: string[]) => void>}
 */
async function loadWhole({ wholeScript, wholeWasm }) {
  try {
    // @ts-expect-error The script that wasm-bindgen writes declares it.
    const whole = () => (typeof regenlabWhole === "undefined" ? null : regenlabWhole);
    if (wholeScript && !whole()) await runScript(wholeScript);
    await whole()({ module_or_path: wholeWasm });
    return whole().resume;
  } catch (error) {
    throw new Error(await whyNotLoaded(error, wholeScript ? [String(wholeWasm), wholeScript] : []), { cause: error });
  }
}

/** @param {string} firstWasm */
async function startFirst(firstWasm) {
  try {
    // @ts-expect-error The script that wasm-bindgen writes declares it.
    await wasm_bindgen({ module_or_path: firstWasm });
  } catch (error) {
    const script = String(document.querySelector("script[data-wasm]")?.getAttribute("src"));
    throw new Error(await whyNotLoaded(error, [firstWasm, script]), { cause: error });
  }
}

/** @param {Site} site */
async function startApp(site) {
  const startWorker = () => {
    const worker = new Worker(site.workerScript);
    worker.postMessage(site.workerWasm);
    return worker;
  };
  Object.assign(window, { regenlabHost: { startWorker, oneFile: site.oneFile, loadWhole: () => loadWhole(site) } });
  if (site.firstWasm) return startFirst(site.firstWasm);
  (await loadWhole(site))([location.hash]);
}

/** Without HTTPS there is no service worker, and the page simply needs the network. */
async function keepOffline() {
  await navigator.serviceWorker.register(`./offline.js?build=${build}`);
}

async function boot() {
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
