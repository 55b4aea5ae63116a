import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from "vitest";
import { LIMITS, PROTOCOL, PROTOCOL_HEADER, REQUESTS } from "../../sync/protocol";
import { ROLES } from "../../workshop/roles";
import { browserAt, deviceOf, PASSWORD, testServer } from "../testing";

const app = mkdtempSync(join(tmpdir(), "sawplan-app-"));
let server, stranger;
const fault = (code) => expect.objectContaining({ code });
const codeIn = async (response) => (response.ok ? "ok" : (await response.json()).error.code);
let ahead = 0;
/** Stops the clock, later than it has ever been, so that each test has its own allowances. */
const wait = (ms) => vi.useFakeTimers({ toFake: ["Date"], now: vi.getRealSystemTime() + (ahead += ms) });

beforeAll(async () => {
  writeFileSync(join(app, "index.html"), "<head></head>");
  writeFileSync(join(app, "sw.js"), '[{url:"index.html",revision:"1"}]');
  mkdirSync(join(app, "assets"));
  writeFileSync(join(app, "assets/de-B1x_9.json"), '{"Saw":"Säge"}');
  server = await testServer({ app, behindProxy: true });
  stranger = browserAt(server.address);
});
afterEach(() => wait(61_000));
afterAll(() => server.close().then(() => rmSync(app, { recursive: true })));

const OPEN = ["session", "sign-in", "sign-out", "ticket", "join"];
const FOR_ALL = ["change-password", "enrol", "push", "pull", "changes"];
const POSTS = [...Object.keys(REQUESTS), "move-in", "backup"];

it("marks the app's page as shared, also for a browser that has the plain one", async () => {
  const text = async (path) => (await stranger.fetch(path)).text();
  for (const path of ["", "index.html?x"]) expect(await text(path)).toContain('<meta name="sawplan-shared"');
  expect(await text("sw.js")).not.toContain('revision:"1"');
  expect(await (await stranger.fetch("api/health")).json()).toEqual({ ok: true, protocol: PROTOCOL });
});

it("serves the app's catalogs", async () => {
  const response = await stranger.fetch("assets/de-B1x_9.json");
  expect([response.headers.get("content-type"), await response.json()]).toEqual(["application/json", { Saw: "Säge" }]);
});

it("refuses each asker in their own language, though their commands share one queue", async () => {
  const wanted = { en: /tablet\. Open it/, "fr-CA,en;q=0.8": /tablette/, de: /Öffnen Sie/, nl: /tablet\. Open it/ };
  const asking = [...Object.entries(wanted), ...Object.entries(wanted)].map(async ([language, words]) => {
    const device = await deviceOf(server.planner);
    const entries = Array.from({ length: 5 }, () => device.entry({ name: "takeWork", args: {} }));
    const body = JSON.stringify({ epoch: device.epoch, device: device.id, entries });
    const { receipts } = await (await server.planner.post("api/push", body, { "accept-language": language })).json();
    expect(receipts.map(({ message }) => message)).toEqual(entries.map(() => expect.stringMatching(words)));
  });
  await Promise.all(asking);
  const wrong = JSON.stringify({ email: "owner@example.com", password: "wrong" });
  const { error } = await (await stranger.post("api/sign-in", wrong, { "accept-language": "de" })).json();
  expect([error.message, server.lines.at(-1)]).toEqual([
    expect.stringContaining("Passwort"),
    expect.stringMatching(/A sign-in .* failed/),
  ]);
});

describe("every route", () => {
  it.each([...ROLES, "nobody"])("lets %s in only where the role may be", async (role) => {
    const browser = server[role] ?? stranger;
    for (const name of [...POSTS, "changes"]) {
      // No body is right, so nothing changes.
      const response = await (name === "changes" ? browser.fetch("api/changes") : browser.post(`api/${name}`, "["));
      const may = OPEN.includes(name) || role === "owner" || (role !== "nobody" && FOR_ALL.includes(name));
      const letIn = { changes: "ok", backup: "ok", "move-in": "refused" }[name] ?? "malformed";
      expect([name, await codeIn(response)]).toEqual([
        name,
        may ? letIn : role === "nobody" ? "unsigned" : "wrong-role",
      ]);
      if (response.ok) await response.body.cancel();
    }
  });

  it("refuses another origin and another version", async () => {
    const cases = [
      [{ origin: "http://other.example" }, "wrong-origin"],
      [{ origin: "null" }, "wrong-origin"],
      [{ "sec-fetch-site": "same-site" }, "wrong-origin"],
      [{ [PROTOCOL_HEADER]: "" }, "outdated"],
      [{ [PROTOCOL_HEADER]: String(PROTOCOL + 1) }, "server-outdated"],
    ];
    for (const name of POSTS)
      for (const [headers, code] of cases)
        expect(await codeIn(await server.owner.post(`api/${name}`, "{}", headers))).toBe(code);
    expect(await codeIn(await server.owner.post("api/people", "{}", { origin: new URL(server.address).origin }))).toBe(
      "ok",
    );
    expect(await codeIn(await stranger.post("api/auth/sign-up/email", "{}"))).toBe("not-found");
  });

  it("refuses a body that is too large, whether or not it says its length", async () => {
    const ask = (name, headers, body) =>
      new Promise((resolve, reject) => {
        const all = { [PROTOCOL_HEADER]: PROTOCOL, cookie: server.owner.cookie(), ...headers };
        const sending = request(`${server.address}api/${name}`, { method: "POST", headers: all, agent: false });
        sending.on("response", ({ statusCode }) => (sending.destroy(), resolve(statusCode))).on("error", reject);
        sending.write(body);
      });
    expect(await ask("invite", {}, " ".repeat(LIMITS.bodyBytes + 1))).toBe(413);
    expect(await ask("push", { "content-length": LIMITS.pushBytes + 1 }, "{")).toBe(413);
    expect(await ask("move-in", { "content-length": LIMITS.backupBytes + 1 }, "{")).toBe(413);
  });

  it("answers any checkpoint or entry with a refusal of its own", async () => {
    const device = await deviceOf(server.planner);
    const samples = (arbitrary) => fc.sample(arbitrary, { seed: 1, numRuns: 25 });
    for (const value of samples(fc.json())) {
      device.checkpoint = Buffer.from(value).toString("base64url").slice(0, 400);
      await expect(device.page()).rejects.toEqual(fault("malformed"));
    }
    const entries = samples(fc.jsonValue()).flatMap((value) => [
      device.entry({ name: "replanWork", args: value }),
      device.entry({ step: { action: value } }),
    ]);
    expect(new Set((await device.push(...entries)).map(({ code }) => code))).toEqual(new Set(["refused"]));
  });

  it("slows one caller down, and no other", async () => {
    const from = (address, name) =>
      stranger.post(`api/${name}`, '{"token":"x"}', { "x-forwarded-for": `a lie, ${address}` }).then(codeIn);
    for (let at = 0; at < LIMITS.failuresPerMinute; at++) expect(await from("192.0.2.1", "ticket")).toBe("bad-ticket");
    expect([await from("192.0.2.1", "join"), await from("192.0.2.2", "join")]).toEqual(["too-frequent", "bad-ticket"]);
    for (let at = 0; at < LIMITS.requestsPerSecond; at++) await from("192.0.2.3", "people");
    expect([await from("192.0.2.3", "people"), await from("192.0.2.4", "people")]).toEqual([
      "too-frequent",
      "unsigned",
    ]);
  });
});

describe("people", () => {
  it("join once by a link that is not stored, and sign in and out", async () => {
    const { token, link } = await server.owner.call("invite", { name: "Second agent", role: "agent" });
    expect(link).toBe(`${server.address}#/join/${token}`);
    expect(JSON.stringify(await server.db().read((sql) => sql.all("select * from tickets")))).not.toContain(token);
    const [browser, details] = [browserAt(server.address), { token, email: "Two@example.com", password: PASSWORD }];
    await expect(browser.call("join", { ...details, password: "short" })).rejects.toThrow("at least 10 characters");
    await expect(browser.call("join", { ...details, email: "AGENT@example.com" })).rejects.toThrow("already has");
    const tries = await Promise.allSettled([
      browser.call("join", { ...details, role: "owner" }),
      browser.call("join", details),
    ]);
    expect(tries.map(({ value, reason }) => value?.me.role ?? reason.code).sort((a, b) => a.localeCompare(b))).toEqual([
      "agent",
      "bad-ticket",
    ]);
    const cookie = browser.cookie();
    await browser.call("sign-out");
    expect((await fetch(`${server.address}api/changes`, { headers: { cookie } })).status).toBe(401);
    await expect(browser.call("sign-in", { ...details, password: "wrong" })).rejects.toEqual(fault("wrong-password"));
    const response = await browser.post("api/sign-in", JSON.stringify(details), {
      origin: server.address.replace("http", "https"),
    });
    expect(response.headers.get("set-cookie")).toMatch(/HttpOnly; SameSite=Lax; Secure$/);
    expect((await browser.call("session")).me).toMatchObject({ name: "Second agent", email: "two@example.com" });
  });

  it("lose their other sessions with a new password", async () => {
    const { token } = await server.owner.call("reset-password", { id: server.agent.me.id });
    const browser = browserAt(server.address);
    await browser.call("join", { token, password: "the second password" });
    expect((await server.agent.call("session")).me).toBeNull();
    const change = (current) => browser.call("change-password", { current, password: "the third password" });
    await expect(change(PASSWORD)).rejects.toEqual(fault("wrong-password"));
    await change("the second password");
    expect((await browser.call("session")).me).toEqual(server.agent.me);
  });

  it("have a new role at once, and always have an owner", async () => {
    const { owner, planner, saw } = server;
    for (const name of ["set-role", "remove-person"])
      await expect(owner.call(name, { id: owner.me.id, role: "agent" })).rejects.toThrow("needs an owner");
    await expect(owner.call("set-role", { id: saw.me.id, role: "owner" })).rejects.toThrow("only work at the saw");
    await owner.call("set-role", { id: planner.me.id, role: "owner" });
    const { token } = await planner.call("invite", { name: "A way back in", role: "owner" });
    await owner.call("set-role", { id: planner.me.id, role: "planner" });
    await expect(planner.call("people")).rejects.toEqual(fault("wrong-role"));
    await expect(stranger.call("ticket", { token })).rejects.toEqual(fault("bad-ticket"));
  });
});

describe("a tablet", () => {
  it("has ten minutes to use its code, unless that is withdrawn", async () => {
    const [first, second] = [
      await server.owner.call("pair-tablet", { name: "A" }),
      await server.owner.call("pair-tablet", { name: "B" }),
    ];
    await server.owner.call("withdraw-ticket", { id: second.id });
    expect((await server.owner.call("people")).tickets).toEqual([await stranger.call("ticket", first)]);
    wait(LIMITS.ticketMs.tablet);
    for (const { token } of [first, second])
      await expect(stranger.call("join", { token })).rejects.toEqual(fault("bad-ticket"));
  });

  it("stays signed in for years of use, hears of changes, and is cut off when it is revoked", async () => {
    for (const _ of [1, 2, 3]) {
      wait(300 * 86_400_000);
      for (const browser of [server.owner, server.saw]) expect((await browser.call("session")).me).toEqual(browser.me);
    }
    const stream = (await server.saw.fetch("api/changes")).body.pipeThrough(new TextDecoderStream()).getReader();
    const head = async () => JSON.parse((await stream.read()).value.slice("data:".length)).head;
    const before = await head();
    await (await deviceOf(server.owner)).send("createQuote", {});
    expect(await head()).toBeGreaterThan(before);
    // Every stream is looked over when a role is set, and this one must go on.
    await server.owner.call("set-role", { id: server.owner.me.id, role: "owner" });
    expect(await head()).toBeGreaterThan(before);
    await server.owner.call("remove-person", { id: server.saw.me.id });
    expect((await stream.read()).done).toBe(true);
    await expect(deviceOf(server.saw)).rejects.toEqual(fault("unsigned"));
  });
});
