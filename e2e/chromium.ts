import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The Chromium named in CHROMIUM, else one on the PATH, else on Linux the packaged one. Undefined is Playwright's own. */
export async function findChromium() {
  if (process.env.CHROMIUM) return process.env.CHROMIUM;
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
    .find((path) => existsSync(path));
  if (onPath || process.platform !== "linux") return onPath;
  const { default: packaged } = await import("@sparticuz/chromium");
  return packaged.executablePath();
}
