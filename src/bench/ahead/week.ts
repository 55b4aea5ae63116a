// Each line of a made-up year is an order, known on the Monday of its week. One in five waits some days for its steel.
import { pooled, ruleOf, type Day } from "../../advice/history";
import { replay } from "../../advice/replay";
import { planWeek } from "../../advice/week/search";
import type { Costing, Schedule } from "../../advice/week/week";
import { checked } from "../../model/check";
import type { Job } from "../../model/job";
import { planOf, type Plan } from "../../model/plan";
import { sum, sumBy } from "../../model/sum";
import { summarise } from "../../model/summary";
import { below, seededRandom } from "../../solver/random";
import { demandOf, type DemandKind } from "../demand";

export const LENGTHS = [6000, 12000];
const DAYS = 5;
/** The saw's hours, over the mean day's of the year before. */
const SPARE = 1.5;

export const WEEK_HEADINGS = [
  "demand",
  "weeks",
  "dearer",
  "late",
  "saved as planned, %",
  "saved with the rack, %",
  "overloaded days",
  "were",
];

export async function weekRow(
  kind: DemandKind,
  seed: number,
  seconds: number,
  solve: (job: Job, seconds: number) => Promise<Plan>,
): Promise<string[]> {
  const { year, saw, costs } = demandOf(kind, seed);
  const policy = { lengths: LENGTHS, ...ruleOf(costs) };
  const stock = LENGTHS.map((length) => ({ length, quantity: null, offcut: false, surcharge: 0 }));
  const jobOf = (day: Day): Job => ({
    name: "",
    stock,
    saw,
    costs,
    pieces: pooled(day).map((row) => ({ ...row, mark: "" })),
  });
  // A millimetre of set-up or cutting is a second.
  const timed = await replay({ days: year(0), saw, costs: { ...costs, offcutFixed: 0 } }, policy);
  const hours = (SPARE * timed.work) / year(0).length;
  const [random, due] = [seededRandom(seed), year(1)];
  const [planned, weeks]: [Day[], Record<"before" | "after" | "late" | "over" | "were", number>[]] = [[], []];
  for (let monday = 0; monday < due.length; monday += DAYS) {
    const orders = due
      .slice(monday, monday + DAYS)
      .flatMap((day, last) =>
        day.map((row) => ({ row, products: [0], last, first: below(random, 5) === 0 ? below(random, last + 1) : 0 })),
      );
    async function cut(
      _product: number,
      own: number[],
      _near: unknown,
      limit: number,
    ): Promise<Costing & { plan: Plan }> {
      const job = jobOf(own.map((at) => orders[at]!.row));
      const plan = await solve(job, limit);
      const { setup, cutting } = summarise(job, plan.patterns).parts;
      return { cents: 0, kg: 0, mm: plan.cost, seconds: setup + cutting, plan };
    }
    const began = performance.now();
    const { asDue, best } = await planWeek(
      { orders, cut, days: Array.from({ length: DAYS }, () => ({ seconds: hours, busy: 0 })) },
      { seconds, lanes: 2, elapsed: () => (performance.now() - began) / 1000 },
    );
    const rowsOn = ({ days }: Schedule, day: number): Day =>
      orders.flatMap(({ row }, at) => (days[at] === day ? row : []));
    // Each day's bars are checked against that day's orders, and costed anew.
    const costOf = (schedule: typeof best): number =>
      sumBy(schedule.groups, ({ day, cut: { plan } }) => {
        const job = jobOf(rowsOn(schedule, day));
        const again = checked(job, planOf(job, "", plan.patterns));
        return again.unplaced.length > 0 ? Infinity : again.cost;
      });
    const overloaded = ({ load }: Schedule): number => load.filter((taken) => taken > hours).length;
    const late = orders.filter(({ first, last }, at) => best.days[at]! < first || best.days[at]! > last).length;
    weeks.push({ before: costOf(asDue), after: costOf(best), late, over: overloaded(best), were: overloaded(asDue) });
    planned.push(...best.load.map((_, day) => rowsOn(best, day)));
  }
  async function withRack(days: Day[]): Promise<number> {
    const { bought, pieces, work } = await replay({ days, saw, costs }, policy);
    return bought - pieces + work;
  }
  const total = (key: keyof (typeof weeks)[0]): number => sum(weeks.map((week) => week[key]));
  const saved = (after: number, before: number): string => (100 * (1 - after / before)).toFixed(1);
  return [
    kind,
    ...[weeks.length, weeks.filter(({ before, after }) => after > before + 1e-6).length, total("late")].map(String),
    saved(total("after"), total("before")),
    saved(await withRack(planned), await withRack(due)),
    ...[total("over"), total("were")].map(String),
  ];
}
