// Keeps the site working offline. It answers only for the files that the build lists, and stores nothing else.
//
// Old and new files cannot mix, since a page names every other file by its hash. What remains is to keep
// each version whole: a cache holds one version of the site, and is deleted only once no tab can need it.
export {};

declare const self: ServiceWorkerGlobalScope;

/** The build fills this in: a hash of the site, and the path of each file. A page's path is its folder's. */
declare const RELEASE: { version: string; files: string[] };

/** How long the host may take over a page, in milliseconds, before the stored one is shown. */
const patience = 3000;

const { scope } = self.registration;
const cachePrefix = `residua ${scope} `;
const cacheName = cachePrefix + RELEASE.version;
const listed = new Set(RELEASE.files);

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  const { origin, pathname, search } = new URL(request.url);
  const address = origin + pathname;
  if (request.method !== "GET" || !address.startsWith(scope)) return;
  const path = address.slice(scope.length).replace(/(^|\/)index\.html$/, "$1");
  const visit = request.mode === "navigate";
  if (visit) event.waitUntil(leaveIfGone());
  // A link to a page may carry a query, which means nothing to us. Any other query is someone else's.
  if (!listed.has(path) || (search && !visit)) return;
  event.respondWith(isAsset(path) ? storedFirst(request, path) : hostFirst(request, path));
});

const isAsset = (path: string) => path.startsWith("assets/");

const stored = (path: string) => caches.match(scope + path, { cacheName, ignoreVary: true });

async function install() {
  const cache = await caches.open(cacheName);
  const store = async (path: string) => {
    const response = await fetch(scope + path, { cache: isAsset(path) ? "default" : "no-cache" });
    if (!(await belongs(path, response.clone()))) throw new Error(`${path} is not of this version of the site`);
    await cache.put(scope + path, response);
  };
  await Promise.all(RELEASE.files.map(store));
}

/** While the site is being replaced, a file may be missing, or be a page that names other assets than ours. */
async function belongs(path: string, response: Response): Promise<boolean> {
  const isPage = /(^|\/)$/.test(path);
  if (!response.ok || isPage !== Boolean(response.headers.get("Content-Type")?.includes("html"))) return false;
  if (!isPage) return true;
  const named = (await response.text()).match(/\bassets\/[\w.-]+/g);
  return named?.every((asset) => listed.has(asset)) ?? false;
}

async function activate() {
  await deleteCaches((name) => name !== cacheName);
  await self.clients.claim();
}

async function deleteCaches(unwanted: (name: string) => boolean) {
  const names = (await caches.keys()).filter((name) => name.startsWith(cachePrefix) && unwanted(name));
  await Promise.all(names.map((name) => caches.delete(name)));
}

/** The site is gone if its host is well, and has no script at this one's address. Browsers never conclude that. */
async function leaveIfGone() {
  const response = await fetch(self.location.href, { cache: "no-store", redirect: "manual" }).catch(() => undefined);
  if (!response) return;
  const isScript = /(java|ecma)script/.test(response.headers.get("Content-Type") ?? "");
  if (response.ok ? isScript : ![404, 410].includes(response.status)) return;
  await deleteCaches(() => true);
  await self.registration.unregister();
}

async function storedFirst(request: Request, path: string): Promise<Response> {
  return (await stored(path)) ?? fetch(request);
}

/** The host has the last word on a page, unless it is out of reach, failing or stalled. */
async function hostFirst(request: Request, path: string): Promise<Response> {
  const coming = fetch(request, { cache: "no-cache" });
  const whole = coming.then(async (response) => {
    await response.clone().arrayBuffer();
    return response.status < 500 && response.status !== 429 ? response : undefined;
  });
  const stalled = new Promise<undefined>((resolve) => setTimeout(resolve, patience));
  return (await Promise.race([whole.catch(() => undefined), stalled])) ?? (await stored(path)) ?? coming;
}
