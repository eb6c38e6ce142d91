// A server for the built site.
import { readdirSync, readFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import { extname, join, posix } from "node:path";
import { gzipSync } from "node:zlib";

const mediaTypes: Record<string, string> = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

interface Resource {
  content: Buffer;
  gzipped?: Buffer;
}

/** Reads the site once, so that no request ever names a file on the disk. */
function load(folder: string, path = "/"): [string, Resource][] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry): [string, Resource][] => {
    const file = join(folder, entry.name);
    if (entry.isDirectory()) return load(file, `${path}${entry.name}/`);
    return entry.isFile() ? [[path + entry.name, { content: readFileSync(file) }]] : [];
  });
}

export function siteServer(folder: string): Server {
  const site = new Map(load(folder));
  return createServer(({ method, url = "/", headers }, response) => {
    if (method !== "GET" && method !== "HEAD") return response.writeHead(405, { Allow: "GET, HEAD" }).end();
    const path = url.replace(/\?.*/, "").replace(/\/$/, "/index.html");
    // A page's links are relative to its folder.
    if (site.has(`${path}/index.html`)) return response.writeHead(301, { Location: `${posix.basename(path)}/` }).end();
    const resource = site.get(path);
    if (!resource) return response.writeHead(404, { "Content-Type": "text/plain" }).end("not found\n");
    const gzip = headers["accept-encoding"]?.includes("gzip");
    if (gzip) resource.gzipped ??= gzipSync(resource.content);
    response.writeHead(200, {
      "Content-Type": mediaTypes[extname(path)] ?? "text/plain; charset=utf-8",
      "X-Content-Type-Options": "nosniff",
      "Cache-Control": path.startsWith("/assets/") ? "max-age=31536000, immutable" : "no-cache",
      Vary: "Accept-Encoding",
      ...(gzip && { "Content-Encoding": "gzip" }),
    });
    return response.end(gzip ? resource.gzipped : resource.content);
  });
}
