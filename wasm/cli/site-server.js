import { readFile, realpath } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, sep } from "node:path";

/** @type {Record<string, string>} */
const MEDIA_TYPES = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
};

/**
 * The file that a request names, if there is one inside `root`.
 * @param {string} root
 * @param {string} url
 */
async function findFile(root, url) {
  try {
    const path = decodeURIComponent(url.split("?")[0]);
    const file = await realpath(join(root, path.endsWith("/") ? `${path}index.html` : path));
    if (!file.startsWith((await realpath(root)) + sep)) return undefined;
    return { body: await readFile(file), type: MEDIA_TYPES[extname(file)] };
  } catch {
    return undefined;
  }
}

/**
 * A server for the files in one folder, not yet listening.
 * @param {string} root
 */
export function createSiteServer(root) {
  return createServer(async ({ method, url = "/" }, response) => {
    if (method !== "GET" && method !== "HEAD") {
      return void response.writeHead(405, { Allow: "GET, HEAD" }).end();
    }
    const file = await findFile(root, url);
    if (!file)
      return void response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
    response.writeHead(200, {
      "Content-Type": file.type ?? "application/octet-stream",
      "Content-Length": file.body.length,
      "Cache-Control": "no-cache",
      "X-Content-Type-Options": "nosniff",
    });
    response.end(file.body);
  });
}
