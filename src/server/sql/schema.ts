import { first, type Database, type Sql } from "./database";

interface Words {
  /** Text that sorts by its bytes. */
  key: string;
  position: string;
  moment: string;
  flag: string;
  keyed: string;
}

const WORDS: Record<Database["dialect"], Words> = {
  sqlite: { key: "text", position: "integer", moment: "date", flag: "integer", keyed: "without rowid" },
  postgres: { key: 'text collate "C"', position: "bigint", moment: "timestamptz", flag: "boolean", keyed: "" },
};

/** A released step is never edited: add the next one. */
const MIGRATIONS: ((words: Words) => string[])[] = [
  ({ key, position, moment, flag, keyed }) => {
    const dated = `id text primary key, "createdAt" ${moment} not null, "updatedAt" ${moment} not null`;
    const owned = `"userId" text not null references people (id) on delete cascade`;
    return [
      // Records are JSON as text, which keeps the order of their keys. A removed one stays, as null.
      `create table records (seq ${position} primary key, tbl ${key} not null, id ${key} not null,
        urgent_until bigint not null, json text, unique (tbl, id))`,
      "create index records_urgent on records (seq, urgent_until) where urgent_until > 0",
      `create table lookups (name ${key}, key ${key}, id ${key}, primary key (name, key, id)) ${keyed}`,
      "create table head (epoch text not null, era text not null, seq bigint not null, stamp bigint not null)",
      "create table eras (id text primary key, last_seq bigint not null)",
      "create table devices (id text primary key, code text not null unique, taken bigint not null)",
      `create table receipts (device text, n bigint, id text not null, person text not null, head bigint not null,
        outcome text not null, primary key (device, n)) ${keyed}`,
      `create table tickets (id text primary key, digest text not null unique, kind text not null, role text not null,
        name text not null, person text, expires bigint not null)`,
      // The rest are better-auth's.
      `create table people (${dated}, name text not null, email text not null unique, "emailVerified" ${flag} not null,
        image text, role text not null)`,
      `create table sessions (${dated}, ${owned}, token text not null unique, "expiresAt" ${moment} not null,
        "ipAddress" text, "userAgent" text)`,
      `create table accounts (${dated}, ${owned}, "accountId" text not null, "providerId" text not null, password text,
        "accessToken" text, "refreshToken" text, "idToken" text, scope text,
        "accessTokenExpiresAt" ${moment}, "refreshTokenExpiresAt" ${moment})`,
      `create table verifications (${dated}, identifier text not null, value text not null,
        "expiresAt" ${moment} not null)`,
    ];
  },
];

/** What the server notes about itself. */
export const noted = async (sql: Sql, name: string): Promise<string | undefined> =>
  (await first<{ value: string }>(sql, "select value from sawplan where name = ?", name))?.value;

export const note = (sql: Sql, name: string, value: string): Promise<void> =>
  sql.insert("sawplan (name, value)", [[name, value]], "on conflict (name) do update set value = excluded.value");

export async function migrate(sql: Sql, { dialect, name }: Database): Promise<void> {
  await sql.run("create table if not exists sawplan (name text primary key, value text not null)");
  const version = Number((await noted(sql, "schema")) ?? 0);
  if (version > MIGRATIONS.length)
    throw new Error(`The workshop in ${name} was last opened by a newer version of sawplan. Update sawplan`);
  if (version === MIGRATIONS.length) return;
  for (const step of MIGRATIONS.slice(version)) for (const statement of step(WORDS[dialect])) await sql.run(statement);
  await note(sql, "schema", String(MIGRATIONS.length));
}
