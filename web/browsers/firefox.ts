// Firefox, over WebDriver BiDi.
import puppeteer from "puppeteer-core";
import { type Launch, setting, viewport } from "./browser.ts";

export const launchFirefox: Launch = async (proxyPort) => {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: setting("RESIDUA_FIREFOX"),
    defaultViewport: viewport,
    // The test's own limit is the only one.
    timeout: 0,
    protocolTimeout: 0,
    extraPrefsFirefox: {
      "network.proxy.type": 1,
      "network.proxy.http": "127.0.0.1",
      "network.proxy.http_port": proxyPort,
      "network.proxy.ssl": "127.0.0.1",
      "network.proxy.ssl_port": proxyPort,
      "network.proxy.allow_hijacking_localhost": true,
      "network.proxy.testing_localhost_is_secure_when_hijacked": true,
      // Some of its services would go round a proxy that refuses them.
      "network.proxy.allow_bypass": false,
      "network.proxy.failover_direct": false,
      "network.dns.forceResolve": "127.0.0.1",
      "network.trr.mode": 5,
    },
  });
  const page = await browser.newPage();
  page.setDefaultTimeout(0);
  return {
    goto: async (url) => void (await page.goto(url)),
    reload: async () => void (await page.reload()),
    evaluate: (script, argument) => page.evaluate(`(${script})(${JSON.stringify(argument)})`) as Promise<never>,
    click: (selector) => page.click(selector),
    type: (text) => page.keyboard.type(text),
    async control(key) {
      await page.keyboard.down("Control");
      await page.keyboard.press(key);
      await page.keyboard.up("Control");
    },
    close: () => browser.close(),
  };
};
