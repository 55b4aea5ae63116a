// A ticket is a one-time way in. Only its digest is stored.
import { createHash } from "node:crypto";
import { nanoid } from "nanoid";
import { JOIN_HASH, LIMITS, type IssuedTicket, type Ticket } from "../../sync/protocol";
import { t } from "../../words/t";
import { Fault } from "../fault";
import { first, type Sql } from "../sql/database";

const digestOf = (token: string): string => createHash("sha256").update(token).digest("hex");
const COLUMNS = 'id, kind, role, name, expires as "expiresAt"';

/** `address` is the app's. `person` is whose password it sets, and ends any earlier ticket of theirs. */
export async function issueTicket(
  sql: Sql,
  address: string,
  { kind, role, name }: Pick<Ticket, "kind" | "role" | "name">,
  person: string | null = null,
): Promise<IssuedTicket> {
  const [id, token, now] = [nanoid(), nanoid(32), Date.now()];
  const expiresAt = now + LIMITS.ticketMs[kind];
  await sql.run("delete from tickets where expires < ? or person = ?", now, person);
  await sql.insert("tickets (id, digest, kind, role, name, person, expires)", [
    [id, digestOf(token), kind, role, name, person, expiresAt],
  ]);
  return { id, kind, role, name, expiresAt, token, link: address + JOIN_HASH + token };
}

export async function ticketFor(sql: Sql, token: string): Promise<{ ticket: Ticket; person: string | null }> {
  const query = `select ${COLUMNS}, person from tickets where digest = ? and expires > ?`;
  const found = await first<Ticket & { person: string | null }>(sql, query, digestOf(token), Date.now());
  if (!found) throw new Fault("bad-ticket", t("This link has been used or has expired. Ask the owner for a new one."));
  const { person, ...ticket } = found;
  return { ticket, person };
}

export const openTickets = (sql: Sql): Promise<Ticket[]> =>
  sql.all(`select ${COLUMNS} from tickets where expires > ? order by expires`, Date.now());

export const withdrawTicket = (sql: Sql, id: string): Promise<unknown> =>
  sql.run("delete from tickets where id = ?", id);
