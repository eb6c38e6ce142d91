#!/usr/bin/env node
// The command residua-playground.
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { version } from "../../package.json";
import { siteServer } from "./server.ts";

const defaultAddress = "127.0.0.1:8080";

const usage = `usage: residua-playground [--addr HOST:PORT]

Serve the Residua playground until interrupted.

  --addr HOST:PORT  where to listen (default ${defaultAddress}); port 0 takes a free one
  --help            print this text
  --version         print the version`;

const exitFailed = 1;
const exitBadUsage = 2;

function fail(code: number, message: string): never {
  console.error(`residua-playground: ${message}${code === exitBadUsage ? `\n\n${usage}` : ""}`);
  process.exit(code);
}

function readFlags() {
  try {
    return parseArgs({
      options: { addr: { type: "string" }, help: { type: "boolean", short: "h" }, version: { type: "boolean" } },
    }).values;
  } catch (error) {
    return fail(exitBadUsage, (error as Error).message);
  }
}

/** An address without a host is on loopback: only a host that is asked for by name opens the site to others. */
function readAddress(address: string) {
  const [, ipv6, name, port] = /^(?:\[(.+)\]|([^:]*)):(\d+)$/.exec(address) ?? [];
  if (!port || Number(port) > 65535) {
    fail(exitBadUsage, `--addr takes HOST:PORT, as in ${defaultAddress}, but was given ${JSON.stringify(address)}`);
  }
  return { host: ipv6 || name || "127.0.0.1", port: Number(port) };
}

async function serve(address: string) {
  const server = siteServer(fileURLToPath(new URL("../dist", import.meta.url)));
  await once(server.listen(readAddress(address)), "listening").catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === "EADDRINUSE" ? "it is in use; choose another with --addr" : error.message;
    fail(exitFailed, `cannot listen on ${address}: ${cause}`);
  });
  const { address: host, family, port } = server.address() as AddressInfo;
  console.log(`serving http://${family === "IPv6" ? `[${host}]` : host}:${port}/`);
}

const flags = readFlags();
if (flags.help) console.log(usage);
else if (flags.version) console.log(`residua-playground ${version}`);
else await serve(flags.addr ?? defaultAddress);
