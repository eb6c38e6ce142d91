import { siteURL } from "./assets.ts";

let asked = false;

/** Installs the service worker, once. */
export async function workOffline() {
  if (asked) return;
  asked = true;
  try {
    await navigator.serviceWorker.register(new URL("service-worker.js", siteURL));
  } catch {
    // Without HTTPS, or in a sandboxed frame, the page works only online.
  }
}
