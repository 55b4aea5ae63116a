// The app's backup file, with each record on a line of its own, so that books of any size go out and come in as a stream.
import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { BACKUP_TABLES, COMMANDS_KEPT } from "../../storage/backup-file";
import { versionFor } from "../../storage/envelope";
import { checksum } from "../../workshop/checksum";
import { settingsIn } from "../../workshop/store";
import { pagesOf } from "../books/indexes";
import { headIn, storeOn } from "../books/store";
import type { Database, Sql } from "../sql/database";

export const FIRST_LINE = '{"format":"sawplan-backup","data":';

async function* lastCommands(sql: Sql): AsyncGenerator<{ json: string }[]> {
  const query = "select json from records where tbl = 'commands' and json is not null order by id desc limit ?";
  const rows = await sql.all<{ json: string }>(query, COMMANDS_KEPT);
  if (rows.length > 0) yield rows.reverse();
}

/** Joined, these are the data's JSON. An empty table is left out where the format allows. */
async function* dataLines(sql: Sql): AsyncGenerator<string[]> {
  const head = await headIn(sql);
  const store = storeOn(sql, head);
  const identity = { ...(await store.meta("identity")), lastStamp: head.stamp };
  yield [`{"settings":${JSON.stringify(await settingsIn(store))}`, `,"identity":${JSON.stringify(identity)}`];
  for (const [table, schema] of Object.entries(BACKUP_TABLES)) {
    let count = 0;
    for await (const page of table === "commands" ? lastCommands(sql) : pagesOf(sql, table)) {
      yield page.flatMap(({ json }) => (count++ === 0 ? [`,"${table}":[`, json] : `,${json}`));
    }
    if (count > 0) yield ["]"];
    else if (!schema.safeParse(undefined).success) yield [`,"${table}":[`, "]"];
  }
  yield ["}"];
}

/** `data` is the lines of the data, some at a time. */
export async function* fileText(data: AsyncIterable<string[]> | Iterable<string[]>): AsyncGenerator<string> {
  let [sum, version] = [checksum(""), 1];
  yield `${FIRST_LINE}\n`;
  for await (const lines of data) {
    const json = lines.join("");
    [sum, version] = [checksum(json, sum), Math.max(version, versionFor(json))];
    yield `${lines.join("\n")}\n`;
  }
  yield `,"version":${version},"checksum":"${sum}"}\n`;
}

/** The books as they stand at one moment, while work goes on. */
export const writeBackup = (db: Database, to: Writable): Promise<void> =>
  db.snapshot((sql) => pipeline(fileText(dataLines(sql)), to));
