// Each note takes what is due so far, less what the others took. So the notes of an order add up to its price.
import { sumBy } from "../../model/sum";
import type { Price } from "../records";
import type { Charge, Delivery } from "./records";

/** `part / whole` of so many cents. */
export const shareOf = (cents: number, part: number, whole: number): number =>
  whole === 0 ? 0 : Math.round(cents * (part / whole)) || 0;

type Money = Pick<Delivery, "charges" | "tax">;

const bookings = (notes: readonly Delivery[]): Money[] => notes.flatMap((note) => [note, ...note.later]);

export const amountOf = (items: readonly { amount: number }[]): number => sumBy(items, ({ amount }) => amount);

/** What a price holds besides its pieces and their discount. */
const extrasOf = ({ topUp = 0, extras = [] }: Price): Charge[] => [
  { kind: "minimum", name: "", amount: topUp },
  ...extras.map(({ text, amount }): Charge => ({ kind: "free", name: text, amount })),
];

/**
 * The charges and tax that are still to book once `notes` have gone. Free lines and the minimum charge go with the
 * first note, and discount and tax follow the amounts.
 */
export function moneyDue(price: Price, notes: readonly Delivery[], complete: boolean): Money {
  const goods = sumBy(notes, ({ lines }) => amountOf(lines));
  const extras = extrasOf(price);
  const gross = (complete ? price.subtotal : goods) + amountOf(extras);
  const discount = complete ? price.discount : shareOf(price.discount, goods, price.subtotal);
  const due: Charge[] = [
    ...extras,
    { kind: "discount", name: "", amount: -discount },
    { kind: "balance", name: "", amount: complete ? price.subtotal - goods : 0 },
  ];
  const booked = bookings(notes).flatMap(({ charges }) => charges.map((one) => ({ ...one, amount: -one.amount })));
  const charges = new Map<string, Charge>();
  for (const charge of [...due, ...booked]) {
    const key = `${charge.kind} ${charge.name}`;
    charges.set(key, { ...charge, amount: charge.amount + (charges.get(key)?.amount ?? 0) });
  }
  const tax = complete ? price.tax : shareOf(price.tax, gross - discount, price.net);
  return {
    charges: [...charges.values()].filter(({ amount }) => amount !== 0),
    tax: tax - sumBy(bookings(notes), (one) => one.tax),
  };
}
