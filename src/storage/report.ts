// Reads the owner's report a month at a time. Ids sort by age, so a month's records are a range of them.
import type { Table } from "dexie";
import { idPrefix } from "../workshop/ids";
import type { Quote } from "../workshop/records";
import { monthBefore, monthOf, startOf } from "../workshop/report/months";
import { Tally, type Month, type MonthRecords } from "../workshop/report/tally";
import { settingsIn } from "../workshop/store";
import { outcomeWord, type Database } from "./database";
import { read } from "./runner";

/** From `from` up to but not including `to`, which is infinite for this month: a clock may have been ahead. */
async function recordsBetween(db: Database, from: number, to: number): Promise<MonthRecords> {
  const [first, end] = [idPrefix(from * 36), to === Infinity ? "\uffff" : idPrefix(to * 36)];
  const made = <T>(table: Table<T, string>): Promise<T[]> => table.where("id").between(first, end).toArray();
  const ended = (how: "accepted" | "lost"): Promise<Quote[]> =>
    db.quotes.where("words").between(outcomeWord(how, from), outcomeWord(how, to)).toArray();
  const [entries, plans, earlierPlan, quotes, accepted, lost] = await Promise.all([
    made(db.ledger),
    made(db.dayPlans),
    // One day plan is open at a time, so no other from before the month can have been released in it.
    db.dayPlans.where("id").below(first).last(),
    made(db.quotes),
    ended("accepted"),
    ended("lost"),
  ]);
  return {
    entries: entries.reverse(),
    dayPlans: [...plans, ...(earlierPlan ? [earlierPlan] : [])].filter(
      ({ releasedAt }) => releasedAt !== null && releasedAt >= from && releasedAt < to,
    ),
    quotes: [
      ...quotes.filter(({ acceptedAt, status }) => acceptedAt === undefined && status !== "lost"),
      ...accepted.filter(({ status }) => status !== "lost"),
      ...lost.filter(({ status }) => status === "lost"),
    ],
  };
}

const hasOlder = async (db: Database, time: number): Promise<boolean> => {
  const tables: Table[] = [db.ledger, db.quotes];
  const older = tables.map((table) =>
    table
      .where("id")
      .below(idPrefix(time * 36))
      .limit(1)
      .primaryKeys(),
  );
  return (await Promise.all(older)).flat().length > 0;
};

/** This month, and then each earlier one for as long as the books reach. `last` marks the earliest. */
export async function* reportMonths(db: Database): AsyncGenerator<Month & { last: boolean }, void> {
  let tally: Tally | undefined;
  for (let month = monthOf(db.now()), to = Infinity; ; to = startOf(month), month = monthBefore(month)) {
    const taken = await read(db, async (store) => {
      const from = startOf(month);
      tally ??= new Tally(
        await settingsIn(store),
        await db.products.orderBy("sortKey").toArray(),
        (await db.lots.toArray()).filter(({ count }) => count > 0),
      );
      const figures = await tally.takeMonth(store, month, await recordsBetween(db, from, to));
      return { ...figures, last: from <= 0 || !(tally.isOpen || (await hasOlder(db, from))) };
    });
    yield taken;
    if (taken.last) return;
  }
}
