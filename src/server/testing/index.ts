import { setTimeout as sleep } from "node:timers/promises";
import { startServer } from "../server";
import { browserAt, deviceOf } from "./device";
import { emptyPlace } from "./place";

export { browserAt, deviceOf };
export const PASSWORD = "a long enough password";

/**
 * A server on loopback, with a signed-in browser for each role. `owner` is NAME@example.com with `PASSWORD`, and so is
 * anyone that `add(role, NAME)` makes; `saw` is a tablet. `options` are those of `startServer`, such as `app`.
 */
export async function testServer({ roles = ["planner", "agent", "saw"], ...options } = {}) {
  const { place, drop } = await emptyPlace();
  const lines = [];
  const start = (port) => startServer({ place, host: "127.0.0.1", port, log: (line) => lines.push(line), ...options });
  let running = await start(0);
  const address = `http://127.0.0.1:${running.port}/`;

  async function enter(token, name) {
    const browser = browserAt(address);
    const joining = browser.call("join", { token, name, email: `${name}@example.com`, password: PASSWORD });
    const { me } = await joining.catch((error) => Promise.reject(new Error(lines.join("\n"), { cause: error })));
    return Object.assign(browser, { me });
  }

  const server = {
    address,
    place,
    lines,
    db: () => running.db,
    owner: await enter(running.ownerLink.split("/").at(-1), "owner"),
    add: async (role, name = role) =>
      enter((await server.owner.call(role === "saw" ? "pair-tablet" : "invite", { name, role })).token, name),
    /** It leaves `fetch` a moment to see that its connections have ended. */
    stop: () => running.close().then(() => sleep(50)),
    /** After `stop`, on the same port. */
    start: async () => void (running = await start(running.port)),
    close: () => running.close().finally(drop),
  };
  for (const role of roles) server[role] = await server.add(role);
  return server;
}
