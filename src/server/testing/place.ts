import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** An empty place for books: SQLite, or PostgreSQL where `npm run test:postgres` has started one. */
export async function emptyPlace() {
  const url = process.env.SAWPLAN_TEST_POSTGRES;
  if (!url) {
    const data = mkdtempSync(join(tmpdir(), "sawplan-test-"));
    return { place: { data }, drop: () => rmSync(data, { recursive: true, force: true }) };
  }
  const { Client } = await import("pg");
  const [client, name] = [new Client(url), `test_${crypto.randomUUID().slice(0, 8)}`];
  await client.connect();
  await client.query(`create database ${name}`).finally(() => client.end());
  return { place: { database: Object.assign(new URL(url), { pathname: name }).href }, drop: () => undefined };
}
