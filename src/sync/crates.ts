// A rack can hold tens of thousands of offcuts, which IndexedDB takes too long to index before anyone may work. So a new
// device first keeps each product's lots as one crate. A crate is unpacked as soon as a quote or work names its product.
import { storeOver } from "../storage/runner";
import { groupBy, stateOf } from "../workshop/plans/cutting";
import type { Lot, Quote, Work } from "../workshop/records";
import type { Row } from "./protocol";
import type { Replica } from "./replica";

/** Fewer lots are stored at once. */
const MANY_LOTS = 500;
const LOTS_AT_ONCE = 500;

/** The products whose stock a record is planned on. */
export function productsNeededBy(table: string, record: object): string[] {
  if (table === "works") return stateOf(record as Work) === "closed" ? [] : [(record as Work).productId];
  const isOpen = table === "quotes" && ["draft", "issued"].includes((record as Quote).status);
  return isOpen ? (record as Quote).parts.map(({ productId }) => productId) : [];
}

/** Inside a transaction. */
export async function unpack(db: Replica, productIds: readonly string[]): Promise<void> {
  if (productIds.length === 0) return;
  const crates = (await db.crates.bulkGet([...new Set(productIds)])).flatMap((crate) => crate ?? []);
  if (crates.length === 0) return;
  const lots = crates.flatMap((crate) => crate.lots);
  await storeOver(db).put("lots", lots);
  await db.crates.bulkDelete(crates.map(({ productId }) => productId));
}

/** Crates the lots among a device's first rows, and gives back the rows that are to be stored now. */
export async function pack(db: Replica, rows: Row[]): Promise<Row[]> {
  const latest = new Map(rows.filter(({ table }) => table === "lots").map(({ id, record }) => [id, record]));
  if (latest.size < MANY_LOTS) return rows;
  const lots = [...latest.values()].flatMap((record) => (record as Lot | null) ?? []);
  const crates = [...groupBy(lots, ({ productId }) => productId)].map(([productId, own]) => ({ productId, lots: own }));
  await db.crates.bulkPut(crates);
  return rows.filter(({ table }) => table !== "lots");
}

/** Before rows are stored: unpacks what they need, and what would otherwise come later and overwrite them. */
export async function unpackFor(db: Replica, rows: readonly Row[]): Promise<void> {
  if (!(await hasCrates(db))) return;
  const lots = rows.filter(({ table }) => table === "lots");
  const ids = new Set(lots.map(({ id }) => id));
  const crates = lots.some(({ record }) => !record)
    ? await db.crates.toArray()
    : await db.crates.bulkGet([...new Set(lots.map(({ record }) => (record as Lot).productId))]);
  await unpack(db, [
    ...crates.flatMap((crate) => (crate?.lots.some(({ id }) => ids.has(id)) ? crate.productId : [])),
    ...rows.flatMap(({ table, record }) => (record ? productsNeededBy(table, record) : [])),
  ]);
}

export const hasCrates = async (db: Replica): Promise<boolean> => (await db.crates.limit(1).primaryKeys()).length > 0;

/** False if there was none left. */
export const unpackSome = (db: Replica): Promise<boolean> =>
  db.transaction("rw", db.crates, db.lots, async () => {
    let lots = 0;
    const crates = await db.crates
      .toCollection()
      .until((crate) => (lots += crate.lots.length) >= LOTS_AT_ONCE, true)
      .toArray();
    await unpack(
      db,
      crates.map(({ productId }) => productId),
    );
    return crates.length > 0;
  });
