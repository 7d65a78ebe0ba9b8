// Loads the worker's WebAssembly, which the first message names or holds, and hands it each later message.
// The build puts the script that wasm-bindgen writes in front of this one.
/* global wasm_bindgen */

/** @type {((options: { module_or_path: string | Uint8Array }) => Promise<unknown>) & { work(request: unknown): void }} */
// @ts-expect-error The script that wasm-bindgen writes declares it.
const bindings = wasm_bindgen;

onmessage = (first) => {
  const loaded = bindings({ module_or_path: first.data });
  // A rejected promise would not reach the page; a reported error does.
  onmessage = (event) => loaded.then(() => bindings.work(event.data)).catch(reportError);
};
