import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "@playwright/test";
import { listen } from "../../src/server/http/listen";
import { program, type Driver } from "./driver";

const ENTER = "\uE007";

async function freePort(): Promise<number> {
  const server = createServer();
  const port = await listen(server, "127.0.0.1", 0);
  await once(server.close(), "close");
  return port;
}

/** WebKitWebDriver on a display of its own. It, the display and the browser are one process group, and end together. */
async function startService(folder: string) {
  const driver = program("WEBKIT_DRIVER", ["WebKitWebDriver"], "webkit2gtk-driver");
  const xvfb = program("XVFB_RUN", ["xvfb-run"], "xvfb xauth");
  const port = await freePort();
  const child = spawn(
    xvfb,
    ["-a", "-s", "-screen 0 1600x1600x24 -nolisten tcp", driver, "--host=127.0.0.1", `--port=${port}`],
    {
      detached: true,
      stdio: "ignore",
      env: {
        ...process.env,
        HOME: folder,
        TMPDIR: folder,
        LANGUAGE: "en_GB",
        NO_AT_BRIDGE: "1",
        GSETTINGS_BACKEND: "memory",
      },
    },
  );
  /** False once the group is gone. */
  function signal(name: NodeJS.Signals | 0 = "SIGTERM"): boolean {
    try {
      return process.kill(-child.pid!, name);
    } catch {
      return false;
    }
  }
  const onExit = (): void => void signal();
  process.once("exit", onExit);
  return {
    async call<Value>(path: string, body?: object, method = body ? "POST" : "GET"): Promise<Value> {
      const request = { method, body: body && JSON.stringify(body), signal: AbortSignal.timeout(60_000) };
      const response = await fetch(`http://127.0.0.1:${port}/${path}`, request);
      const { value } = await response.json();
      if (!response.ok) throw new Error(`WebKit: ${path}: ${value.error} ${value.message}`);
      return value;
    },
    async stop() {
      process.off("exit", onExit);
      signal();
      for (let waits = 0; waits < 30 && signal(0); waits++) await sleep(100);
      signal("SIGKILL");
    },
  };
}

export async function startWebKit(folder: string): Promise<Driver> {
  const service = await startService(folder);
  let session: string;
  try {
    await expect(() => service.call("status"), "WebKitWebDriver starts").toPass({ timeout: 30_000 });
    // With no browser named, the driver starts its own MiniBrowser with --automation.
    ({ sessionId: session } = await service.call<{ sessionId: string }>("session", { capabilities: {} }));
  } catch (error) {
    await service.stop();
    throw error;
  }
  const call = <Value = void>(path: string, body?: object) => service.call<Value>(`session/${session}/${path}`, body);
  const evaluate: Driver["evaluate"] = (run, given) =>
    call("execute/sync", { script: `return (${String(run)})(arguments[0])`, args: [given ?? null] });
  const act = (type: string, actions: object[]) => call("actions", { actions: [{ id: type, type, actions }] });
  return {
    goto: (url) => call("url", { url }),
    reload: () => call("refresh", {}),
    evaluate,
    click: (x, y) =>
      act("pointer", [
        { type: "pointerMove", x, y },
        { type: "pointerDown", button: 0 },
        { type: "pointerUp", button: 0 },
      ]),
    async type(text) {
      const focus = await call<Record<string, string>>("element/active");
      await call(`element/${Object.values(focus)[0]}/value`, { text: text.replaceAll("\n", ENTER) });
    },
    async resize(width, height) {
      const frame = await evaluate(() => [outerWidth - innerWidth, outerHeight - innerHeight]);
      await call("window/rect", { width: width + frame[0], height: height + frame[1] });
    },
    screenshot: async () => Buffer.from(await call<string>("screenshot"), "base64"),
    close: () => service.stop(),
  };
}
