// Only in regenlab.html: finds the app's code in the document's own elements, where scripts/build/one-file put it.
/* exported embeddedSite */

/** @param {string} name */
const partText = (name) => document.getElementById(`part-${name}`)?.textContent ?? "";

/** @param {string} name A part that is gzipped, in base64. */
async function unpack(name) {
  if (typeof DecompressionStream !== "function") throw new Error("this browser is too old to unpack it.");
  try {
    const text = atob(partText(name));
    const packed = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
    const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
    return new Uint8Array(await new Response(stream).arrayBuffer());
  } catch {
    throw new Error("this file was changed or damaged on its way here. Get another copy.");
  }
}

/** A page on the disk may not read its own file, so it is put together again as the build did it. */
async function ownFile() {
  const frame = new TextDecoder("utf-8", { ignoreBOM: true }).decode(await unpack("frame"));
  return new Blob([frame.replace(/@@([a-z-]+)@@/g, (_, name) => partText(name))], { type: "text/html" });
}

/** @returns {Promise<Site>} */
async function embeddedSite() {
  const [pageWasm, workerWasm, workerScript] = await Promise.all(
    ["page-wasm", "worker-wasm", "worker-script"].map(unpack),
  );
  return {
    pageWasm,
    workerWasm,
    workerScript: URL.createObjectURL(new Blob([workerScript], { type: "text/javascript" })),
    oneFile: ownFile,
    hostedFiles: { page: [], worker: [] },
  };
}
