import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import type * as z from "zod/mini";
import { BACKUP_TABLES, DAMAGED, readBackup, savedJobOf, type Backup } from "../../storage/backup-file";
import { refuseUnsealed } from "../../storage/envelope";
import { LIMITS } from "../../sync/protocol";
import { later, said, t } from "../../words/t";
import { checksum } from "../../workshop/checksum";
import { settingsSchema, type Settings } from "../../workshop/records";
import { damage, Refusal, valid } from "../../workshop/refusal";
import { identitySchema, type Identity, type TableName } from "../../workshop/store";
import { newAudit } from "./audit";
import { FIRST_LINE } from "./write";

const AT_ONCE = 500;

export type Batch = [TableName, { id: string }[]];

export interface OpenedBackup {
  settings: Settings;
  identity: Identity;
  /** It may refuse the file at any point, also after its last batch. */
  batches: () => AsyncIterable<Batch> | Iterable<Batch>;
}

async function* linesOf(file: string): AsyncGenerator<string> {
  let rest = "";
  for await (const chunk of createReadStream(file, "utf8") as AsyncIterable<string>) {
    const lines = chunk.split(/\r?\n/);
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    yield* lines;
  }
  if (rest) yield rest;
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    throw damage(DAMAGED, later("a record is not JSON"));
  }
}

async function* batchesInLines(file: string): AsyncGenerator<Batch> {
  const audit = newAudit();
  let [table, records] = [null as keyof typeof BACKUP_TABLES | null, [] as unknown[]];
  for await (const line of linesOf(file)) {
    if (table === null) {
      const name = /^,"(\w+)":\[$/.exec(line)?.[1];
      if (name && Object.hasOwn(BACKUP_TABLES, name)) table = name as keyof typeof BACKUP_TABLES;
      continue;
    }
    if (line !== "]") records.push(parsed(line.replace(/^,/, "")));
    if (line !== "]" && records.length < AT_ONCE) continue;
    const checked = valid(
      BACKUP_TABLES[table] as z.ZodMiniType<{ id: string }[]>,
      records,
      `${said(DAMAGED)} (${table})`,
    );
    audit.add(table, checked);
    yield [table, table === "jobs" ? (checked as Backup["jobs"]).map(savedJobOf) : checked];
    records = [];
    if (line === "]") table = null;
  }
  audit.end();
}

/** Null unless the file is laid out as a server writes it. Such books need no upgrade. */
async function openInLines(file: string): Promise<OpenedBackup | null> {
  const first: string[] = [];
  let [sum, last] = [checksum(""), ""];
  for await (const chunk of createReadStream(file, { encoding: "utf8", end: FIRST_LINE.length })) last += chunk;
  if (last !== `${FIRST_LINE}\n`) return null;
  for await (const line of linesOf(file)) {
    if (first.length > 1) sum = checksum(last, sum);
    if (first.length < 3) first.push(line);
    last = line;
  }
  const seal = /^,"version":(\d+),"checksum":"(\w+)"}$/.exec(last);
  if (!seal) throw new Refusal(t("The file is damaged or cut short, or was not made by sawplan."));
  refuseUnsealed("sawplan-backup", { version: Number(seal[1]), checksum: seal[2] }, sum);
  const { settings, identity } = Object(parsed(`${first[1]}${first[2]}}`)) as Record<string, unknown>;
  return {
    settings: valid(settingsSchema, settings, DAMAGED),
    identity: valid(identitySchema, identity, DAMAGED),
    batches: () => batchesInLines(file),
  };
}

/** A browser's backup is one line, and is read whole, as the app reads it. */
export async function openBackup(file: string): Promise<OpenedBackup> {
  const inLines = await openInLines(file);
  if (inLines) return inLines;
  if ((await stat(file)).size > LIMITS.backupBytes)
    throw new Refusal(t("The file is too large to be a browser's backup."));
  const backup = readBackup(await readFile(file, "utf8"));
  return {
    settings: backup.settings,
    identity: backup.identity,
    *batches() {
      for (const table of Object.keys(BACKUP_TABLES) as (keyof typeof BACKUP_TABLES)[]) {
        const records = backup[table] ?? [];
        for (let at = 0; at < records.length; at += AT_ONCE) yield [table, records.slice(at, at + AT_ONCE)];
      }
    },
  };
}
