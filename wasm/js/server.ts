// A server for the built site.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import { extname, join, posix } from "node:path";
import { gzipSync } from "node:zlib";
import Negotiator from "negotiator";

const mediaTypes: Record<string, string> = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/** A file in one encoding, with its ETag. */
interface Entity {
  content: Buffer;
  tag: string;
}

interface Resource extends Entity {
  gzipped?: Entity;
}

/** Reads the site once, so that no request ever names a file on the disk. */
function load(folder: string, path = "/"): [string, Resource][] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry): [string, Resource][] => {
    const file = join(folder, entry.name);
    if (entry.isDirectory()) return load(file, `${path}${entry.name}/`);
    return entry.isFile() ? [[path + entry.name, entity(readFileSync(file))]] : [];
  });
}

/** The file that a request's path names, or "" if the path is malformed. */
function fileOf(path: string): string {
  try {
    return decodeURIComponent(path).replace(/\/$/, "/index.html");
  } catch {
    return "";
  }
}

function entity(content: Buffer): Entity {
  return { content, tag: `"${createHash("sha256").update(content).digest("hex").slice(0, 24)}"` };
}

function isKnown(tag: string, ifNoneMatch = ""): boolean {
  return ifNoneMatch.split(",").some((known) => ["*", tag, `W/${tag}`].includes(known.trim()));
}

export function siteServer(folder: string): Server {
  const site = new Map(load(folder));
  return createServer((request, response) => {
    const { method, url = "/", headers } = request;
    if (method !== "GET" && method !== "HEAD") return response.writeHead(405, { Allow: "GET, HEAD" }).end();
    const [path = ""] = url.split("?");
    const file = fileOf(path);
    // A page's links are relative to its folder.
    if (file && site.has(`${file}/index.html`)) {
      return response.writeHead(301, { Location: `${posix.basename(path)}/${url.slice(path.length)}` }).end();
    }
    const resource = site.get(file);
    if (!resource) return response.writeHead(404, { "Content-Type": "text/plain" }).end("not found\n");
    const gzip = new Negotiator(request).encoding(["gzip", "identity"]) === "gzip";
    if (gzip) resource.gzipped ??= entity(gzipSync(resource.content));
    const { content, tag } = (gzip && resource.gzipped) || resource;
    const caching = {
      "Cache-Control": file.startsWith("/assets/") ? "max-age=31536000, immutable" : "no-cache",
      ETag: tag,
      Vary: "Accept-Encoding",
    };
    if (isKnown(tag, headers["if-none-match"])) return response.writeHead(304, caching).end();
    response.writeHead(200, {
      ...caching,
      "Content-Type": mediaTypes[extname(file)] ?? "text/plain; charset=utf-8",
      "Content-Length": content.length,
      "X-Content-Type-Options": "nosniff",
      ...(gzip && { "Content-Encoding": "gzip" }),
    });
    return response.end(content);
  });
}
