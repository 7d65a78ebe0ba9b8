// A plain static host that serves the built site from a sub-folder.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";

export const DIST = new URL("../../dist/", import.meta.url);
const FOLDER = "/course/lab/";
/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm", ".svg": "image/svg+xml" };

/** `replaced` holds what to serve in place of a built file; null makes it missing. */
export async function host() {
  /** @type {Map<string, string | Buffer | null>} */
  const replaced = new Map();
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? "", "http://localhost");
    const name = pathname.slice(FOLDER.length) || "index.html";
    const built = () => (pathname.startsWith(FOLDER) && !name.includes("/") ? readFile(new URL(`./${name}`, DIST)).catch(() => null) : null);
    const body = replaced.has(name) ? replaced.get(name) : await built();
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "text/plain" }).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(null)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return { url: `http://127.0.0.1:${port}${FOLDER}`, replaced, close };
}
