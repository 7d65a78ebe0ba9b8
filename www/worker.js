// Loads the worker's WebAssembly, which the first message names or holds, and hands it each later one.
/* global wasm_bindgen */

// @ts-expect-error The script that wasm-bindgen writes declares it. In regenlab.html, that comes first.
if (typeof wasm_bindgen === "undefined") importScripts(`./regenlab-worker.js${location.search}`);
/** @type {((options: { module_or_path: string | Uint8Array }) => Promise<unknown>) & { work(request: unknown): void }} */
// @ts-expect-error As above.
const lab = wasm_bindgen;

onmessage = (first) => {
  const ready = lab({ module_or_path: first.data });
  // A rejected promise would not reach the page; a reported error does.
  ready.catch(reportError);
  onmessage = (event) =>
    ready
      .then(
        () => lab.work(event.data),
        () => {},
      )
      .catch(reportError);
};
