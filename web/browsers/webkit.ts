// WebKitGTK's MiniBrowser, over classic WebDriver. It has no headless mode, so it runs under Xvfb.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { type Launch, setting, viewport } from "./browser.ts";

const controlKey = "\uE009";
const stroke = (value: string) => [
  { type: "keyDown", value },
  { type: "keyUp", value },
];

export const launchWebKit: Launch = async (proxyPort) => {
  const proxy = `127.0.0.1:${proxyPort}`;
  const driver = await startDriver(`http://${proxy}`);
  const patience = 10 * 60_000;
  const alwaysMatch = {
    "webkitgtk:browserOptions": { binary: setting("RESIDUA_WEBKIT"), args: ["--automation"] },
    proxy: { proxyType: "manual", httpProxy: proxy, sslProxy: proxy },
    timeouts: { script: patience, pageLoad: patience },
  };
  const { sessionId } = await driver.post("session", { capabilities: { alwaysMatch } }).catch(async (error) => {
    await driver.stop();
    throw error;
  });
  const send = (command: string, body = {}) => driver.post(`session/${sessionId}/${command}`, body);
  const keys = (actions: object[]) => send("actions", { actions: [{ type: "key", id: "keyboard", actions }] });
  return {
    goto: (url) => send("url", { url }),
    reload: () => send("refresh"),
    evaluate: (script, argument) =>
      send("execute/sync", { script: `return (${script})(arguments[0])`, args: [argument] }),
    async click(selector) {
      const [id] = Object.values(await send("element", { using: "css selector", value: selector }));
      await send(`element/${id}/click`);
    },
    type: (text) => keys([...text].flatMap(stroke)),
    control: (key) =>
      keys([{ type: "keyDown", value: controlKey }, ...stroke(key), { type: "keyUp", value: controlKey }]),
    close: driver.stop,
  };
};

async function startDriver(proxy: string) {
  const [port, home] = [await freePort(), mkdtempSync(join(tmpdir(), "residua-webkit-"))];
  const screen = `--server-args=-screen 0 ${viewport.width}x${viewport.height}x24`;
  // The driver reaches the browser over loopback. The session's own proxy makes no such exception for pages.
  const proxied = { http_proxy: proxy, https_proxy: proxy, no_proxy: "127.0.0.1" };
  const child = spawn("xvfb-run", ["--auto-servernum", screen, "WebKitWebDriver", `--port=${port}`], {
    // A group of its own, so that the browser and the display end with it.
    detached: true,
    stdio: "ignore",
    env: { PATH: process.env.PATH, HOME: home, TMPDIR: home, LANG: "C.UTF-8", ...proxied },
  });
  const ended = once(child, "exit");
  const kill = () => child.pid && child.exitCode === null && process.kill(-child.pid);
  process.once("exit", kill);
  const url = `http://127.0.0.1:${port}/`;
  await expect(() => fetch(`${url}status`), "WebKitWebDriver starts").toPass({ timeout: 5 * 60_000 });
  return {
    async post(path: string, body: object) {
      const response = await fetch(url + path, { method: "POST", body: JSON.stringify(body) });
      const { value } = await response.json();
      if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
      return value;
    },
    async stop() {
      process.off("exit", kill);
      kill();
      await ended;
      rmSync(home, { recursive: true, force: true, maxRetries: 10 });
    },
  };
}

/** The driver cannot choose a port itself. */
async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}
