import { createServer, type RequestListener } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { hostname } from "node:os";
import { getRequestListener } from "@hono/node-server";
import { SHARED_META } from "../sync/protocol";
import { keepDailyBackups } from "./backup/daily";
import { beginEra, openBooks, type Place } from "./books/open";
import { apiOf, type Front } from "./http/api";
import { markedAppFiles } from "./http/app-files";
import { watchChanges } from "./http/changes";
import { inLanguageOf } from "./http/language";
import { newLimits } from "./http/limits";
import { listen } from "./http/listen";
import type { Log } from "./log";
import { authOn } from "./people/auth";
import { hasOwner, ownerTicket } from "./people/people";
import type { Database } from "./sql/database";
import { note } from "./sql/schema";

export interface Options extends Front {
  place: Place;
  host: string;
  port: number;
  /** The folder of the built app. Without it only the books are served. */
  app?: string;
  /** Both as PEM. */
  tls?: { cert: Buffer; key: Buffer };
  log: Log;
}

export interface Running {
  db: Database;
  port: number;
  address: string;
  /** Makes the owner, if there is none yet. */
  ownerLink: string | null;
  /** Lets requests end, for a few seconds at most. */
  close: () => Promise<void>;
}

const GRACE_MS = 5000;

function shownHost(host: string): string {
  if (host === "127.0.0.1") return "localhost";
  return ["0.0.0.0", "::"].includes(host) ? hostname() : host.includes(":") ? `[${host}]` : host;
}

export async function startServer(options: Options): Promise<Running> {
  const { place, host, tls, log } = options;
  const files = options.app === undefined ? undefined : markedAppFiles(options.app, SHARED_META);
  const server = tls ? createSecureServer(tls) : createServer();
  // Longer than a proxy's, which would otherwise send a request down a connection that is just being closed.
  server.keepAliveTimeout = 125_000;
  const db = await openBooks(place, log);
  const changes = watchChanges(db);
  let stopBackups = async (): Promise<void> => undefined;

  async function close(): Promise<void> {
    const closed = new Promise((resolve) => server.close(resolve));
    changes.close();
    const timers = [
      setInterval(() => server.closeIdleConnections(), 20),
      setTimeout(() => server.closeAllConnections(), GRACE_MS),
    ];
    await Promise.all([closed, stopBackups()]);
    timers.forEach(clearTimeout);
    await db.close();
  }

  try {
    await db.write(beginEra);
    const app = apiOf({ db, log, changes, auth: await authOn(db), limits: newLimits() }, options);
    const api = getRequestListener(app.fetch, { overrideGlobalObjects: false });
    const answer: RequestListener = (request, response) =>
      files && !request.url!.startsWith("/api/")
        ? files(request, response)
        : void inLanguageOf(request, () => api(request, response));
    const port = await listen(server.on("request", answer), host, options.port);
    const address = options.url?.href ?? `${tls ? "https" : "http"}://${shownHost(host)}:${port}/`;
    const ownerLink = await db.write(async (sql) => {
      await note(sql, "address", address);
      return (await hasOwner(sql)) ? null : (await ownerTicket(sql, address)).link;
    });
    if ("data" in place) stopBackups = keepDailyBackups(db, place.data, log);
    return { db, port, address, ownerLink, close };
  } catch (error) {
    await close();
    throw error;
  }
}
