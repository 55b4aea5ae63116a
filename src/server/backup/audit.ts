// Checks books that pass by some records at a time, and keeps of them only the stock and the open work.
import { DAMAGED, faultInParts } from "../../storage/backup-file";
import { later } from "../../words/t";
import { faultIn } from "../../workshop/audit";
import { stateOf } from "../../workshop/plans/cutting";
import type { DayPlan, Entry, Lot, Quote, Work } from "../../workshop/records";
import { damage } from "../../workshop/refusal";
import { idsOf, type TableName } from "../../workshop/store";

interface Audit {
  /** Products come first. */
  add(table: TableName, records: { id: string }[]): void;
  end(): void;
}

function refuse(fault: string | null): void {
  if (fault) throw damage(DAMAGED, fault);
}

export function newAudit(): Audit {
  const [products, inStock, open] = [[] as { id: string }[], [] as Lot[], [] as Work[]];
  /** By lot, its count less its entries, where that is not 0. */
  const unexplained = new Map<string, number>();

  function explain(lotId: string, bars: number): void {
    const left = (unexplained.get(lotId) ?? 0) + bars;
    if (left === 0) unexplained.delete(lotId);
    else unexplained.set(lotId, left);
  }

  return {
    add(table, records) {
      if (table === "products") products.push(...idsOf(records).map((id) => ({ id })));
      if (table === "ledger") for (const { lotId, change } of records as Entry[]) explain(lotId, -change);
      if (table === "quotes" || table === "dayPlans") refuse(faultInParts(products, records as (Quote | DayPlan)[]));
      if (table === "lots") {
        const lots = records as Lot[];
        refuse(faultIn({ products, lots, works: [] }));
        for (const { id, count } of lots) explain(id, count);
        inStock.push(...lots.filter(({ count }) => count > 0));
      }
      if (table === "works") {
        const works = records as Work[];
        refuse(faultIn({ products, lots: [], works: works.filter((work) => stateOf(work) === "closed") }));
        open.push(...works.filter((work) => stateOf(work) !== "closed"));
      }
    },
    end() {
      refuse(faultIn({ products, lots: inStock, works: open }));
      if (unexplained.size > 0) refuse(later("the ledger does not add up to the stock"));
    },
  };
}
