import { isBlankIn, mitredEnds } from "../../model/planes";
import { summarise, type Summary } from "../../model/summary";
import { sum, sumBy } from "../../model/sum";
import { modelOf, pricePerMm, sawingOf } from "../plans/costs";
import { asPlan, owedBy, piecesFrom, sawnPlane, steelOf } from "../plans/cutting";
import type { Cutting, Figures, Price, Product, Quote, Settings } from "../records";

/** Half a cent rounds away from zero, also where floating point puts it a hair below. */
const whole = (cents: number): number => Math.sign(cents) * Math.round(Number(Math.abs(cents).toFixed(6))) || 0;

/** Splits whole cents in proportion to weights. Rounding the running total keeps the sum exact. */
export function split(cents: number, weights: readonly number[]): number[] {
  const total = sum(weights);
  let [weighed, given] = [0, 0];
  return weights.map((weight) => {
    weighed += weight;
    const share = (total > 0 ? whole(cents * (weighed / total)) : 0) - given;
    given += share;
    return share;
  });
}

/** The cuts that mitre blanks once they are off the bar, one piece at a time. */
function laterCuts(cutting: Cutting): number {
  const made = piecesFrom(cutting.lines, cutting.bundles);
  return sumBy(cutting.lines, (line, at) => (isBlankIn(sawnPlane(cutting), line) ? made[at]! * mitredEnds(line) : 0));
}

/** The steel and the money that a cutting takes. Money that is not known counts as none. */
function usage(
  settings: Settings,
  product: Product,
  cutting: Cutting,
): { summary: Summary; seconds: number; sawing: number; perMm: number } {
  const { hourlyRate, setupMinutes, cutSeconds, offcutHandling } = sawingOf(settings, product);
  const { job, patterns } = asPlan(cutting);
  // With seconds for costs, the summary gives the saw's time. A size struck off since is timed as single bars.
  const sizes = patterns.map(({ bundles }) => bundles[0]!);
  const cut = Object.fromEntries(sizes.map((size) => [size, cutSeconds[size] ?? size * cutSeconds[1]!]));
  const summary = summarise({ ...job, costs: { ...job.costs, setup: setupMinutes * 60, cut } }, patterns);
  const seconds = summary.parts.setup + summary.parts.cutting + laterCuts(cutting) * cutSeconds[1]!;
  const sawing = ((hourlyRate ?? 0) * seconds) / 3600 + (offcutHandling ?? 0) * summary.offcutsMade;
  return { summary, seconds, sawing, perMm: pricePerMm(product) ?? 0 };
}

export const sawSeconds = (settings: Settings, product: Product, cutting: Cutting): number =>
  usage(settings, product, cutting).seconds;

/** What some cuttings of a product cost the workshop, without anything that only steers the solver. */
export function figuresOf(settings: Settings, product: Product, cuttings: readonly Cutting[]): Figures {
  const { costs } = modelOf(settings, product);
  return addFigures(
    cuttings.map((cutting) => {
      const { summary, sawing, perMm } = usage(settings, product, cutting);
      const consumed = summary.stockLength - summary.offcutLengthMade;
      const { job, patterns } = asPlan(cutting);
      const { steering: _steering, ...parts } = summarise(job, patterns).parts;
      return {
        cents: whole(100 * ((consumed + costs.offcutRate * summary.offcutLengthMade) * perMm + sawing)),
        mm: sum(Object.values(parts)) + laterCuts(cutting) * (job.costs.cut?.[1] ?? 0),
        kg: (consumed * (product.kgPerM ?? 0)) / 1000,
        bars: summary.bars,
        bundles: summary.bundles,
        unplaced: sumBy(owedBy(cutting), (owed) => Math.max(0, owed)),
      };
    }),
  );
}

const eachFigure = (value: (key: keyof Figures) => number): Figures => ({
  cents: value("cents"),
  mm: value("mm"),
  kg: value("kg"),
  bars: value("bars"),
  bundles: value("bundles"),
  unplaced: value("unplaced"),
});

const addFigures = (all: readonly Figures[]): Figures => eachFigure((key) => sumBy(all, (one) => one[key]));

/** What pooling saves over the quotes' own plans, for one product of a day plan or for all. */
export const savingOf = (parts: readonly { quoted: Figures; planned: Figures }[]): Figures =>
  eachFigure((key) => sumBy(parts, ({ quoted, planned }) => quoted[key] - planned[key]));

/** The price that a quote was issued at, or else that of its plans now. A part without a plan counts as nothing. */
export function priceOf(settings: Settings, products: readonly Product[], quote: Quote): Price {
  if (quote.price) return quote.price;
  const marginPercent = quote.marginPercent ?? settings.marginPercent;
  const parts = quote.parts.flatMap(({ productId, lines, plan }) => {
    const product = products.find(({ id }) => id === productId);
    if (!product || !plan) return [];
    const { summary, sawing: sawingCost, perMm } = usage(settings, product, plan);
    const charged = summary.stockLength - (settings.offcutPaidBy === "workshop" ? summary.offcutLengthMade : 0);
    const [material, sawing] = [whole(100 * charged * perMm), whole(100 * sawingCost)];
    const lengths = lines.map((line) => steelOf(plan, line) * line.quantity);
    const amounts = split(whole(((material + sawing) * (100 + marginPercent)) / 100), lengths);
    return {
      productId,
      name: product.name,
      kg: product.kgPerM === null ? null : (sum(lengths) * product.kgPerM) / 1000,
      material,
      sawing,
      lines: lines.map(({ id }, at) => ({ id, amount: amounts[at]! })),
    };
  });
  const subtotal = sumBy(parts, (part) => sumBy(part.lines, (line) => line.amount));
  const margin = subtotal - sumBy(parts, (part) => part.material + part.sawing);
  const { currency, taxPercent } = settings;
  const { discountPercent } = quote;
  const discount = whole((subtotal * discountPercent) / 100);
  const net = subtotal - discount;
  const tax = whole((net * taxPercent) / 100);
  const total = net + tax;
  return { currency, parts, marginPercent, margin, subtotal, discountPercent, discount, net, taxPercent, tax, total };
}
