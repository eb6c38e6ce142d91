// A plain static host that knows nothing of the site: no compression, no special headers, and a sub-path.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

const prefix = "/courses/pl/";

const types: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".txt": "text/plain",
};

export interface Host {
  url: string;
  /** The folder being served. Set it to deploy another. */
  root: string;
  /** While it is set, every request fails in this way. */
  fault?: "dropped" | "stalled" | "half sent" | "unavailable";
  dropConnections(): void;
  close(): Promise<void>;
}

/** Serves a folder on loopback, on a free port unless one is given. */
export async function startHost(root: string, port = 0): Promise<Host> {
  const server = createServer(async (request, response) => {
    if (host.fault === "dropped") return request.destroy();
    if (host.fault === "stalled") return;
    if (host.fault === "half sent") return response.writeHead(200, { "Content-Type": "text/javascript" }).write(" ");
    if (host.fault === "unavailable") return response.writeHead(503).end("unavailable");
    const path = new URL(request.url ?? "", host.url).pathname.replace(/\/$/, "/index.html");
    const file = join(host.root, path.slice(prefix.length));
    const content = path.startsWith(prefix) && (await readFile(file).catch(() => undefined));
    if (content) response.writeHead(200, { "Content-Type": types[extname(file)] ?? "application/octet-stream" });
    else response.writeHead(404);
    return response.end(content || "not found");
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const host: Host = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${prefix}`,
    root,
    dropConnections: () => server.closeAllConnections(),
    async close() {
      server.closeAllConnections();
      await new Promise((done) => server.close(done));
    },
  };
  return host;
}
