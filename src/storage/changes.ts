import { deliveredOf } from "../workshop/delivery/standing";
import { stateOf } from "../workshop/plans/cutting";
import { cutPieces } from "../workshop/quotes/amend/take-back";
import type { Made } from "../workshop/quotes/reissue";
import type { Notice } from "../workshop/records";
import type { Database } from "./database";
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
