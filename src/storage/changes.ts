import { deliveredOf } from "../workshop/delivery/standing";
import { stateOf } from "../workshop/plans/cutting";
import { droppedAndUnsawn } from "../workshop/quotes/amend/lines";
import { cutPieces } from "../workshop/quotes/amend/take-back";
import type { Made } from "../workshop/quotes/reissue";
import type { Notice, Quote, QuoteLine } from "../workshop/records";
import type { Database } from "./database";
import { startingWith } from "./paging";
import { read } from "./runner";

export const getMade = (db: Database, orderId: string): Promise<Made> =>
  read(db, async (store) => ({
    sawn: cutPieces(await store.find("worksOfOrder", orderId), orderId),
    delivered: await deliveredOf(store, orderId),
  }));

/** An amendment may leave a work nothing to saw, and the saw must still hear of it. */
const CLOSED_NOTICES_MS = 7 * 24 * 3600 * 1000;
const NEWEST_WORKS = 200;

/** The amendments of work that is at the saw or lately was, oldest first. */
export async function listNotices(db: Database, now: number): Promise<(Notice & { product: string })[]> {
  const ids = await db.works.where("notices.length").above(0).primaryKeys();
  return read(db, async (store) => {
    const works = await store.get("works", ids.sort().slice(-NEWEST_WORKS));
    const products = await store.get("products", [...new Set(works.map(({ productId }) => productId))]);
    const notices = works.flatMap((work) =>
      (work.notices ?? [])
        .filter(({ at }) => stateOf(work) !== "closed" || at > now - CLOSED_NOTICES_MS)
        .map((notice) => ({ ...notice, product: products.find(({ id }) => id === work.productId)?.name ?? "" })),
    );
    return [...new Map(notices.map((notice) => [notice.id, notice])).values()].sort((a, b) => a.at - b.at);
  });
}

/** Orders at the saw with pieces that the customer has dropped, and that would be sawn all the same. */
export async function listDropped(db: Database, orderId?: string): Promise<{ order: Quote; lines: QuoteLine[] }[]> {
  const atSaw = db.quotes.where("[status+id]");
  const orders = await (orderId ? atSaw.equals(["released", orderId]) : atSaw.between(...startingWith("released")))
    .filter(({ parts }) => parts.some(({ lines }) => lines.some(({ surplus }) => surplus)))
    .toArray();
  const found = orders.map(async (order) => ({
    order,
    lines: droppedAndUnsawn(order, (await getMade(db, order.id)).sawn),
  }));
  return (await Promise.all(found)).filter(({ lines }) => lines.length > 0);
}
