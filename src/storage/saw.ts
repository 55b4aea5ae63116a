import { t } from "../words/t";
import { needsPlanning, owedBy } from "../workshop/plans/cutting";
import type { Line, Lot, Product, Work } from "../workshop/records";
import { found } from "../workshop/refusal";
import type { BundleRef } from "../workshop/saw/commands";
import { accountFor, type Account } from "../workshop/saw/saw-sheet";
import { lotIdsOf, lotLevels } from "../workshop/stock/stock";
import type { Database } from "./database";
import { PAGE_SIZE, startingWith, type Page } from "./paging";
import { getProduct } from "./products";
import { present, storeOver } from "./runner";

export interface WorkView {
  work: Work;
  product: Product;
  /** Every lot that the bundles name, for `bundleSheet` and `pickList`. */
  lots: Lot[];
  /** Pieces that are on no bar: call `replanWork`. */
  owed: { line: Line; quantity: number }[];
}

async function viewOf(db: Database, work: Work): Promise<WorkView> {
  const [product, lots] = await Promise.all([
    getProduct(db, work.productId),
    db.lots.bulkGet([...new Set(lotIdsOf(work.bundles))]),
  ]);
  const owed = owedBy(work).flatMap((quantity, at) => (quantity > 0 ? { line: work.lines[at]!, quantity } : []));
  return { work, product, lots: present(lots), owed };
}

export async function getWork(db: Database, id: string): Promise<WorkView | null> {
  const work = await db.works.get(id);
  return work ? viewOf(db, work) : null;
}

const worksIn = (db: Database, state: string): Promise<Work[]> => storeOver(db).find("worksIn", state);

/** Released work that is not finished, by product. */
export async function listSawWork(db: Database): Promise<WorkView[]> {
  const views = await Promise.all((await worksIn(db, "released")).map((work) => viewOf(db, work)));
  return views.sort((a, b) => a.product.name.localeCompare(b.product.name, "en", { numeric: true }));
}

/** Those of these bundles that are neither in their work nor in any at the saw, each named by its product if that is known. */
export async function listWithdrawn(db: Database, refs: BundleRef[]): Promise<{ bundleId: string; name: string }[]> {
  if (refs.length === 0) return [];
  const own = present(await db.works.bulkGet(refs.map(({ workId }) => workId)));
  const kept = new Set(
    [...own, ...(await worksIn(db, "released"))].flatMap(({ bundles }) => bundles.map(({ id }) => id)),
  );
  const gone = refs
    .filter(({ bundleId }) => !kept.has(bundleId))
    .map(async ({ workId, bundleId }) => {
      const work = own.find(({ id }) => id === workId);
      return { bundleId, name: (work && (await db.products.get(work.productId)))?.name ?? "" };
    });
  return Promise.all(gone);
}

/** Newest first. */
export async function listFinishedWork(
  db: Database,
  { offset = 0, limit = PAGE_SIZE }: Page = {},
): Promise<WorkView[]> {
  const closed = db.works
    .where("[state+id]")
    .between(...startingWith("closed"))
    .reverse();
  const works = await closed
    .filter((work) => work.bundles.length > 0)
    .offset(offset)
    .limit(limit)
    .toArray();
  return Promise.all(works.map((work) => viewOf(db, work)));
}

/** Work, released or not, that has lost bars or pieces. */
export async function listWorkToReplan(db: Database): Promise<WorkView[]> {
  const works = [...(await worksIn(db, "released")), ...(await worksIn(db, "reserved"))];
  const views = await Promise.all(works.filter(needsPlanning).map((work) => viewOf(db, work)));
  return views.filter(({ work, product }) => work.releasedAt !== null || product.office === null);
}

/** Work that waits for a delivery which is now expected after a piece is due, with the orders of those pieces. */
export async function listLateWork(db: Database): Promise<(WorkView & { orders: string[] })[]> {
  const lots = (await db.lots.orderBy("arrives").toArray()).filter(({ count }) => count > 0);
  if (lots.length === 0) return [];
  const works = [...(await worksIn(db, "released")), ...(await worksIn(db, "reserved"))];
  const late = works.flatMap((work) => {
    const orders = new Set(lotLevels({ lots, works: [work] }).flatMap(({ lateFor }) => lateFor));
    return orders.size > 0 ? { work, orders: [...orders] } : [];
  });
  return Promise.all(late.map(async ({ work, orders }) => ({ ...(await viewOf(db, work)), orders })));
}

/** Where every millimetre of a work's sawn bars went, by this device's ledger. The office's is the complete one. */
export async function getAccount(db: Database, workId: string): Promise<Account> {
  const work = found(await db.works.get(workId), t("That work"));
  const entries = await db.ledger.where({ ref: workId }).toArray();
  return accountFor(work, present(await db.lots.bulkGet(entries.map(({ lotId }) => lotId))), entries);
}
