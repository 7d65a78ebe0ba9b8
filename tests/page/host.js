// A plain static host that serves the built site from a sub-folder.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";

export const DIST = new URL("../../dist/", import.meta.url);
const FOLDER = "/course/lab/";
/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
};

/** @typedef {(response: import("node:http").ServerResponse) => unknown} Answer */

/**
 * A test may change what this returns at any time:
 * - `replaced` holds what to serve in place of a file; null makes it missing;
 * - `answers` holds a function that answers for a name, where "" is the folder itself;
 * - `headers` go with every file;
 * - `root` is the folder that is served, and `isDown` drops every connection.
 */
export async function host(root = DIST) {
  const server = createServer(async (request, response) => {
    if (site.isDown) return request.socket.destroy();
    const { pathname } = new URL(request.url ?? "", "http://localhost");
    // Like `npx serve`, this host also shows a folder's page without the final slash.
    if (!`${pathname}/`.startsWith(FOLDER)) return response.writeHead(404).end();
    const asked = pathname.slice(FOLDER.length);
    const answer = site.answers.get(asked);
    if (answer) return answer(response);
    const name = asked || "index.html";
    const body = site.replaced.has(name)
      ? site.replaced.get(name)
      : await readFile(new URL(`./${name}`, site.root)).catch(() => null);
    response
      .writeHead(body ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "text/plain", ...site.headers })
      .end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(null)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const site = {
    url: `http://127.0.0.1:${port}${FOLDER}`,
    root,
    isDown: false,
    /** @type {Map<string, string | Buffer | null>} */
    replaced: new Map(),
    /** @type {Map<string, Answer>} */
    answers: new Map(),
    /** @type {Record<string, string>} */
    headers: {},
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
  return site;
}
