// Browsers call their makers' servers unasked, so these have one way out: a proxy that leads to the site alone.
import { once } from "node:events";
import { createServer, get } from "node:http";
import type { AddressInfo } from "node:net";

export async function startGate(site: string) {
  const passed: string[] = [];
  // With no listener for CONNECT, Node closes every tunnel.
  const server = createServer(({ url = "" }, response) => {
    if (!url.startsWith(site)) return response.writeHead(403).end();
    passed.push(url);
    return get(url, { agent: false }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers)),
    ).on("error", () => response.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    port: (server.address() as AddressInfo).port,
    passed,
    close: () => server.close().closeAllConnections(),
  };
}
