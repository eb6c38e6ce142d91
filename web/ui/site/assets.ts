/** The hashed paths of the wasm and the workers, from the site's root. The build fills it in. */
declare const ASSETS: Record<string, string>;

/** The site's root. Every bundle lies in its folder `assets/`. */
export const siteURL = new URL("..", import.meta.url);

/** The address of an asset, such as "engine.wasm". */
export function assetURL(name: string): URL {
  const path = ASSETS[name];
  if (!path) throw new Error(`no asset is named ${name}`);
  return new URL(path, siteURL);
}
