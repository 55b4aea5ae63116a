import { isSquare } from "../../../model/planes";
import { sum, sumBy } from "../../../model/sum";
import type { QuoteView } from "../../../storage/quotes";
import { dayOf } from "../../../workshop/ids";
import { steelOf } from "../../../workshop/plans/cutting";
import { unitPrice } from "../../../workshop/quotes/price";
import type { Price, Settings } from "../../../workshop/records";
import { geometryOf } from "../../../workshop/stock/section";
import type { Format } from "../../kit/common/format";
import { linesOf, type Doc, type DocCell } from "./document";
import { formatIn, languageOf, remarksOn } from "./piece-text";
import { WORDS, type Words } from "./words";

export type Priced = Pick<QuoteView, "quote" | "price" | "products">;

export interface QuotePaper {
  kind: "quote" | "confirmation";
  superseded?: boolean;
}

/** An old price may not divide by its pieces, and then needs more places. */
const eachIn = ({ locale }: Format, cents: number, currency: string): string =>
  (cents / 100).toLocaleString(locale, {
    style: "currency",
    currency,
    minimumFractionDigits: 2,
    maximumFractionDigits: 4,
  });

function groupsOf({ quote, price, products }: Priced, words: Words, format: Format): Doc["groups"] {
  let item = 0;
  return price.parts.map(({ productId, name, kg, lines: priced }) => {
    const lines = quote.parts.find((part) => part.productId === productId)?.lines ?? [];
    const product = products.find(({ id }) => id === productId);
    const geometry = product ? geometryOf(product, lines) : {};
    const steel = lines.map((line) => steelOf(geometry, line) * line.quantity);
    const [allSteel, prices] = [sum(steel), new Map(priced.map((one) => [one.id, one]))];
    const rows = lines.map((line, at): DocCell[] => [
      format.number(++item),
      line.mark,
      remarksOn(line, words, format),
      format.length(line.length),
      format.number(line.quantity),
      kg === null ? "" : format.mass((kg * steel[at]!) / allSteel),
      eachIn(format, unitPrice(prices.get(line.id)!, line.quantity), price.currency),
      format.money(prices.get(line.id)!.amount, price.currency),
    ]);
    return { heading: kg === null ? name : `${name} · ${format.mass(kg)}`, rows };
  });
}

function sumsOf(price: Price, words: Words, format: Format): Doc["sums"] {
  const { subtotal, discount, topUp = 0, extras = [], net, tax, total, currency } = price;
  const added: [string, number][] = extras.map(({ text, quantity, each, amount }) => [
    quantity === 1 ? text : `${text}, ${format.number(quantity, 3)} × ${eachIn(format, each, currency)}`,
    amount,
  ]);
  if (topUp > 0) added.unshift([words.minimum, topUp]);
  if (discount > 0) added.unshift([words.discount(format.percent(price.discountPercent / 100, 2)), -discount]);
  const sums: [string, number][] = added.length > 0 ? [[words.subtotal, subtotal], ...added] : [];
  if (price.taxPercent > 0) sums.push([words.net, net], [words.tax(format.percent(price.taxPercent / 100, 3)), tax]);
  sums.push([price.taxPercent > 0 ? words.totalWithTax : words.total, total]);
  return sums.map(([name, cents]) => [name, format.money(cents, currency)]);
}

/** An issued quote or its order as the customer gets it: prices, and none of the costs behind them. */
export function quoteDoc(view: Priced, company: Settings["company"], own: Format, paper: QuotePaper): Doc {
  const { quote, price } = view;
  const language = languageOf(quote);
  const { amended, validUntil, issuedAt, acceptedAt } = quote;
  const [words, format, isOrder] = [WORDS[language], formatIn(language, own), paper.kind === "confirmation"];
  const dayAt = (time: number): string => format.day(dayOf(time));
  const isWeighed = price.parts.every(({ kg }) => kg !== null);
  const isMitred = quote.parts.some(({ lines }) => !lines.every(isSquare));
  return {
    title: words[paper.kind],
    number: quote.number,
    party: quote.customer,
    language,
    stamp: paper.superseded ? words.superseded : quote.status === "cancelled" ? words.cancelled : undefined,
    company,
    addresses: [
      {
        heading: words.customer,
        text: linesOf(
          quote.customer,
          quote.contact,
          quote.address,
          quote.taxNumber && words.taxNumber(quote.taxNumber),
        ),
      },
      { heading: words.deliverTo, text: quote.deliverTo ?? "" },
    ],
    facts: [
      [words.date, dayAt((isOrder ? acceptedAt : undefined) ?? issuedAt ?? quote.createdAt)],
      [words.amendment(amended?.times ?? 0), amended ? dayAt(amended.at) : ""],
      [words.reference, quote.reference],
      [words.validUntil, validUntil && !isOrder ? format.day(validUntil) : ""],
      [words.readyBy, format.day(quote.due)],
      [words.totalWeight, isWeighed ? format.mass(sumBy(price.parts, ({ kg }) => kg!)) : ""],
    ],
    columns: [
      { heading: words.item, figure: true },
      { heading: words.mark },
      { heading: words.remarks, grows: true },
      ...[words.length, words.quantity, words.weight, words.unitPrice, words.amount].map((heading) => ({
        heading,
        figure: true,
      })),
    ],
    groups: groupsOf(view, words, format),
    sums: sumsOf(price, words, format),
    paragraphs: [
      { text: quote.note },
      {
        text: linesOf(isMitred && words.mitres, price.parts.some(({ kg }) => kg !== null) && words.weights),
        small: true,
      },
      { heading: words.terms, text: quote.terms || company.terms, small: true },
    ],
  };
}
