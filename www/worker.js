// Loads the worker's WebAssembly and hands it each request. The query names the page's build.
/* global wasm_bindgen */

importScripts(`./regenlab-worker.js${location.search}`);
const ready = wasm_bindgen({ module_or_path: `./regenlab-worker_bg.wasm${location.search}` });

// A rejected promise would not reach the page; a reported error does.
onmessage = (event) => ready.then(() => wasm_bindgen.work(event.data)).catch(reportError);
