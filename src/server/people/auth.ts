// Passwords and sessions are better-auth's. None of its routes is served: ours call it.
import { AsyncLocalStorage } from "node:async_hooks";
import { createHash } from "node:crypto";
import { betterAuth, type BetterAuthOptions } from "better-auth";
import { createAuthEndpoint, isAPIError } from "better-auth/api";
import { setSessionCookie } from "better-auth/cookies";
import * as kysely from "kysely";
import * as z from "zod/mini";
import { LIMITS, type Person } from "../../sync/protocol";
import type { Role } from "../../workshop/roles";
import { Fault, unavailable } from "../fault";
import { first, type Database, type Sql, type Transact, type Value } from "../sql/database";
import { noted } from "../sql/schema";

const DAY_S = 86_400;
/** better-auth wants an address of everyone. No mail can go to this domain. */
export const TABLET_DOMAIN = "@tablet.invalid";

export interface PersonRow {
  id: string;
  name: string;
  email: string;
  role: string;
}

export function personOf({ id, name, email, role }: PersonRow): Person {
  const tablet = email.endsWith(TABLET_DOMAIN);
  return { id, name, email: tablet ? null : email, role: role as Role, tablet };
}

/** A person, with the cookies to set. */
export interface Signed {
  person: Person;
  cookies: string[];
}

/** `session` is the id of the one that the request has. */
type Known = Signed & { session: string };

export interface Auth {
  /** A transaction that the calls below are part of. */
  write: Transact;
  hash(password: string): Promise<string>;
  add(person: Omit<PersonRow, "id">): Promise<string>;
  /** Also ends the person's sessions. */
  setPassword(id: string, hash: string): Promise<void>;
  hasPassword(id: string, password: string): Promise<boolean>;
  openSession(id: string): Promise<Signed>;
  signIn(email: string, password: string): Promise<Signed | null>;
  signOut(headers: Headers): Promise<string[]>;
  /** `renew` starts the session's year again. */
  whoIs(headers: Headers, renew?: boolean): Promise<Known | null>;
}

/** Kysely over our own connections, so that accounts take their turn with the books. */
function dialectOver(db: Database, present: AsyncLocalStorage<Sql>): kysely.Dialect {
  const connection: kysely.DatabaseConnection = {
    executeQuery<Row>({ sql: numbered, parameters, query }: kysely.CompiledQuery) {
      const [text, values] = [numbered.replace(/\$\d+/g, "?"), parameters as Value[]];
      const reads = query.kind === "SelectQueryNode";
      const run = async (sql: Sql): Promise<kysely.QueryResult<Row>> =>
        reads || ("returning" in query && query.returning)
          ? { rows: await sql.all<Row>(text, ...values) }
          : { rows: [], numAffectedRows: BigInt(await sql.run(text, ...values)) };
      const sql = present.getStore();
      return sql ? run(sql) : (reads ? db.read : db.write)(run);
    },
    streamQuery() {
      throw new Error("Accounts are never streamed.");
    },
  };
  const driver = Object.assign(new kysely.DummyDriver(), { acquireConnection: async () => connection });
  const [Adapter, Compiler, Introspector] =
    db.dialect === "sqlite"
      ? [kysely.SqliteAdapter, kysely.SqliteQueryCompiler, kysely.SqliteIntrospector]
      : [kysely.PostgresAdapter, kysely.PostgresQueryCompiler, kysely.PostgresIntrospector];
  return {
    createDriver: () => driver,
    createAdapter: () => new Adapter(),
    createQueryCompiler: () => new Compiler(),
    createIntrospector: (over) => new Introspector(over),
  };
}

const tickets = {
  id: "tickets",
  endpoints: {
    openSession: createAuthEndpoint(
      "/open-session",
      { method: "POST", body: z.object({ id: z.string() }) },
      async (call) => {
        const { internalAdapter } = call.context;
        const user = (await internalAdapter.findUserById(call.body.id))!;
        await setSessionCookie(call, { session: await internalAdapter.createSession(user.id), user });
        return user;
      },
    ),
  },
};

export async function authOn(db: Database): Promise<Auth> {
  const present = new AsyncLocalStorage<Sql>();
  const secret = (await db.read((sql) => noted(sql, "secret")))!;
  // The variable would overrule the option below.
  delete process.env.BETTER_AUTH_TELEMETRY;
  const { api, $context } = betterAuth({
    secret,
    baseURL: "http://localhost",
    database: { dialect: dialectOver(db, present), type: db.dialect, transaction: false },
    telemetry: { enabled: false },
    logger: { disabled: true },
    emailAndPassword: { enabled: true, disableSignUp: true, minPasswordLength: LIMITS.shortestPassword },
    user: { modelName: "people", additionalFields: { role: { type: "string", required: true, input: false } } },
    session: { modelName: "sessions", expiresIn: 365 * DAY_S, updateAge: DAY_S / 24 },
    account: { modelName: "accounts" },
    verification: { modelName: "verifications" },
    advanced: {
      // A browser sends a host's cookies to all its ports, which may be several workshops.
      cookiePrefix: `sawplan-${createHash("sha256").update(secret).digest("hex").slice(0, 8)}`,
      useSecureCookies: false,
      // Its tables are made by our migrations.
      database: { validateSchema: false },
    },
    plugins: [tickets],
  } satisfies BetterAuthOptions);
  const { internalAdapter: accounts, password } = await $context;
  const signed = (user: object, headers: Headers): Signed => ({
    person: personOf(user as PersonRow),
    cookies: headers.getSetCookie(),
  });

  /** By cookie, the sessions that were checked in this minute. It spares the signature, never the look at the tables. */
  const checked = new Map<string, string>();
  let minute = 0;

  async function whoIs(sent: Headers, renew = false): Promise<Known | null> {
    const now = Math.floor(Date.now() / 60_000);
    if (now !== minute || checked.size > 1000) checked.clear();
    minute = now;
    const cookie = sent.get("cookie") ?? "";
    const known = checked.get(cookie);
    if (known && !renew) {
      const query = 'select id, name, email, role from people where id = (select "userId" from sessions where id = ?)';
      const row = await db.read((sql) => first<PersonRow>(sql, query, known));
      return row ? { person: personOf(row), cookies: [], session: known } : null;
    }
    const { response, headers } = await api
      .getSession({ headers: sent, query: { disableRefresh: !renew }, returnHeaders: true })
      .catch((error: unknown) => Promise.reject(error instanceof Fault ? error : unavailable(error)));
    if (response) checked.set(cookie, response.session.id);
    return response && { ...signed(response.user, headers), session: response.session.id };
  }

  return {
    write: (work) => db.write((sql) => present.run(sql, work, sql)),
    hash: password.hash,
    add: async (person) => (await accounts.createUser({ ...person, emailVerified: false }, { method: "admin" })).id,
    async setPassword(id, hash) {
      const sql = present.getStore()!;
      for (const table of ["accounts", "sessions"]) await sql.run(`delete from ${table} where "userId" = ?`, id);
      await accounts.createAccount({ userId: id, accountId: id, providerId: "credential", password: hash });
    },
    async hasPassword(id, given) {
      const hash = (await accounts.findAccounts(id))[0]?.password;
      return !!hash && password.verify({ hash, password: given });
    },
    async openSession(id) {
      const { response, headers } = await api.openSession({ body: { id }, returnHeaders: true });
      return signed(response, headers);
    },
    signIn: (email, given) =>
      api.signInEmail({ body: { email, password: given }, returnHeaders: true }).then(
        ({ response, headers }) => signed(response.user, headers),
        (error: unknown) => (isAPIError(error) && error.statusCode < 500 ? null : Promise.reject(error)),
      ),
    signOut: async (headers) => (await api.signOut({ headers, returnHeaders: true })).headers.getSetCookie(),
    whoIs,
  };
}
