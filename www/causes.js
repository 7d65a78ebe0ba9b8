// Works out why the page cannot start, as a sentence for the visitor.
/* exported whyUnsupported, whyNotServed */

const WASM_HEADER = [0, 97, 115, 109, 1, 0, 0, 0];
/** A module that only declares the type of a function with one vector parameter. */
const SIMD_MODULE = [...WASM_HEADER, 1, 5, 1, 0x60, 1, 0x7b, 0];
const GZIP_HEADER = [0x1f, 0x8b];
const BROWSERS = "Try Chrome 111, Firefox 121, Safari 16.4 or a later version.";

/** What this browser, or the host's policy, withholds from every WebAssembly program like ours. */
function whyUnsupported() {
  if (typeof WebAssembly !== "object") {
    return `Regen Lab needs WebAssembly, which this browser lacks or has turned off. ${BROWSERS}`;
  }
  try {
    new WebAssembly.Module(Uint8Array.from(WASM_HEADER));
  } catch {
    return "This host's Content-Security-Policy forbids WebAssembly. Its script-src must allow 'wasm-unsafe-eval'.";
  }
  if (!WebAssembly.validate(Uint8Array.from(SIMD_MODULE))) {
    return `Regen Lab needs WebAssembly with SIMD, which this browser lacks. ${BROWSERS}`;
  }
  return null;
}

/**
 * Fetches a file past the browser's cache, which replaces the cached copy, and says what is wrong with it.
 * @param {string} address
 */
async function whyNotServed(address) {
  const name = String(address.split("/").pop());
  let isForbidden = false;
  addEventListener("securitypolicyviolation", (event) => (isForbidden ||= event.effectiveDirective === "connect-src"));
  let response, bytes;
  try {
    response = await fetch(address, { cache: "reload" });
    bytes = new Uint8Array(await response.arrayBuffer());
  } catch {
    // A violation is reported in a task of its own, which may follow the rejection.
    await new Promise((resolve) => setTimeout(resolve, 100));
    return isForbidden
      ? "this host's Content-Security-Policy forbids fetching its files. Its connect-src must allow 'self'."
      : `${name} did not arrive. Check your connection, then reload the page.`;
  }
  if (!response.ok) return `the host answered ${response.status} for ${name}.`;
  if (/^\s*</.test(new TextDecoder().decode(bytes.subarray(0, 200))))
    return `the host sent a web page in place of ${name}.`;
  if (GZIP_HEADER.every((byte, index) => bytes[index] === byte))
    return `the host sent ${name} gzipped, without "Content-Encoding: gzip".`;
  if (name.endsWith(".wasm") && !WebAssembly.validate(bytes))
    return `${name} is damaged, or too new for this browser. ${BROWSERS}`;
  return null;
}
