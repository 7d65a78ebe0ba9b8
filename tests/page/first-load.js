import { gzipSync } from "node:zlib";

/**
 * The size with `gzip -9` of each file that an open page has fetched.
 * @param {import("@playwright/test").Page} page
 */
export async function gzippedSizes(page) {
  const addresses = await page.evaluate(() => [
    location.href.split("#")[0],
    ...performance.getEntriesByType("resource").map((entry) => entry.name),
  ]);
  return Promise.all(
    [...new Set(addresses)].map(async (url) => gzipSync(await (await fetch(url)).arrayBuffer(), { level: 9 }).length),
  );
}
