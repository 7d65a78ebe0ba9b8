// Loads the worker's WebAssembly and hands it each request. The query names the page's build.
/* global wasm_bindgen */

importScripts(`./regenlab-worker.js${location.search}`);
/** @type {((options: { module_or_path: string }) => Promise<unknown>) & { work(request: unknown): void }} */
// @ts-expect-error The script above declares it.
const lab = wasm_bindgen;
const ready = lab({ module_or_path: `./regenlab-worker_bg.wasm${location.search}` });

// A rejected promise would not reach the page; a reported error does.
onmessage = (event) => ready.then(() => lab.work(event.data)).catch(reportError);
