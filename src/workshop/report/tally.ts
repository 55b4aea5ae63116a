// The owner's report, gathered backwards from today's rack, so that recent months need no older records.
import { exact } from "../../model/length";
import { sumBy } from "../../model/sum";
import { groupBy, isOpen, piecesFrom, steelOf } from "../plans/cutting";
import { savingOf, sawSeconds, split } from "../quotes/price";
import type { Bundle, DayPlan, Entry, Lot, Product, Quote, Settings, Work } from "../records";
import type { Reader, TableName, Tables } from "../store";
import { monthOf } from "./months";
import { onRack, pastLot, rewind, type PastLot } from "./rewind";

const NOTHING = {
  bought: 0,
  corrected: 0,
  pieces: 0,
  scrapped: 0,
  seconds: 0,
  savedCents: 0,
  savedKg: 0,
  won: 0,
  wonCents: 0,
  lost: 0,
  lostCents: 0,
};

/** What happened to a product in a month. Steel is in millionths of a millimetre. */
export type Flows = typeof NOTHING;

export interface Month {
  month: string;
  products: (Flows & { product: Product; opening: number; closing: number })[];
  /** A quote for several products counts once here. */
  won: number;
  lost: number;
}

/** The records that a month adds to those of later months. */
export interface MonthRecords {
  /** Newest first. */
  entries: Entry[];
  dayPlans: DayPlan[];
  /** Those accepted or lost in the month. An order that does not say when it was accepted counts from its creation. */
  quotes: Quote[];
}

const WON: Quote["status"][] = ["accepted", "released", "done"];

export class Tally {
  private readonly lots = new Map<string, PastLot>();
  private readonly rack = new Map<string, number>();
  private readonly products: Map<string, Product>;
  private readonly worksSeen = new Set<string>();
  /** By lot, the earliest month in which a bar of it is known to be sawn. */
  private readonly firstSawn = new Map<string, string>();
  /** By month and product. A bundle can be sawn in an earlier month than it is booked in. */
  private readonly flows = new Map<string, Map<string, Flows>>();
  private readonly settings: Settings;

  constructor(settings: Settings, products: readonly Product[], inStock: readonly Lot[]) {
    this.settings = settings;
    this.products = new Map(products.map((product) => [product.id, product]));
    for (const lot of inStock) {
      const now = pastLot(lot, lot.count);
      this.lots.set(lot.id, now);
      this.rack.set(lot.productId, (this.rack.get(lot.productId) ?? 0) + onRack(now));
    }
  }

  /** Whether something is waiting for an earlier month. */
  get isOpen(): boolean {
    return this.flows.size > 0;
  }

  private add(month: string, productId: string, more: Partial<Flows>): void {
    const ofMonth = this.flows.get(month) ?? this.flows.set(month, new Map()).get(month)!;
    const flows = ofMonth.get(productId) ?? ofMonth.set(productId, { ...NOTHING }).get(productId)!;
    for (const [key, amount] of Object.entries(more)) flows[key as keyof Flows] += amount;
  }

  /** `booked` is the work's last entry in the ledger: whatever a saw's clock said, nothing was sawn after that. */
  private addSawing(work: Work, booked: string): void {
    const product = this.products.get(work.productId);
    const sawn = work.bundles.filter((bundle) => !isOpen(bundle));
    const wanted = work.lines.map(({ quantity }) => quantity);
    const monthSawn = ({ sawnAt }: Bundle): string => {
      const month = monthOf(Math.max(sawnAt!, work.releasedAt ?? 0));
      return month < booked ? month : booked;
    };
    for (const [month, bundles] of groupBy(sawn, monthSawn)) {
      const used = sumBy(bundles, ({ length, bars }) => sumBy(bars, ({ keep }) => exact(length) - exact(keep)));
      // Pieces that nobody wants any more are scrap, as spoiled ones are.
      const pieces = sumBy(piecesFrom(work.lines, bundles), (made, at) => {
        const sold = Math.min(made, wanted[at]!);
        wanted[at]! -= sold;
        return sold * exact(steelOf(work, work.lines[at]!));
      });
      for (const { lotId } of bundles.flatMap(({ bars }) => bars)) {
        const earlier = this.firstSawn.get(lotId);
        if (!earlier || month < earlier) this.firstSawn.set(lotId, month);
      }
      const seconds = product ? sawSeconds(this.settings, product, { ...work, bundles }) : 0;
      this.add(month, work.productId, { pieces, scrapped: used - pieces, seconds });
    }
  }

  private async addLedger(store: Reader, month: string, entries: readonly Entry[]): Promise<void> {
    const unseen = <Name extends TableName>(
      table: Name,
      ids: string[],
      seen: { has: (id: string) => boolean },
    ): Promise<Tables[Name][]> => store.get(table, [...new Set(ids.filter((id) => !seen.has(id)))]);
    const refsOf = (some: readonly Entry[], cause: Entry["cause"]): string[] =>
      some.flatMap((entry) => (entry.cause === cause ? entry.ref : []));
    const known = new Map(entries.map((entry) => [entry.id, entry]));
    for (let found = entries; found.length > 0;) {
      found = await unseen("ledger", refsOf(found, "reversal"), known);
      for (const entry of found) known.set(entry.id, entry);
    }
    const originOf = (entry: Entry): Entry => {
      const reversed = entry.cause === "reversal" && entry.ref < entry.id && known.get(entry.ref);
      return reversed ? originOf(reversed) : entry;
    };
    const lotIds = entries.map(({ lotId }) => lotId);
    // A lot that was not in stock at the start was empty then, whatever it holds by now.
    for (const lot of await unseen("lots", lotIds, this.lots)) this.lots.set(lot.id, pastLot(lot, 0));
    for (const work of await unseen("works", refsOf(entries, "saw"), this.worksSeen)) {
      this.worksSeen.add(work.id);
      this.addSawing(work, month);
    }
    for (const entry of entries) {
      const lot = this.lots.get(entry.lotId);
      // Bars that were sawn before anyone received them had arrived by then.
      const sawn = entry.cause === "saw" ? this.firstSawn.get(entry.lotId) : undefined;
      if (lot) this.add(sawn && sawn < month ? sawn : month, entry.productId, rewind(lot, entry, originOf(entry)));
    }
  }

  private addQuote(month: string, { price }: Quote, won: boolean): void {
    const parts = price?.parts ?? [];
    const values = parts.map(({ lines }) => sumBy(lines, ({ amount }) => amount));
    split(price?.net ?? 0, values).forEach((cents, at) =>
      this.add(month, parts[at]!.productId, won ? { won: 1, wonCents: cents } : { lost: 1, lostCents: cents }),
    );
  }

  /** Months must come newest first, with none left out. */
  async takeMonth(store: Reader, month: string, { entries, dayPlans, quotes }: MonthRecords): Promise<Month> {
    await this.addLedger(store, month, entries);
    for (const part of dayPlans.flatMap(({ parts }) => parts)) {
      const { cents, kg } = savingOf([part]);
      this.add(month, part.productId, { savedCents: cents, savedKg: kg });
    }
    const decided = { won: 0, lost: 0 };
    for (const quote of quotes) {
      const won = WON.includes(quote.status);
      if (!won && quote.status !== "lost") continue;
      decided[won ? "won" : "lost"]++;
      this.addQuote(month, quote, won);
    }
    const ofMonth = this.flows.get(month);
    this.flows.delete(month);
    const products = [...this.products.values()].flatMap((product) => {
      const [flows = NOTHING, closing = 0] = [ofMonth?.get(product.id), this.rack.get(product.id)];
      const opening = closing - flows.bought - flows.corrected + flows.pieces + flows.scrapped;
      this.rack.set(product.id, opening);
      return closing !== 0 || Object.values(flows).some(Boolean) ? { ...flows, product, opening, closing } : [];
    });
    return { month, products, ...decided };
  }
}
