import { nanoid } from "nanoid";
import type { IssuedTicket, Person, Replies, RequestOf } from "../../sync/protocol";
import { t } from "../../words/t";
import type { Role } from "../../workshop/roles";
import { Fault } from "../fault";
import { first, type Database, type Sql } from "../sql/database";
import { personOf, TABLET_DOMAIN, type Auth, type PersonRow, type Signed } from "./auth";
import { issueTicket, ticketFor, withdrawTicket } from "./tickets";

const COLUMNS = "id, name, email, role";

export async function listPeople(sql: Sql): Promise<Replies["people"]["people"]> {
  const rows = await sql.all<PersonRow & { seen: string | Date | null }>(
    `select ${COLUMNS}, (select max("updatedAt") from sessions where "userId" = people.id) as seen
      from people order by name, id`,
  );
  return rows.map((row) => ({ ...personOf(row), seenAt: row.seen === null ? null : new Date(row.seen).getTime() }));
}

async function personIn(sql: Sql, id: string): Promise<Person> {
  const row = await first<PersonRow>(sql, `select ${COLUMNS} from people where id = ?`, id);
  if (!row) throw new Fault("not-found", t("That person or tablet is no longer in the workshop."));
  return personOf(row);
}

export const hasOwner = async (sql: Sql, besides = ""): Promise<boolean> =>
  (await first(sql, "select id from people where role = 'owner' and id <> ?", besides)) !== undefined;

/** For one who is to be an owner no more. Links that they may have kept would let them back in. */
async function standDown(sql: Sql, { id, role }: Person): Promise<void> {
  if (role !== "owner") return;
  if (!(await hasOwner(sql, id)))
    throw new Fault("refused", t("A workshop needs an owner. Make someone else an owner first."));
  await sql.run("delete from tickets");
}

export async function setRole(sql: Sql, id: string, role: Role): Promise<Person> {
  const person = await personIn(sql, id);
  if (person.tablet && role !== "saw") throw new Fault("refused", t("A tablet can only work at the saw."));
  if (role !== "owner") await standDown(sql, person);
  await sql.run("update people set role = ? where id = ?", role, id);
  return person;
}

export async function removePerson(sql: Sql, id: string): Promise<Person> {
  const person = await personIn(sql, id);
  await standDown(sql, person);
  for (const table of ["accounts", "sessions"]) await sql.run(`delete from ${table} where "userId" = ?`, id);
  await sql.run("delete from tickets where person = ?", id);
  await sql.run("delete from people where id = ?", id);
  return person;
}

export async function passwordTicket(sql: Sql, address: string, id: string): Promise<IssuedTicket> {
  const { name, role, tablet } = await personIn(sql, id);
  if (tablet) throw new Fault("refused", t("A tablet has no password. Pair it again."));
  return issueTicket(sql, address, { kind: "password", name, role }, id);
}

export const ownerTicket = (sql: Sql, address: string): Promise<IssuedTicket> =>
  issueTicket(sql, address, { kind: "owner", name: "", role: "owner" });

/** Uses a ticket up, and signs its holder in. */
export async function join(db: Database, auth: Auth, request: RequestOf<"join">): Promise<Signed> {
  const { kind } = (await db.read((sql) => ticketFor(sql, request.token))).ticket;
  if (kind !== "tablet" && request.password === undefined) throw new Fault("malformed", t("Choose a password."));
  // Hashing is slow, so it is done before the books are held.
  const hash = kind === "tablet" ? null : await auth.hash(request.password!);
  return auth.write(async (sql) => {
    const { ticket, person } = await ticketFor(sql, request.token);
    await withdrawTicket(sql, ticket.id);
    // Each start of a server without an owner has printed a link.
    if (kind === "owner") await sql.run("delete from tickets where kind = 'owner'");
    let id = person;
    if (id === null) {
      const name = (kind !== "tablet" && request.name) || ticket.name;
      const email = (kind === "tablet" ? nanoid() + TABLET_DOMAIN : request.email)?.toLowerCase();
      if (!name || !email || (kind !== "tablet" && email.endsWith(TABLET_DOMAIN)))
        throw new Fault("malformed", t("Enter your name and your email address."));
      if (await first(sql, "select id from people where email = ?", email))
        throw new Fault("refused", t("Someone in this workshop already has that email address."));
      id = await auth.add({ name, email, role: ticket.role });
    }
    if (hash) await auth.setPassword(id, hash);
    return auth.openSession(id);
  });
}
