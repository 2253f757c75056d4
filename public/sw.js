// Keeps one whole release in a cache, and serves it with or without a network.

/**
 * Filled in by scripts/site/finish.js: the release's name, and each file's SHA-256.
 * @type {{ name: string, files: Record<string, string> }}
 */
const RELEASE = { name: "", files: {} };

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const SCOPE = worker.registration.scope;
// Several copies of the site may share an origin.
const PREFIX = `harned ${SCOPE} `;
const CACHE = PREFIX + RELEASE.name;
// Hosts redirect index.html to its folder, and a redirect cannot be served from a cache.
const PAGE = "./";
const FILES = [PAGE, ...Object.keys(RELEASE.files)];

/**
 * Whether the response is this release's file, and all of it.
 * @param {string} file
 * @param {Response | undefined} response
 * @returns {Promise<boolean>}
 */
async function isSound(file, response) {
  if (!response?.ok) return false;

  // Some hosts add lines of their own to a page, so it has no hash.
  if (file === PAGE) {
    const page = await response.clone().text();
    return page.includes(RELEASE.name) && page.includes("</html>");
  }

  const digest = await crypto.subtle.digest("SHA-256", await response.clone().arrayBuffer());
  return btoa(String.fromCharCode(...new Uint8Array(digest))) === RELEASE.files[file];
}

/**
 * Fetches a file into the cache, unless a sound copy is there. Fails if the host has none.
 * @param {string} file
 * @returns {Promise<void>}
 */
async function ensure(file) {
  const cache = await caches.open(CACHE);
  if (await isSound(file, await cache.match(file))) return;
  await cache.delete(file);

  // Some addresses are the same in every release, so the HTTP cache may hold an older file.
  const response = await fetch(file, { cache: "no-cache" });
  if (!(await isSound(file, response))) throw new Error(`The host's ${file} is not this release's.`);
  await cache.put(file, response);
}

/** @returns {Promise<boolean>} Whether the cache now holds the whole release. */
async function fill() {
  const outcomes = await Promise.allSettled(FILES.map(ensure));
  return outcomes.every((outcome) => outcome.status === "fulfilled");
}

/** A failed installation is tried again at the next visit. @returns {Promise<void>} */
async function install() {
  if (await fill()) return;
  await caches.delete(CACHE);
  throw new Error("The host is between two releases.");
}

/**
 * The request's address within the site, as the release names its files.
 * @param {Request} request
 * @returns {string}
 */
function fileOf(request) {
  const address = new URL(request.url);
  const path = address.origin + address.pathname;
  if (path === SCOPE || path === `${SCOPE}index.html`) return PAGE;
  return path.startsWith(SCOPE) ? path.slice(SCOPE.length) : path;
}

/**
 * @param {FetchEvent} event
 * @returns {Promise<Response>}
 */
async function respond(event) {
  const file = fileOf(event.request);
  // A page of an older release may still be open, and finds its own workers in the older cache.
  if (!FILES.includes(file)) return (await caches.match(file)) ?? fetch(event.request);

  // The browser may clear the cache and leave this worker, so each visit and each miss mends it.
  const cached = await caches.match(file, { cacheName: CACHE });
  if (!cached || file === PAGE) event.waitUntil(fill());
  return cached ?? fetch(event.request);
}

/** Other releases go once a single page, freshly opened, is all that is left. @returns {Promise<void>} */
async function tidy() {
  const pages = await worker.clients.matchAll({ includeUncontrolled: true });
  const names = await caches.keys();
  if (pages.length > 1 || worker.registration.installing || worker.registration.waiting) return;

  const others = names.filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(others.map((name) => caches.delete(name)));
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("message", (event) =>
  event.waitUntil(event.data === "take-over" ? worker.skipWaiting() : tidy()),
);
worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET") event.respondWith(respond(event));
});
