import { isBlankIn, mitredEnds } from "../../model/planes";
import { summarise, type Summary } from "../../model/summary";
import { sum, sumBy } from "../../model/sum";
import { modelOf, pricePerMm, sawingOf } from "../plans/costs";
import { asPlan, owedBy, piecesFrom, sawnPlane, steelOf } from "../plans/cutting";
import type { Cutting, Figures, Price, Product, Quote, Settings } from "../records";

/** Half a cent rounds away from zero, also where floating point puts it a hair below. */
const whole = (cents: number): number => Math.sign(cents) * Math.round(Number(Math.abs(cents).toFixed(6))) || 0;

/** The price of a piece rounds up, so that no number of pieces eats into the margin. */
const wholeAbove = (cents: number): number => Math.ceil(Number(cents.toFixed(6)));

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
): { summary: Summary; seconds: number; saw: number; sawing: number; perMm: number } {
  const { hourlyRate, setupMinutes, cutSeconds, offcutHandling } = sawingOf(settings, product);
  const { job, patterns } = asPlan(cutting);
  // With seconds for costs, the summary gives the saw's time. A size struck off since is timed as single bars.
  const sizes = patterns.map(({ bundles }) => bundles[0]!);
  const cut = Object.fromEntries(sizes.map((size) => [size, cutSeconds[size] ?? size * cutSeconds[1]!]));
  const summary = summarise({ ...job, costs: { ...job.costs, setup: setupMinutes * 60, cut } }, patterns);
  const seconds = summary.parts.setup + summary.parts.cutting + laterCuts(cutting) * cutSeconds[1]!;
  const saw = ((hourlyRate ?? 0) * seconds) / 3600;
  const sawing = saw + (offcutHandling ?? 0) * summary.offcutsMade;
  return { summary, seconds, saw, sawing, perMm: pricePerMm(product) ?? 0 };
}

export const sawSeconds = (settings: Settings, product: Product, cutting: Cutting): number =>
  usage(settings, product, cutting).seconds;

/** What some cuttings of a product cost the workshop, without anything that only steers the solver. */
export function figuresOf(settings: Settings, product: Product, cuttings: readonly Cutting[]): Figures {
  const { costs } = modelOf(settings, product);
  return addFigures(
    cuttings.map((cutting) => {
      const { summary, seconds, saw, sawing, perMm } = usage(settings, product, cutting);
      const consumed = summary.stockLength - summary.offcutLengthMade;
      const { job, patterns } = asPlan(cutting);
      const { steering: _steering, ...parts } = summarise(job, patterns).parts;
      const steelCents = whole(100 * (consumed * perMm));
      return {
        steelCents,
        // Rounded as a running total, so that the offcuts are left no stray cent.
        sawCents: whole(100 * (consumed * perMm + saw)) - steelCents,
        seconds,
        offcuts: summary.offcutsMade,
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

const eachFigure = (value: (key: keyof Figures) => number): Required<Figures> => ({
  cents: value("cents"),
  mm: value("mm"),
  kg: value("kg"),
  bars: value("bars"),
  bundles: value("bundles"),
  unplaced: value("unplaced"),
  steelCents: value("steelCents"),
  sawCents: value("sawCents"),
  seconds: value("seconds"),
  offcuts: value("offcuts"),
});

export const addFigures = (all: readonly Figures[]): Required<Figures> =>
  eachFigure((key) => sumBy(all, (one) => one[key] ?? 0));

/** What pooling saves over the quotes' own plans, for one product of a day plan or for all. */
export const savingOf = (parts: readonly { quoted: Figures; planned: Figures }[]): Required<Figures> =>
  eachFigure((key) => sumBy(parts, ({ quoted, planned }) => (quoted[key] ?? 0) - (planned[key] ?? 0)));

type PricedPart = Price["parts"][number];
export type PricedLine = PricedPart["lines"][number];

/** All that decides a price's sums besides its cut lines. A price is its own terms. */
export type Terms = Pick<
  Price,
  "currency" | "marginPercent" | "discountPercent" | "taxPercent" | "perCut" | "minimumCharge" | "extras"
>;

/** In cents. A price from before there were unit prices gives a fraction. */
export const unitPrice = (line: PricedLine, quantity: number): number =>
  line.each ?? (quantity > 0 ? line.amount / quantity : 0);

export const costOf = (parts: readonly PricedPart[]): number => sumBy(parts, (part) => part.material + part.sawing);

/** What the cut lines earn after the discount. Free lines have no known cost, and stay out of it. */
export const marginLeft = (price: Price): number => price.margin - price.discount + (price.topUp ?? 0);

/** The sums of some priced lines. The discount and the minimum charge concern the cut lines alone. */
export function totalled(parts: PricedPart[], terms: Terms): Price {
  const { currency, marginPercent, discountPercent, taxPercent, perCut, minimumCharge, extras = [] } = terms;
  const subtotal = sumBy(parts, (part) => sumBy(part.lines, (line) => line.amount));
  const discount = whole((subtotal * discountPercent) / 100);
  const isEmpty = parts.every(({ lines }) => lines.length === 0);
  const topUp = isEmpty ? 0 : Math.max(0, (minimumCharge ?? 0) - (subtotal - discount));
  const net = subtotal - discount + topUp + sumBy(extras, ({ amount }) => amount);
  const tax = whole((net * taxPercent) / 100);
  return {
    currency,
    parts,
    marginPercent,
    margin: subtotal - costOf(parts),
    subtotal,
    discountPercent,
    discount,
    net,
    taxPercent,
    tax,
    total: net + tax,
    ...(perCut !== undefined && { perCut }),
    ...(minimumCharge !== undefined && { minimumCharge }),
    ...(topUp > 0 && { topUp }),
    ...(extras.length > 0 && { extras }),
  };
}

function termsFor(settings: Settings, quote: Quote): Terms {
  const cents = (amount: number | null | undefined): number | undefined => (amount ? whole(100 * amount) : undefined);
  return {
    currency: settings.currency,
    marginPercent: quote.marginPercent ?? settings.marginPercent,
    discountPercent: quote.discountPercent,
    taxPercent: quote.taxPercent ?? settings.taxPercent,
    perCut: cents(quote.perCut ?? settings.perCut),
    minimumCharge: cents(quote.minimumCharge ?? settings.minimumCharge),
    extras: quote.extras?.map((extra) => ({ ...extra, amount: extra.each * extra.quantity })),
  };
}

/** The price that a quote was issued at, or else that of its plans now. A part without a plan counts as nothing. */
export function priceOf(settings: Settings, products: readonly Product[], quote: Quote): Price {
  if (quote.price) return quote.price;
  const terms = termsFor(settings, quote);
  const overruled = new Map(Object.entries(quote.unitPrices ?? {}));
  const parts = quote.parts.flatMap(({ productId, lines, plan }): PricedPart | [] => {
    const product = products.find(({ id }) => id === productId);
    if (!product || !plan) return [];
    const { summary, sawing: sawingCost, perMm } = usage(settings, product, plan);
    const charged = summary.stockLength - (settings.offcutPaidBy === "workshop" ? summary.offcutLengthMade : 0);
    const [material, sawing] = [whole(100 * charged * perMm), whole(100 * sawingCost)];
    const lengths = lines.map((line) => steelOf(plan, line) * line.quantity);
    const [steel, costs] = [sum(lengths), split(material + sawing, lengths)];
    // A price per cut is charged in place of the saw's time.
    const shared = ((material + (terms.perCut ? 0 : sawing)) * (100 + terms.marginPercent)) / 100;
    const priced = lines.map((line, at): PricedLine => {
      const share = steel > 0 ? wholeAbove((shared * steelOf(plan, line)) / steel) : 0;
      const list = share + (terms.perCut ?? 0) * Math.max(1, mitredEnds(line));
      const each = overruled.get(line.id) ?? list;
      const amount = each * line.quantity;
      return { id: line.id, amount, each, cost: costs[at]!, ...(overruled.has(line.id) && { list }) };
    });
    const kg = product.kgPerM === null ? null : (steel * product.kgPerM) / 1000;
    return { productId, name: product.name, kg, material, sawing, lines: priced };
  });
  return totalled(parts, terms);
}
