// A static file server on loopback, for scripts/serve, the tests and the benchmark.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
};

/**
 * Serves `site.folder` under `path`. The folder may be changed while it runs; port 0 takes a free one.
 * @param {{ folder: string }} site
 * @param {string} path
 * @param {number} port
 * @returns {Promise<{ url: string, close: () => void }>}
 */
export function serve(site, path, port) {
  const server = createServer(async (request, response) => {
    try {
      // URL resolves "..", and nothing is decoded afterwards.
      const asked = new URL(request.url ?? "", "http://127.0.0.1").pathname.replace(/\/$/, "/index.html");
      if (!asked.startsWith(path)) throw new Error("outside the site");
      const body = await readFile(join(site.folder, asked.slice(path.length)));
      response.writeHead(200, { "content-type": TYPES[extname(asked)] ?? "application/octet-stream" }).end(body);
    } catch {
      response.writeHead(404).end("Not found");
    }
  });
  return new Promise((resolve, reject) => {
    server.on("error", reject).listen(port, "127.0.0.1", () => {
      const address = /** @type {import("node:net").AddressInfo} */ (server.address());
      resolve({ url: `http://127.0.0.1:${address.port}${path}`, close: () => server.close().closeAllConnections() });
    });
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [folder, port] = process.argv.slice(2);
  const { url } = await serve({ folder }, "/", Number(port));
  console.log(`Harned is at ${url} (Ctrl-C stops it)`);
}
