// What the package adds to wasm-bindgen's code: loading in Node, and a sentence for a call at the wrong time.
// scripts/package writes the entry module that joins the two.

/** @typedef {{ default(options: { module_or_path: unknown }): Promise<unknown>, initSync(options: unknown): unknown }} Bindings */

/**
 * Node's fetch cannot read a file: address. Anything else is left to wasm-bindgen.
 * @param {unknown} source
 */
async function readIfOnDisk(source) {
  const isAddress = typeof source === "string" || source instanceof URL;
  if (!isAddress || !String(source).startsWith("file:") || !globalThis.process?.versions?.node) return source;
  // In a variable, so that a bundler for browsers does not look for it.
  const files = "node:fs/promises";
  const { readFile } = await import(/* webpackIgnore: true */ /* @vite-ignore */ files);
  return readFile(new URL(source));
}

/**
 * Says where the package looked for its WebAssembly, and what to do about the usual cause.
 * @param {URL} address
 * @param {unknown} cause
 */
function loadFailure(address, cause) {
  // Before version 8, Vite's dev server copies the package's scripts to this folder without the module.
  const isMovedByVite = /\/\.vite\/deps[^/]*\//.test(address.pathname);
  const advice = isMovedByVite
    ? 'Vite has moved the package away from that file. Add optimizeDeps: { exclude: ["regenlab"] } to your Vite config.'
    : "Serve that file there, or give its address to init({ module_or_path }).";
  return new Error(`Could not load ${address}. ${advice} The cause: ${cause}`, { cause });
}

/**
 * Without this, a method of a freed object says "null pointer passed to rust".
 * @param {string} className
 * @param {Record<string, Function>} prototype
 */
function refuseAfterFree(className, prototype) {
  for (const [name, { value: method }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (typeof method !== "function" || name === "constructor") continue;
    /** @type {(this: { __wbg_ptr?: number }, ...args: unknown[]) => unknown} */
    prototype[name] = function (...args) {
      if (this.__wbg_ptr === 0) throw new Error(`${name}() was called on a ${className} that has been freed.`);
      return method.apply(this, args);
    };
  }
}

/**
 * @param {Bindings} bindings
 * @param {() => URL} ownModule The address of the package's WebAssembly.
 */
export function loader(bindings, ownModule) {
  /** @type {unknown} */
  let loaded;

  /** @param {unknown} [options] `{ module_or_path }`, or that value alone. */
  async function init(options) {
    const isOptions = Object.prototype.toString.call(options) === "[object Object]";
    const source = isOptions ? /** @type {{ module_or_path?: unknown }} */ (options).module_or_path : options;
    try {
      return (loaded ??= await bindings.default({ module_or_path: await readIfOnDisk(source ?? ownModule()) }));
    } catch (cause) {
      throw source ? cause : loadFailure(ownModule(), cause);
    }
  }

  /** @param {unknown} options */
  function initSync(options) {
    if (!loaded && !options)
      throw new Error("initSync() needs { module }, with the bytes of regenlab_bg.wasm. init() finds them itself.");
    return (loaded ??= bindings.initSync(options));
  }

  /** @param {string} call */
  function needLoaded(call) {
    if (!loaded) throw new Error(`${call} was called before the package had loaded. Call "await init()" first.`);
  }

  /**
   * @param {string} name
   * @param {Function} exported A function or a class.
   */
  function guard(name, exported) {
    if (exported.prototype) refuseAfterFree(name, exported.prototype);
    return new Proxy(exported, {
      apply: (...call) => (needLoaded(`${name}()`), Reflect.apply(...call)),
      construct: (...call) => (needLoaded(`new ${name}()`), Reflect.construct(...call)),
    });
  }

  /**
   * Like `guard`, for a function that returns a promise. Such a function rejects and never throws.
   * @param {string} name
   * @param {Function} exported
   */
  function guardAsync(name, exported) {
    return new Proxy(exported, { apply: async (...call) => (needLoaded(`${name}()`), Reflect.apply(...call)) });
  }

  return { init, initSync, guard, guardAsync };
}
