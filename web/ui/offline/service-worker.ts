// Keeps the playground working offline.
//
// Old and new files cannot mix, since a page names every other file by its hash. What remains is to keep
// each version whole: a cache holds one version's playground, and is deleted only once no tab can need it.
export {};

declare const self: ServiceWorkerGlobalScope;

/** The build fills this in: a hash of the site, the playground's files, and the one that its page names. */
declare const RELEASE: { version: string; assets: string[]; script: string };

const { scope } = self.registration;
const cachePrefix = `residua ${scope} `;
const cacheName = cachePrefix + RELEASE.version;

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { method, url } = event.request;
  if (method !== "GET" || !url.startsWith(scope)) return;
  event.respondWith(url.startsWith(`${scope}assets/`) ? cacheFirst(event) : networkFirst(event));
});

async function install() {
  const page = await fetch(scope, { cache: "no-cache" });
  if (!(await page.clone().text()).includes(RELEASE.script)) throw new Error("the site is being replaced");
  const cache = await caches.open(cacheName);
  await cache.addAll(RELEASE.assets);
  await cache.put(scope, page);
}

async function activate() {
  const old = (await caches.keys()).filter((name) => name.startsWith(cachePrefix) && name !== cacheName);
  await Promise.all(old.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function cacheFirst(event: FetchEvent): Promise<Response> {
  const cached = await caches.match(event.request.url, { ignoreVary: true });
  return cached ?? keep(event, event.request.url, await fetch(event.request));
}

async function networkFirst(event: FetchEvent): Promise<Response> {
  const address = event.request.url.replace(/(index\.html)?([?#].*)?$/, "");
  try {
    const response = await fetch(event.request, { cache: "no-cache" });
    // The cached playground must remain the one whose files are all here.
    return address === scope ? response : keep(event, address, response);
  } catch {
    return (await caches.match(address, { cacheName, ignoreVary: true })) ?? Response.error();
  }
}

function keep(event: FetchEvent, address: string, response: Response): Response {
  if (response.status === 200) {
    const copy = response.clone();
    event.waitUntil(caches.open(cacheName).then((cache) => cache.put(address, copy)));
  }
  return response;
}
