// A server process on loopback, with its owner signed in.
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { BIN, serve, type Served } from "../../server/testing/process";
import { readBackup, type Backup } from "../../storage/backup-file";
import { apiAt, type Api } from "../../sync/api";
import { PATHS } from "../../sync/protocol";
import type { Role } from "../../workshop/roles";
import type { Setting } from "./case";

/** Someone who is signed in. */
export interface Login {
  url: string;
  cookie: string;
  fetch: typeof fetch;
  api: Api;
}

export interface Site {
  data: string;
  server: Served;
  owner: Login;
  add(role: Role): Promise<Login>;
  /** On the same port, once it has stopped. */
  start(): Promise<void>;
  /** The server's books, which must pass the checks of a backup. */
  books(): Promise<Backup>;
}

export async function sawplan(...args: string[]): Promise<string> {
  const running = promisify(execFile)(process.execPath, [BIN, ...args], { maxBuffer: 100_000_000 });
  const kill = (): void => void running.child.kill("SIGKILL");
  process.once("exit", kill);
  return (await running.finally(() => process.off("exit", kill))).stdout;
}

async function enter(url: string, token: string, name: string): Promise<Login> {
  let cookie = "";
  const send: typeof fetch = async (address, request) => {
    const response = await fetch(address, {
      ...request,
      headers: { ...(request?.headers as Record<string, string>), cookie },
    });
    cookie = response.headers.getSetCookie()[0]?.split(";")[0] ?? cookie;
    return response;
  };
  const api = apiAt(url, send);
  await api.call("join", { token, name, email: `${name}@example.com`, password: crypto.randomUUID() });
  return { url, cookie, fetch: send, api };
}

export async function openSite({ folder, after }: Setting, data = folder()): Promise<Site> {
  const server = await serve(["--data", data]);
  let people = 0;
  const site: Site = {
    data,
    server,
    owner: await enter(server.address, server.token!, "owner"),
    async add(role) {
      const name = `${role}-${++people}`;
      const { api } = site.owner;
      const { token } = await (role === "saw" ? api.call("pair-tablet", { name }) : api.call("invite", { name, role }));
      return enter(server.address, token, name);
    },
    start: async () => void (site.server = await serve(["--data", data], server.port)),
    books: async () => readBackup(await site.owner.api.post(PATHS.backup, "")),
  };
  after(() => site.server.stop("SIGKILL"));
  return site;
}

/** One after the other, as so many tries at once from one address would be refused. */
export async function addAll(site: Site, roles: Role[]): Promise<Login[]> {
  const logins: Login[] = [];
  for (const role of roles) logins.push(await site.add(role));
  return logins;
}
