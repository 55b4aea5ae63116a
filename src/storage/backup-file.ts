// What a backup holds, and how it is read and checked. It needs no database.
import * as z from "zod/mini";
import { parseJob } from "../model/job-file";
import { later, t } from "../words/t";
import { faultIn, hasTwin } from "../workshop/audit";
import { pastOrdersSchema } from "../workshop/advice/records";
import { purchaseSchema } from "../workshop/buying/records";
import { deliverySchema } from "../workshop/delivery/records";
import { customersFrom } from "../workshop/customers/from-quotes";
import { customerSchema } from "../workshop/customers/records";
import { isSound } from "../workshop/plans/cutting";
import * as records from "../workshop/records";
import { damage, valid } from "../workshop/refusal";
import { actionSchema, conflictSchema } from "../workshop/saw/records";
import { identitySchema, importSchema, receiptSchema } from "../workshop/store";
import type { Identity, SavedJob } from "../workshop/store";
import { carryBars, noteBars } from "../workshop/upgrade";
import { unseal } from "./envelope";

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
export const TABLES = Object.keys(tables) as (keyof typeof tables)[];
const backupSchema = z.object({
  settings: records.settingsSchema,
  identity: identitySchema,
  ...tables,
  commands: z.optional(z.array(receiptSchema)),
  pastOrders: z.optional(z.array(pastOrdersSchema)),
  purchases: z.optional(z.array(purchaseSchema)),
  deliveries: z.optional(z.array(deliverySchema)),
});
export type Backup = z.infer<typeof backupSchema>;

const { settings: _settings, identity: _identity, ...lists } = backupSchema.shape;
/** Every table that a backup can hold, with its schema. */
export const BACKUP_TABLES = lists;

/** Each typed line is a command, so a year of them would outweigh the books. */
export const COMMANDS_KEPT = 2000;

export const DAMAGED = later("The backup is damaged");

export function savedJobOf(saved: Backup["jobs"][number]): SavedJob {
  try {
    return { ...saved, job: parseJob(saved.job) };
  } catch (error) {
    throw damage(DAMAGED, t("in a saved job, {fault}", { fault: (error as Error).message }));
  }
}

export function faultInParts(products: { id: string }[], holders: (records.Quote | records.DayPlan)[]): string | null {
  const known = new Set(products.map(({ id }) => id));
  const parts = holders.flatMap<records.QuotePart | records.DayPart>((record) => record.parts);
  if (parts.some(({ productId }) => !known.has(productId))) return later("a record names no product");
  return parts.some(({ plan }) => plan && !isSound(plan)) ? later("a bundle does not fit its bars") : null;
}

function faultInBackup(backup: Backup): string | null {
  if (TABLES.some((name) => hasTwin(backup[name])) || [backup.purchases ?? [], backup.pastOrders ?? []].some(hasTwin))
    return later("two records share an id");
  const inParts = faultInParts(backup.products, [...backup.quotes, ...backup.dayPlans]);
  return inParts ?? faultIn(backup);
}

const replaced = <T extends { id: string }>(all: T[], changed: T[]): T[] => [
  ...new Map([...all, ...changed].map((record) => [record.id, record])).values(),
];

/** Reads and checks a backup without storing it, so that a screen can say what it holds. */
export function readBackup(text: string): Backup {
  const backup = valid(backupSchema, unseal(text, "sawplan-backup").data, DAMAGED);
  const fault = faultInBackup(backup);
  if (fault) throw damage(DAMAGED, fault);
  const changed = carryBars(backup.quotes.reduce(noteBars, new Map()), backup.works, backup.lots);
  const [works, lots] = [replaced(backup.works, changed.works), replaced(backup.lots, changed.lots)];
  const nameOnly = backup.quotes.filter(({ customerId }) => !customerId);
  const customers = backup.customers.length > 0 ? backup.customers : customersFrom(nameOnly);
  return { ...backup, customers, works, lots, jobs: backup.jobs.map(savedJobOf) };
}

/** Numbers and stamps that this device has given out stay given, whatever an older backup says. */
export function carriedOn(restored: Identity, present: Identity | undefined): Identity {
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
export const named = (restored: Identity, present: Identity | undefined): Identity =>
  present && !present.office && !restored.office && restored.lastQuote + restored.lastStamp === 0
    ? { ...restored, id: present.id }
    : restored;
