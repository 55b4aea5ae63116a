import * as z from "zod/mini";
import { parseJob } from "../model/job-file";
import { faultIn, hasTwin } from "../workshop/audit";
import { purchaseSchema } from "../workshop/buying/records";
import { deliverySchema } from "../workshop/delivery/records";
import { customersFrom } from "../workshop/customers/from-quotes";
import { customerSchema } from "../workshop/customers/records";
import { newId } from "../workshop/ids";
import { isSound } from "../workshop/plans/cutting";
import * as records from "../workshop/records";
import { Refusal, valid } from "../workshop/refusal";
import { actionSchema, conflictSchema } from "../workshop/saw/records";
import { identityIn, identitySchema, importSchema, receiptSchema, settingsIn } from "../workshop/store";
import type { Identity, SavedJob, TableName, Tables } from "../workshop/store";
import { carryBars, noteBars } from "../workshop/upgrade";
import { rowsOf, type Database } from "./database";
import { sealedFile, unseal, type OutFile } from "./envelope";
import { read, write } from "./runner";

const tables = {
  products: z.array(records.productSchema),
  lots: z.array(records.lotSchema),
  ledger: z.array(records.entrySchema),
  customers: z._default(z.array(customerSchema), []),
  quotes: z.array(records.quoteSchema),
  works: z.array(records.workSchema),
  dayPlans: z.array(records.dayPlanSchema),
  jobs: z.array(z.object({ id: records.id, job: z.unknown(), savedAt: records.time })),
  imports: z.array(importSchema),
  actions: z.array(actionSchema),
  conflicts: z.array(conflictSchema),
};
const TABLES = Object.keys(tables) as (keyof typeof tables)[];
const backupSchema = z.object({
  settings: records.settingsSchema,
  identity: identitySchema,
  ...tables,
  commands: z.optional(z.array(receiptSchema)),
  purchases: z.optional(z.array(purchaseSchema)),
  deliveries: z.optional(z.array(deliverySchema)),
});
export type Backup = z.infer<typeof backupSchema>;

/** Each typed line is a command, so a year of them would outweigh the books. */
const COMMANDS_KEPT = 2000;

const INDEX_KEYS = ["key", "sortKey", "words", "productIds", "orderIds", "state", "heats", "lotIds", "months"];
const withoutIndexKeys = (row: object): object =>
  Object.fromEntries(Object.entries(row).filter(([key]) => !INDEX_KEYS.includes(key)));

/** Only reads, and checks nothing, so that it works when the disk is full or a record is at fault. */
export async function exportBackup(db: Database): Promise<OutFile> {
  const data = await read(db, async (store) => {
    const all: Record<string, unknown> = {
      settings: await settingsIn(store),
      identity: await identityIn(store, { newId }),
    };
    for (const name of TABLES) {
      const rows: object[] = await db.table(name).toArray();
      all[name] = ["products", "customers", "quotes", "works"].includes(name) ? rows.map(withoutIndexKeys) : rows;
    }
    const purchases = await db.purchases.toArray();
    if (purchases.length > 0) all.purchases = purchases;
    const deliveries = await db.deliveries.toArray();
    if (deliveries.length > 0) all.deliveries = deliveries.map(withoutIndexKeys);
    const commands = await db.commands.reverse().limit(COMMANDS_KEPT).toArray();
    return commands.length > 0 ? { ...all, commands: commands.reverse() } : all;
  });
  return sealedFile("sawplan-backup", data);
}

const DAMAGED = "The backup is damaged";

function savedJobOf(saved: Backup["jobs"][number]): SavedJob {
  try {
    return { ...saved, job: parseJob(saved.job) };
  } catch (error) {
    throw new Refusal(`${DAMAGED}: in a saved job, ${(error as Error).message}.`);
  }
}

function faultInBackup(backup: Backup): string | null {
  if (TABLES.some((name) => hasTwin(backup[name])) || hasTwin(backup.purchases ?? [])) return "two records share an id";
  const known = new Set(backup.products.map(({ id }) => id));
  const parts = [...backup.quotes, ...backup.dayPlans].flatMap<records.QuotePart | records.DayPart>(
    (record) => record.parts,
  );
  const bought = backup.purchases?.flatMap(({ lines }) => lines) ?? [];
  if ([...parts, ...bought].some(({ productId }) => !known.has(productId))) return "a record names no product";
  if (parts.some(({ plan }) => plan && !isSound(plan))) return "a bundle does not fit its bars";
  return faultIn(backup);
}

const replaced = <T extends { id: string }>(all: T[], changed: T[]): T[] => [
  ...new Map([...all, ...changed].map((record) => [record.id, record])).values(),
];

/** Reads and checks a backup without storing it, so that a screen can say what it holds. */
export function readBackup(text: string): Backup {
  const backup = valid(backupSchema, unseal(text, "sawplan-backup").data, DAMAGED);
  const fault = faultInBackup(backup);
  if (fault) throw new Refusal(`${DAMAGED}: ${fault}.`);
  const changed = carryBars(backup.quotes.reduce(noteBars, new Map()), backup.works, backup.lots);
  const [works, lots] = [replaced(backup.works, changed.works), replaced(backup.lots, changed.lots)];
  const nameOnly = backup.quotes.filter(({ customerId }) => !customerId);
  const customers = backup.customers.length > 0 ? backup.customers : customersFrom(nameOnly);
  return { ...backup, customers, works, lots, jobs: backup.jobs.map(savedJobOf) };
}

/** Numbers and stamps that this device has given out stay given, whatever an older backup says. */
function carriedOn(restored: Identity, present: Identity | undefined): Identity {
  const lastQuote = Math.max(restored.lastQuote, present?.id === restored.id ? present.lastQuote : 0);
  const lastPurchase = Math.max(restored.lastPurchase ?? 0, present?.lastPurchase ?? 0);
  const lastDelivery = Math.max(restored.lastDelivery ?? 0, present?.lastDelivery ?? 0);
  return {
    ...restored,
    lastQuote,
    ...(lastPurchase > 0 && { lastPurchase }),
    ...(lastDelivery > 0 && { lastDelivery }),
    lastStamp: Math.max(restored.lastStamp, present?.lastStamp ?? 0),
  };
}

/** Books get their id with their first number or work file, so a backup from before that may be of the present ones. */
const named = (restored: Identity, present: Identity | undefined): Identity =>
  present && !present.office && !restored.office && restored.lastQuote + restored.lastStamp === 0
    ? { ...restored, id: present.id }
    : restored;

const ROWS_AT_ONCE = 1000;

/**
 * Replaces everything with a backup from `readBackup`. It is one transaction, so the old books stay until the new ones
 * are whole, also if the tab is closed. `onProgress` gets the share that is written.
 */
export function restoreBackup(db: Database, backup: Backup, onProgress?: (share: number) => void): Promise<void> {
  const lists = [...TABLES, "commands" as const, "deliveries" as const, "purchases" as const].map(
    (name) => [name, backup[name] ?? []] as [TableName, Tables[TableName][]],
  );
  // Quotes and works have most of the indexes, and take most of the time.
  const weightOf = (name: TableName): number => (name === "quotes" ? 4 : name === "works" ? 2 : 1);
  const total = lists.reduce((sum, [name, list]) => sum + weightOf(name) * list.length, 0);
  return write(db, async (store) => {
    const present = await store.meta("identity");
    await store.setMeta("identity", carriedOn(named(backup.identity, present), present));
    await store.setMeta("settings", backup.settings);
    await db.table("undos").clear();
    let written = 0;
    for (const [name, list] of lists) {
      await db.table(name).clear();
      for (let at = 0; at < list.length; at += ROWS_AT_ONCE) {
        const some = list.slice(at, at + ROWS_AT_ONCE);
        await db.table(name).bulkAdd(rowsOf(name, some));
        onProgress?.((written += weightOf(name) * some.length) / total);
      }
    }
  });
}
