// Hand-over files, and what the screens ask about them.
import type { Workshop } from "../workshop/commands";
import type { Lot, Product, Work } from "../workshop/records";
import type { Conflict, Report, WorkFile } from "../workshop/saw/records";
import { awaitedBy } from "../workshop/saw/reports";
import { openConflicts, reportOf, unconfirmed, type HandoverResult } from "../workshop/saw/work-files";
import type { Database } from "./database";
import { sealedFile, unseal, type OutFile } from "./envelope";
import { storeOver } from "./runner";

export const workFile = async (office: Workshop): Promise<OutFile> =>
  sealedFile("sawplan-work", await office.send("sendWork", {}));

export const reportFile = async (tablet: Workshop): Promise<OutFile> =>
  sealedFile("sawplan-report", await tablet.read(reportOf));

/** Takes in a hand-over file of either kind, all or nothing. The command checks what it holds. */
export async function openHandover(workshop: Workshop, text: string): Promise<HandoverResult> {
  const { format, data } = unseal(text, "sawplan-work", "sawplan-report");
  return format === "sawplan-report"
    ? workshop.send("takeReport", data as Report)
    : workshop.send("takeWork", data as WorkFile);
}

/** `unconfirmed` counts this tablet's steps that no work file has confirmed yet. */
export async function getHandoverState(
  db: Database,
): Promise<{ isTablet: boolean; hasSent: boolean; hasStock: boolean; workFrom: number | null; unconfirmed: number }> {
  const store = storeOver(db);
  const identity = await store.meta("identity");
  const { office = null, sent = [] } = identity ?? {};
  const steps = identity ? await unconfirmed(store, identity) : [];
  return {
    isTablet: office !== null,
    hasSent: sent.length > 0,
    hasStock: (await db.products.limit(1).primaryKeys()).length > 0,
    workFrom: office?.stamp ?? null,
    unconfirmed: steps.length,
  };
}

export interface ConflictView extends Conflict {
  product: Product | undefined;
  /** Its lines are those that the action's bundles name. */
  work: Work | undefined;
  /** The lot that was counted. */
  lot: Lot | undefined;
  /** It builds on an earlier conflict, and may be settled along with that. */
  waits: boolean;
}

/** Oldest first. On a tablet they are only shown; the office settles them. */
export async function listConflicts(db: Database): Promise<ConflictView[]> {
  const open = await openConflicts(storeOver(db));
  const views = open.map(async (conflict) => ({
    ...conflict,
    product: await db.products.get(conflict.action.productId),
    work: await db.works.get(conflict.action.workId),
    lot: conflict.count && (await db.lots.get(conflict.count.lotId)),
    waits: !conflict.count && awaitedBy(conflict.action, open).length > 0,
  }));
  return Promise.all(views);
}
