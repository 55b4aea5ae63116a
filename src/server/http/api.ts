import type { HttpBindings } from "@hono/node-server";
import { RESPONSE_ALREADY_SENT } from "@hono/node-server/utils/response";
import { Hono, type Context } from "hono";
import { fileName } from "../../storage/envelope";
import {
  ERRORS,
  LIMITS,
  PATHS,
  PROTOCOL,
  REQUESTS,
  type ErrorBody,
  type Person,
  type RouteName,
} from "../../sync/protocol";
import { t } from "../../words/t";
import { Refusal } from "../../workshop/refusal";
import { OWNER, ROLES, type Role } from "../../workshop/roles";
import { withSpareFile } from "../backup/files";
import { restoreFile } from "../backup/restore";
import { writeBackup } from "../backup/write";
import { headIn } from "../books/store";
import { codeOf, diskFull, Fault, messageOf } from "../fault";
import { bodyOf, chunksOf, refuseOtherOrigins, refuseOtherVersions } from "./request";
import { ROUTES, sessionOf, type Call, type Route, type Services } from "./routes";

export interface Front {
  /** The address at which people reach the app, where that is not the one that is listened on. */
  url?: URL;
  /** A reverse proxy adds each caller's address to `X-Forwarded-For`. */
  behindProxy?: boolean;
}

type Asked = Context<{ Bindings: HttpBindings }>;

function faultOf(error: unknown): Fault {
  if (error instanceof Fault) return error;
  if (error instanceof Refusal) return new Fault("refused", error.message);
  if (["ENOSPC", "EDQUOT", "EFBIG"].includes(codeOf(error))) return diskFull(error);
  return new Fault("failed", t("The server could not do this. Its log says why."), { cause: error });
}

export function apiOf(services: Services, { url, behindProxy }: Front): Hono<{ Bindings: HttpBindings }> {
  const { db, auth, log, limits, changes } = services;
  const app = new Hono<{ Bindings: HttpBindings }>();

  function callOf(asked: Asked): Call {
    const { headers, socket } = asked.env.incoming;
    const forwarded = behindProxy ? asked.req.header("x-forwarded-for")?.split(",").at(-1)?.trim() : undefined;
    const origin = headers.origin ?? ("encrypted" in socket ? `https://${headers.host}` : `http://${headers.host}`);
    return {
      ...services,
      headers: new Headers({ cookie: headers.cookie ?? "" }),
      from: forwarded ?? socket.remoteAddress ?? "",
      address: url?.href ?? `${origin}/`,
      setCookies(cookies) {
        const secure = origin.startsWith("https:") ? "; Secure" : "";
        for (const cookie of cookies) asked.header("Set-Cookie", cookie + secure, { append: true });
      },
    };
  }

  /** Those who are not signed in count by their address. */
  async function admit(call: Call, roles: readonly Role[]): Promise<Person> {
    const { person: me, session } = (await auth.whoIs(call.headers)) ?? {};
    limits.request(session ?? call.from);
    if (!me) throw new Fault("unsigned", t("You are not signed in."));
    if (!roles.includes(me.role)) throw new Fault("wrong-role", t("Your role does not allow this."));
    return me;
  }

  app.use(async (asked, next) => {
    asked.header("Cache-Control", "no-store");
    refuseOtherOrigins(asked.env.incoming, url);
    if (asked.req.method === "POST") refuseOtherVersions(asked.env.incoming);
    await next();
  });

  app.get(PATHS.health, async (asked) => {
    await db.read(headIn);
    return asked.json({ ok: true, protocol: PROTOCOL });
  });

  app.get(PATHS.changes, async (asked) => {
    const call = callOf(asked);
    const { id, role } = await admit(call, ROLES);
    const isAsAdmitted = async (): Promise<boolean> => (await auth.whoIs(call.headers))?.person.role === role;
    changes.listen({ person: id, isAsAdmitted, response: asked.env.outgoing });
    return RESPONSE_ALREADY_SENT;
  });

  app.post(PATHS.moveIn, async (asked) => {
    const me = await admit(callOf(asked), OWNER);
    const replace = asked.req.query("replace") !== undefined;
    await withSpareFile(chunksOf(asked.env.incoming, LIMITS.backupBytes), (file) => restoreFile(db, file, replace));
    log(`${me.name} replaced the books with a backup`);
    return asked.json(await sessionOf(db, me));
  });

  app.post(PATHS.backup, async (asked) => {
    log(`${(await admit(callOf(asked), OWNER)).name} took a backup`);
    const { outgoing } = asked.env;
    outgoing.writeHead(200, {
      "Content-Type": "application/json",
      "Cache-Control": "no-store",
      "Content-Disposition": `attachment; filename="${fileName("sawplan-backup")}"`,
    });
    // A download that stalls would keep its picture of the database for ever.
    outgoing.setTimeout(60_000, () => outgoing.destroy());
    await writeBackup(db, outgoing).catch((error: Error) =>
      log(`A backup was cut short: ${messageOf(error.cause ?? error)}`),
    );
    return RESPONSE_ALREADY_SENT;
  });

  for (const name of Object.keys(ROUTES) as RouteName[]) {
    const route = ROUTES[name] as Route<"session">;
    const most = name === "push" ? LIMITS.pushBytes : LIMITS.bodyBytes;
    app.post(`api/${name}`, async (asked) => {
      const call = callOf(asked);
      const body = (): Promise<never> => bodyOf<unknown>(asked.env.incoming, most, REQUESTS[name]) as Promise<never>;
      let reply: object | string;
      if (route.roles) {
        const me = await admit(call, route.roles);
        reply = await route.answer(call, await body(), me);
      } else {
        limits.request(call.from);
        reply = await route.answer(call, await body());
      }
      return asked.body(typeof reply === "string" ? reply : JSON.stringify(reply), 200, {
        "Content-Type": "application/json",
      });
    });
  }

  app.notFound(() => {
    throw new Fault("not-found", t("The server has no such route."));
  });

  let logged = { line: "", at: 0 };
  app.onError((error, asked) => {
    const { code, message, next, cause } = faultOf(error);
    const line = `${asked.req.path} failed: ${code === "failed" ? (cause as Error).stack : messageOf(cause)}`;
    // Every device keeps trying, and would fill the log with one fault.
    if (ERRORS[code] >= 500 && (line !== logged.line || Date.now() > logged.at + 60_000)) {
      logged = { line, at: Date.now() };
      log(line);
    }
    return asked.json({ error: { code, message, next } } satisfies ErrorBody, ERRORS[code]);
  });
  return app;
}
