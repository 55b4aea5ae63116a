import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { get, Server } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { serveCommand } from "./serve";

vi.mock("./command", async (original) => ({ ...(await original()), print: vi.fn() }));

const folder = mkdtempSync(join(tmpdir(), "sawplan-serve-"));
const app = join(folder, "app");
let server;

beforeAll(async () => {
  mkdirSync(app);
  writeFileSync(join(app, "index.html"), "the app");
  writeFileSync(join(folder, "beside.txt"), "not the app");
  const listen = vi.spyOn(Server.prototype, "listen");
  await serveCommand(["--port", "0"], app);
  [server] = listen.mock.contexts;
});

afterAll(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

/** Sends the path as written, where `fetch` would tidy it first. */
async function ask(path) {
  const { address: host, port } = server.address();
  const response = await new Promise((resolve, reject) => get({ host, port, path }, resolve).on("error", reject));
  return [response.statusCode, await text(response)];
}

it("listens on loopback alone", () => expect(server.address().address).toBe("127.0.0.1"));

it.each(["/../beside.txt", "/%2e%2e/beside.txt", "/..%2fbeside.txt", "/..\\beside.txt", "/%", "/%00"])(
  "has nothing at %s, and goes on serving the app",
  async (path) => {
    expect(await ask(path)).toEqual([404, ""]);
    expect(await ask("/")).toEqual([200, "the app"]);
  },
);

it("says when the port is taken or the app is not built", async () => {
  const { port } = server.address();
  await expect(serveCommand(["--port", String(port)], app)).rejects.toThrow(`Port ${port} is in use`);
  await expect(serveCommand(["--port", "0"], folder)).rejects.toThrow("The app is not built");
});
