// Loads the worker's WebAssembly, which one message holds, and hands it every other message in order.
// The build puts the script that wasm-bindgen writes in front of this one.
/* global wasm_bindgen */

/** @type {((options: { module_or_path: Uint8Array }) => Promise<unknown>) & { work(request: unknown): void }} */
// @ts-expect-error The script that wasm-bindgen writes declares it.
const bindings = wasm_bindgen;

/** @type {(wasm: Uint8Array) => void} */
let receiveWasm;
const loaded = new Promise((resolve) => (receiveWasm = resolve)).then((wasm) => bindings({ module_or_path: wasm }));

onmessage = ({ data }) => {
  if (data instanceof Uint8Array) return receiveWasm(data);
  // A rejected promise would not reach the page; a reported error does.
  loaded.then(() => bindings.work(data)).catch(reportError);
};
