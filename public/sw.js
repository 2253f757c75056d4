// Keeps one whole release in a cache, and serves it with or without a network.

/** Filled in by scripts/site/finish.js. @type {{ name: string, files: string[] }} */
const RELEASE = { name: "", files: [] };

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Several copies of the site may share an origin.
const PREFIX = `harned ${worker.registration.scope} `;
const CACHE = PREFIX + RELEASE.name;

/** @returns {Promise<void>} */
async function install() {
  const cache = await caches.open(CACHE);
  // The page's address is the same in every release, so the HTTP cache may hold an older one.
  await cache.addAll(RELEASE.files.map((file) => new Request(file, { cache: "no-cache" })));
  const page = await (await cache.match("./"))?.text();
  if (!page?.includes(RELEASE.name)) {
    await caches.delete(CACHE);
    throw new Error("The host is between two releases.");
  }
}

/**
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function respond(request) {
  const address = new URL(request.url);
  const path = address.origin + address.pathname.replace(/index\.html$/, "");
  // A page of an older release may still be open, and finds its own workers in the older cache.
  return (await caches.match(path, { cacheName: CACHE })) ?? (await caches.match(path)) ?? fetch(request);
}

/** Older releases go once a single page, freshly opened, is all that is left. @returns {Promise<void>} */
async function tidy() {
  if ((await worker.clients.matchAll({ includeUncontrolled: true })).length > 1) return;
  const names = await caches.keys();
  const older = names.slice(0, Math.max(0, names.indexOf(CACHE))).filter((name) => name.startsWith(PREFIX));
  await Promise.all(older.map((name) => caches.delete(name)));
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("message", (event) =>
  event.waitUntil(event.data === "take-over" ? worker.skipWaiting() : tidy()),
);
worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET") event.respondWith(respond(event.request));
});
