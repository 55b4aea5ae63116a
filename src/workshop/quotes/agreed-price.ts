// A price that has been agreed follows its pieces, when their number changes or another grade stands in.
import { sum, sumBy } from "../../model/sum";
import { modelOf } from "../plans/costs";
import { steelOf } from "../plans/cutting";
import type { Price, Product, Quote, QuoteLine, Settings } from "../records";
import { totalled, type PricedLine, type Terms } from "./price";
import { placedIn, type ProductLines } from "./versions";

/** What one line of a price stands for, in cents. */
export interface Worth {
  priced: PricedLine;
  quantity: number;
  material: number;
  sawing: number;
}

/** What falls between two points of a whole. The shares of any division add up exactly. */
const share = (cents: number, from: number, to: number, whole: number): number =>
  whole > 0 ? Math.round((cents * to) / whole) - Math.round((cents * from) / whole) : 0;

/** By line. */
export function worthsOf({ parts, price }: Pick<Quote, "parts" | "price">): Map<string, Worth> {
  const quantities = new Map(placedIn(parts).map(({ line }) => [line.id, line.quantity]));
  const worths = new Map<string, Worth>();
  for (const { lines, material, sawing } of price?.parts ?? []) {
    const weights = lines.map(({ cost, amount }) => Math.max(1, cost ?? amount));
    const whole = sum(weights);
    let weighed = 0;
    for (const [at, priced] of lines.entries()) {
      const of = (cents: number): number => share(cents, weighed, weighed + weights[at]!, whole);
      const quantity = quantities.get(priced.id) ?? 0;
      worths.set(priced.id, { priced, quantity, material: of(material), sawing: of(sawing) });
      weighed += weights[at]!;
    }
  }
  return worths;
}

/** Prices lines from other lines. `sourcesOf` tells how many of a line's pieces are priced as which. */
export function pricedFrom(
  settings: Settings,
  products: readonly Product[],
  parts: readonly ProductLines[],
  sourcesOf: (line: QuoteLine) => [worth: Worth, pieces: number][],
  terms: Terms & Pick<Price, "parts">,
): Price {
  const taken = new Map<Worth, number>();
  function worthOf(line: QuoteLine): Omit<Worth, "quantity"> {
    const sources = sourcesOf(line).map(([worth, pieces]) => {
      const from = taken.get(worth) ?? 0;
      taken.set(worth, from + pieces);
      return { worth, of: (cents: number) => share(cents, from, from + pieces, worth.quantity) };
    });
    const total = (cents: (worth: Worth) => number): number => sumBy(sources, ({ worth, of }) => of(cents(worth)));
    const [material, sawing] = [total((worth) => worth.material), total((worth) => worth.sawing)];
    const amount = total(({ priced }) => priced.amount);
    const { each, list } = sources[0]?.worth.priced ?? {};
    const unit = each !== undefined && each * line.quantity === amount && { each, ...(list !== undefined && { list }) };
    return { priced: { id: line.id, amount, cost: material + sawing, ...unit }, material, sawing };
  }
  const priced = parts.map(({ productId, lines }) => {
    const product = products.find(({ id }) => id === productId)!;
    const cutting = { ...modelOf(settings, product, lines), lines: [], bundles: [] };
    const steel = sumBy(lines, (line) => steelOf(cutting, line) * line.quantity);
    const worths = lines.map(worthOf);
    return {
      productId,
      name: terms.parts.find((part) => part.productId === productId)?.name ?? product.name,
      kg: product.kgPerM === null ? null : (steel * product.kgPerM) / 1000,
      material: sumBy(worths, (worth) => worth.material),
      sawing: sumBy(worths, (worth) => worth.sawing),
      lines: worths.map((worth) => worth.priced),
    };
  });
  return totalled(priced, terms);
}
