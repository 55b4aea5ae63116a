import { join } from "node:path";
import { launch } from "puppeteer-core";
import { program, type Driver } from "./driver";

/** Puppeteer's profile has updates, telemetry and safe browsing off. These end the rest of what calls home. */
const QUIET = {
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disablePrefetch": true,
  "network.dns.disabled": true,
  "network.prefetch-next": false,
  "network.trr.mode": 5,
  "browser.region.update.enabled": false,
  "browser.region.network.url": "",
  "dom.push.connection.enabled": false,
  "app.normandy.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
};

export async function startFirefox(folder: string): Promise<Driver> {
  const downloads = join(folder, "downloads");
  const browser = await launch({
    browser: "firefox",
    executablePath: program("FIREFOX", ["firefox-esr", "firefox"], "firefox-esr"),
    env: { ...process.env, HOME: folder },
    timeout: 90_000,
    extraPrefsFirefox: {
      ...QUIET,
      "intl.accept_languages": "en-GB",
      "browser.download.folderList": 2,
      "browser.download.dir": downloads,
      "browser.download.alwaysOpenPanel": false,
      "pdfjs.disabled": true,
    },
  });
  const page = await browser.newPage();
  return {
    goto: (url) => page.goto(url),
    reload: () => page.reload(),
    evaluate: (run, given) => page.evaluate(`(${String(run)})(${JSON.stringify(given ?? null)})`) as Promise<never>,
    click: (x, y) => page.mouse.click(x, y),
    type: (text) => page.keyboard.type(text),
    resize: (width, height) => page.setViewport({ width, height }),
    screenshot: () => page.screenshot(),
    downloads,
    close: () => browser.close(),
  };
}
