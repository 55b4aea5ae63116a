// The package's solve runs on the same pool and threads as the app's, and needs no pause between keystrokes.
import { fileURLToPath } from "node:url";
import type { CDPSession } from "@playwright/test";
import { expect, test } from "../fixtures";
import { serveApp } from "../server";
import { report } from "./figure";

/** Sends a command to a worker that the page's session has attached to. */
function tell(session: CDPSession, sessionId: string, method: string) {
  return new Promise<{ usedSize: number }>((resolve) => {
    session.on("Target.receivedMessageFromTarget", function hear({ message }) {
      const { id, result } = JSON.parse(message);
      if (!id) return;
      session.off("Target.receivedMessageFromTarget", hear);
      resolve(result);
    });
    void session.send("Target.sendMessageToTarget", { sessionId, message: JSON.stringify({ id: 1, method }) });
  });
}

/** Kilobytes in use once all garbage is collected, in the page and its workers. */
async function heap(session: CDPSession) {
  let bytes = 0;
  const { targetInfos } = await session.send("Target.getTargets");
  for (const { targetId } of targetInfos.filter(({ type }) => type === "worker")) {
    const { sessionId } = await session.send("Target.attachToTarget", { targetId, flatten: false });
    await tell(session, sessionId, "HeapProfiler.collectGarbage");
    bytes += (await tell(session, sessionId, "Runtime.getHeapUsage")).usedSize;
    await session.send("Target.detachFromTarget", { sessionId });
  }
  expect(bytes).toBeGreaterThan(0);
  await session.send("HeapProfiler.collectGarbage");
  return (bytes + (await session.send("Runtime.getHeapUsage")).usedSize) / 1000;
}

test("memory over many solves", async ({ page, context }) => {
  const library = await serveApp(fileURLToPath(new URL("../../dist/library", import.meta.url)));
  // The page takes the library's origin, so that nothing is fetched from another.
  context.removeAllListeners("request");
  await page.route(library.url, (route) => route.fulfill({ contentType: "text/html", body: "<title>Memory</title>" }));
  await page.goto(library.url);
  const solve = (times: number) =>
    page.evaluate(async (count) => {
      const sawplan = await import(new URL("browser.js", location.href).href);
      for (let at = 0; at < count; at++) {
        const pieces = [900, 1400, 2300].map((length) => ({ length: length + (at % 97), quantity: 3 }));
        await sawplan.solve({ stock: [{ length: 6000 }], pieces }, { seconds: 1, onPlan: () => undefined });
      }
    }, times);
  const session = await context.newCDPSession(page);
  // Compiled code settles first.
  await solve(1000);
  const before = await heap(session);
  await solve(1000);
  report("Heap of the page and its workers: growth over 1,000 solves", (await heap(session)) - before, "kB");
  library.stop();
});
