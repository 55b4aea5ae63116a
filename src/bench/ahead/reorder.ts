// Reorder points advised on one year, and played on the next, beside those of a normal curve without undershoot.
import { ruleOf } from "../../advice/history";
import { adviseReorder } from "../../advice/reorder/reorder";
import type { Rule } from "../../advice/reorder/rule";
import { tryRule, type Trial } from "../../advice/reorder/trial";
import { replay } from "../../advice/replay";
import { sum, sumBy } from "../../model/sum";
import { DEMAND_KINDS, demandOf } from "../demand";
import { LENGTHS } from "./week";

const WORKSHOPS = 6;
const LEAD_DAYS = [4, 10, 21];
/** Each with its quantile of the normal curve. */
const SERVICES = [
  [0.8, 0.8416],
  [0.9, 1.2816],
  [0.95, 1.6449],
  [0.99, 2.3263],
] as const;

export const REORDER_HEADINGS = [
  "service, %",
  "lead, days",
  "points",
  "too thin",
  "deliveries",
  "ran out, %",
  "by a normal curve, %",
];

/** Two years of each length in each workshop, by calendar day. */
async function usesFrom(seed: number): Promise<{ length: number; use: number[] }[]> {
  const uses = [];
  for (const kind of DEMAND_KINDS) {
    for (let workshop = 0; workshop < WORKSHOPS; workshop++) {
      const { year, saw, costs } = demandOf(kind, seed + workshop);
      const { bars } = await replay(
        { days: [...year(0), ...year(1)], saw, costs },
        { lengths: LENGTHS, ...ruleOf(costs) },
      );
      for (const [at, length] of LENGTHS.entries()) {
        uses.push({ length, use: bars.flatMap((taken, day) => (day % 5 === 4 ? [taken[at]!, 0, 0] : taken[at]!)) });
      }
    }
  }
  return uses;
}

function normalRule(use: number[], leadDays: number, z: number, { quantity }: Rule): Rule {
  const mean = sum(use) / use.length;
  const variance = sumBy(use, (bars) => (bars - mean) ** 2) / use.length;
  return { quantity, point: Math.ceil(mean * leadDays + z * Math.sqrt(variance * leadDays)) };
}

const ranOut = (trials: Trial[]): string =>
  ((100 * sumBy(trials, (trial) => trial.ranOut)) / sumBy(trials, (trial) => trial.deliveries)).toFixed(1);

export async function reorderRows(seed: number): Promise<string[][]> {
  const uses = await usesFrom(seed);
  return SERVICES.flatMap(([service, z]) =>
    LEAD_DAYS.map((leadDays) => {
      const tried = uses.flatMap(({ length, use }) => {
        // Steel at 20 a metre, held at 20 % a year.
        const terms = { leadDays, service, pack: 5, perOrder: 40, perBarYear: 0.004 * length };
        const next = use.length / 2;
        const advice = adviseReorder(use.slice(0, next), { point: 0, quantity: 1 }, terms);
        if (!advice) return [];
        const normal = normalRule(use.slice(0, advice.from), leadDays, z, advice.rule);
        return { advised: tryRule(use, next, advice.rule, terms), normal: tryRule(use, next, normal, terms) };
      });
      const advised = tried.map((one) => one.advised);
      const counts = [tried.length, uses.length - tried.length, sumBy(advised, (trial) => trial.deliveries)];
      return [
        ...[100 * service, leadDays, ...counts].map(String),
        ranOut(advised),
        ranOut(tried.map((one) => one.normal)),
      ];
    }),
  );
}
