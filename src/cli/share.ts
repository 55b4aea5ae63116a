import { readFileSync } from "node:fs";
import { createSecureContext } from "node:tls";
import { parseArgs } from "node:util";
import { messageOf } from "../server/fault";
import { logToConsole as log } from "../server/log";
import { listPeople, ownerTicket, passwordTicket } from "../server/people/people";
import { startServer, type Options } from "../server/server";
import { noted } from "../server/sql/schema";
import { EXIT, print } from "./command";
import { existing, PLACE_FLAGS, placeOf, withBooks } from "./place";
import { DEFAULT_PORT, PORT_FLAG, portOf } from "./serve";

const FLAGS = {
  ...PLACE_FLAGS,
  ...PORT_FLAG,
  host: { type: "string", default: "127.0.0.1" },
  cert: { type: "string" },
  key: { type: "string" },
  url: { type: "string" },
  "behind-proxy": { type: "boolean" },
} as const;

function tlsOf({ cert, key }: { cert?: string; key?: string }): Options["tls"] {
  if (cert === undefined && key === undefined) return undefined;
  if (cert === undefined || key === undefined) throw new Error("Give both --cert and --key");
  try {
    const tls = { cert: readFileSync(cert), key: readFileSync(key) };
    createSecureContext(tls);
    return tls;
  } catch (error) {
    throw new Error(`--cert and --key must be the PEM files of a certificate and of its key: ${messageOf(error)}`);
  }
}

function urlOf(text: string | undefined): URL | undefined {
  if (text === undefined) return undefined;
  if (!/^https?:\/\/[^?#]+$/.test(text) || !URL.canParse(text))
    throw new Error(`--url must be an address such as https://saw.example.com, not "${text}"`);
  return new URL(text.replace(/\/?$/, "/"));
}

/** Runs until a signal stops it. */
export async function shareCommand(args: string[], app: string): Promise<number> {
  const { values } = parseArgs({ args, options: FLAGS });
  const { host, "behind-proxy": behindProxy } = values;
  if (host === "") throw new Error("--host must name an address, such as 0.0.0.0");
  const [place, port, tls, url] = [placeOf(values), portOf(values.port), tlsOf(values), urlOf(values.url)];
  // A log that cannot be written is no reason to stop selling.
  for (const output of [process.stdout, process.stderr])
    output.removeAllListeners("error").on("error", () => undefined);
  const server = await startServer({ place, host, port, tls, url, behindProxy, app, log });
  const stopped = new Promise<string>((resolve) =>
    ["SIGINT", "SIGTERM"].forEach((name) => process.once(name, resolve)),
  );
  const isExposed = server.address.startsWith("http:") && !["127.0.0.1", "::1", "localhost"].includes(host);
  const lines = [
    `sawplan is at ${server.address}`,
    `The books are in ${server.db.name}`,
    isExposed && "Without HTTPS, passwords cross the network unencrypted, and a tablet cannot work offline.",
    server.ownerLink && `Open this link to become the owner. It works once, for a day:\n${server.ownerLink}`,
  ];
  await print(lines.filter(Boolean).join("\n"));
  log(`Listening on ${host}, port ${server.port}`);
  log(`Stopping on ${await stopped}`);
  await server.close();
  log("Stopped");
  return EXIT.done;
}

/** The way back in: whoever can open the database can have a link. */
export async function ownerCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({ args, options: PLACE_FLAGS, allowPositionals: true });
  if (positionals.length > 1) throw new Error("Name one email address, or none: sawplan owner [EMAIL]");
  const email = positionals[0]?.toLowerCase();
  const text = await withBooks(existing(placeOf(values)), (db) =>
    db.write(async (sql) => {
      const address = (await noted(sql, "address")) ?? `http://localhost:${DEFAULT_PORT}/`;
      const owners = (await listPeople(sql)).filter(({ role }) => role === "owner");
      const known = owners.map((owner) => owner.email).join(", ") || "none";
      if (email === undefined) {
        const { link } = await ownerTicket(sql, address);
        return `The owners are: ${known}\nOpen this link to become one. It works once, for a day:\n${link}`;
      }
      const owner = owners.find((one) => one.email === email);
      if (!owner) throw new Error(`No owner has the address ${email}. The owners are: ${known}`);
      const { link } = await passwordTicket(sql, address, owner.id);
      return `Open this link to choose a new password. It works once, for a day:\n${link}`;
    }),
  );
  await print(text);
  return EXIT.done;
}
