// What each route does, and who may call it.
import type * as z from "zod/mini";
import { PROTOCOL, type Person, type Replies, type REQUESTS, type RouteName, type Session } from "../../sync/protocol";
import { t } from "../../words/t";
import { OWNER, ROLES, type Role } from "../../workshop/roles";
import { enrol } from "../books/devices";
import { isEmpty } from "../books/open";
import { pull } from "../books/pull";
import { push } from "../books/push";
import { headIn, storeOn } from "../books/store";
import { Fault } from "../fault";
import type { Log } from "../log";
import type { Auth, Signed } from "../people/auth";
import { hasOwner, join, listPeople, passwordTicket, removePerson, setRole } from "../people/people";
import { issueTicket, openTickets, ticketFor, withdrawTicket } from "../people/tickets";
import type { Database } from "../sql/database";
import type { Changes } from "./changes";
import type { Limits } from "./limits";

export interface Services {
  db: Database;
  auth: Auth;
  log: Log;
  limits: Limits;
  changes: Changes;
}

export interface Call extends Services {
  headers: Headers;
  /** The caller's network address. */
  from: string;
  /** The app's address, for links. */
  address: string;
  setCookies(cookies: string[]): void;
}

type Body<Name extends RouteName> = z.output<(typeof REQUESTS)[Name]>;
/** A text is the reply as JSON. */
type Answer<Name extends RouteName> = Promise<Replies[Name] | string>;
export type Route<Name extends RouteName> =
  | { roles: null; answer: (call: Call, body: Body<Name>) => Answer<Name> }
  | { roles: readonly Role[]; answer: (call: Call, body: Body<Name>, me: Person) => Answer<Name> };

export const sessionOf = (db: Database, me: Person | null): Promise<Session> =>
  db.read(async (sql) => {
    const session = { protocol: PROTOCOL, now: Date.now(), hasOwner: await hasOwner(sql), me };
    if (!me) return { ...session, books: null };
    const head = await headIn(sql);
    const { id } = (await storeOn(sql, head).meta("identity"))!;
    return { ...session, books: { id, epoch: head.epoch, empty: await isEmpty(sql) } };
  });

function welcome(call: Call, signed: Signed | null): Promise<Session> {
  call.setCookies(signed?.cookies ?? []);
  return sessionOf(call.db, signed?.person ?? null);
}

const anyone = <Name extends RouteName>(answer: (call: Call, body: Body<Name>) => Answer<Name>): Route<Name> => ({
  roles: null,
  answer,
});

const only = <Name extends RouteName>(
  roles: readonly Role[],
  answer: (call: Call, body: Body<Name>, me: Person) => Answer<Name>,
): Route<Name> => ({ roles, answer });

export const ROUTES: { [Name in RouteName]: Route<Name> } = {
  // Renewing writes, and people must still be able to read when the disk is full.
  session: anyone<"session">(async (call) =>
    welcome(call, await call.auth.whoIs(call.headers, true).catch(() => call.auth.whoIs(call.headers))),
  ),

  "sign-in": anyone<"sign-in">((call, { email, password }) =>
    call.limits.guess([call.from, email.toLowerCase()], async () => {
      const signed = await call.auth.signIn(email, password);
      call.log(signed ? `${signed.person.name} signed in from ${call.from}` : `A sign-in from ${call.from} failed`);
      if (!signed) throw new Fault("wrong-password", t("The email address or the password is wrong."));
      return welcome(call, signed);
    }),
  ),

  "sign-out": anyone<"sign-out">(async (call) => {
    call.setCookies(await call.auth.signOut(call.headers));
    await call.changes.review();
    return {};
  }),

  ticket: anyone<"ticket">(({ db, limits, from }, { token }) =>
    limits.guess([from], async () => (await db.read((sql) => ticketFor(sql, token))).ticket),
  ),

  join: anyone<"join">(async (call, request) => {
    const signed = await call.limits.guess([call.from], () => join(call.db, call.auth, request));
    call.log(`${signed.person.name} came in by a link, as ${signed.person.role}, from ${call.from}`);
    await call.changes.review();
    return welcome(call, signed);
  }),

  "change-password": only<"change-password">(ROLES, async (call, { current, password }, me) => {
    const { auth } = call;
    await call.limits.guess([me.id], async () => {
      if (!(await auth.hasPassword(me.id, current)))
        throw new Fault("wrong-password", t("The current password is wrong."));
    });
    const hash = await auth.hash(password);
    call.setCookies(
      (await auth.write(() => auth.setPassword(me.id, hash).then(() => auth.openSession(me.id)))).cookies,
    );
    await call.changes.review();
    return {};
  }),

  people: only<"people">(OWNER, ({ db }) =>
    db.read(async (sql) => ({ people: await listPeople(sql), tickets: await openTickets(sql) })),
  ),

  invite: only<"invite">(OWNER, ({ db, address }, whom) =>
    db.write((sql) => issueTicket(sql, address, { kind: "invitation", ...whom })),
  ),

  "pair-tablet": only<"pair-tablet">(OWNER, ({ db, address }, { name }) =>
    db.write((sql) => issueTicket(sql, address, { kind: "tablet", role: "saw", name })),
  ),

  "reset-password": only<"reset-password">(OWNER, ({ db, address }, { id }) =>
    db.write((sql) => passwordTicket(sql, address, id)),
  ),

  "withdraw-ticket": only<"withdraw-ticket">(OWNER, async ({ db }, { id }) => {
    await db.write((sql) => withdrawTicket(sql, id));
    return {};
  }),

  "set-role": only<"set-role">(OWNER, async ({ db, log, changes }, { id, role }, me) => {
    const { name } = await db.write((sql) => setRole(sql, id, role));
    log(`${me.name} gave ${name} the role ${role}`);
    await changes.review();
    return {};
  }),

  "remove-person": only<"remove-person">(OWNER, async ({ db, log, changes }, { id }, me) => {
    const { name } = await db.write((sql) => removePerson(sql, id));
    log(`${me.name} removed ${name}`);
    await changes.review();
    return {};
  }),

  enrol: only<"enrol">(ROLES, ({ db }, request) => db.write((sql) => enrol(sql, request))),
  push: only<"push">(ROLES, ({ db, log }, request, me) => push(db, me, request, log)),
  pull: only<"pull">(ROLES, ({ db }, request, me) => db.read((sql) => pull(sql, me, request))),
};
