// Loads the page's WebAssembly, says so if it cannot, and has the site kept for offline use.

const { js, wasm } = /** @type {HTMLElement} */ (document.querySelector("script[data-wasm]")).dataset;

/** @param {string} sentence */
function explain(sentence) {
  const notice = document.getElementById("loading");
  if (notice) {
    notice.setAttribute("role", "alert");
    notice.textContent = sentence;
  }
}

/** @param {string} build */
async function keepOffline(build) {
  const linked = [...document.querySelectorAll("link[href]")].map((link) => link.getAttribute("href"));
  const workerFiles = ["worker.js", "regenlab-worker.js", "regenlab-worker_bg.wasm"].map((name) => `${name}?build=${build}`);
  await navigator.serviceWorker.register("./offline.js");
  const registration = await navigator.serviceWorker.ready;
  registration.active?.postMessage({ build, files: ["./", "./boot.js", ...linked, ...workerFiles] });
}

async function start() {
  if (typeof WebAssembly !== "object") {
    explain("Regen Lab needs WebAssembly, which this browser lacks or has turned off. Try a current Firefox, Chrome or Safari.");
    return;
  }
  // Trunk puts a hash of its content in each linked file's name, so together they name the build.
  const build = (document.head.innerHTML.match(/-[0-9a-f]{12,16}(?=[._])/g) ?? []).map((hash) => hash.slice(1, 7)).join("");
  document.documentElement.dataset.build = build;
  try {
    const { default: initialise } = await import(String(js));
    await initialise({ module_or_path: wasm });
  } catch (error) {
    explain(error instanceof WebAssembly.CompileError
      ? "Regen Lab needs WebAssembly with SIMD, which this browser lacks. Try a current Firefox, Chrome or Safari."
      : "Regen Lab could not be loaded. Check your connection, then reload the page.");
    return;
  }
  // Without HTTPS there is no service worker, and the page simply needs the network.
  keepOffline(build).catch(() => {});
}

start();
