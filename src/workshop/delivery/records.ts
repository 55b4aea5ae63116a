// A delivery note keeps what it said when it was made, whatever becomes of its order, products and lots.
import * as z from "zod/mini";
import { sumBy } from "../../model/sum";
import { count, day, id, quoteLine, quoteSchema, text, time } from "../records";

const cents = z.int();

/** Pieces that were cut from one lot. */
const source = z.object({
  lotId: id,
  /** The lots that its steel was part of before, oldest first. */
  from: z.array(id),
  heat: text,
  count,
});
export type Source = z.infer<typeof source>;

/** `id` is the order's line, and `quantity` what went with this note. */
const deliveredLine = z.object({
  ...quoteLine.shape,
  productId: id,
  product: text,
  ordered: count,
  /** What earlier notes had taken. */
  before: count,
  kgEach: z.nullable(z.number()),
  /** Its share of the line's price, before the discount. */
  amount: cents,
  sources: z.array(source),
});
export type DeliveredLine = z.infer<typeof deliveredLine>;

/** Money that belongs to no piece. A `balance` makes up for a price that changed after its pieces went. */
const charge = z.object({ kind: z.enum(["free", "minimum", "discount", "balance"]), name: text, amount: cents });
export type Charge = z.infer<typeof charge>;

export const deliverySchema = z.object({
  id,
  number: id,
  orderId: id,
  order: text,
  customer: text,
  address: text,
  reference: text,
  /** The customer's number in the firm's accounts. */
  account: z.optional(text),
  contact: z.optional(text),
  language: quoteSchema.shape.language,
  terms: z.optional(text),
  note: text,
  day,
  currency: text,
  /** The pieces of the order that were still to go after it. */
  toFollow: z.int(),
  lines: z.array(deliveredLine),
  charges: z.array(charge),
  tax: cents,
  /** Booked on the last note when an amendment left nothing more to deliver. */
  later: z.array(z.object({ day, charges: z.array(charge), tax: cents })),
  voided: z.nullable(z.object({ at: time, day, reason: text })),
  /** Pieces of this note that the saw has since reported as spoiled or not sawn, until someone answers. */
  doubts: z.array(z.object({ command: id, lineId: id, pieces: count })),
});
export type Delivery = z.infer<typeof deliverySchema>;

export const deliveryNumber = (serial: number): string => `D-${String(serial).padStart(5, "0")}`;

export const heatKey = (heat: string): string => heat.trim().toUpperCase();

export const piecesOn = ({ lines }: Delivery): number => sumBy(lines, ({ quantity }) => quantity);

/** Null unless every product's weight is known. */
export const kgOn = ({ lines }: Delivery): number | null =>
  lines.some(({ kgEach }) => kgEach === null) ? null : sumBy(lines, ({ kgEach, quantity }) => kgEach! * quantity);

/** A line's pieces by heat, whatever lots they were cut from. */
export function heatsIn({ sources }: DeliveredLine): { heat: string; count: number }[] {
  const heats = new Map<string, { heat: string; count: number }>();
  for (const { heat, count: pieces } of sources) {
    heats.set(heatKey(heat), { heat, count: pieces + (heats.get(heatKey(heat))?.count ?? 0) });
  }
  return [...heats.values()];
}

const sourcesOf = ({ lines }: Delivery): Source[] => lines.flatMap(({ sources }) => sources);
const unique = (keys: string[]): string[] => [...new Set(keys)].filter(Boolean);

export const heatsOn = (note: Delivery): string[] => unique(sourcesOf(note).map(({ heat }) => heatKey(heat)));

export const lotsOn = (note: Delivery): string[] =>
  unique(sourcesOf(note).flatMap(({ from, lotId }) => [...from, lotId]));

/** The months in which it moves money, as YYYY-MM. */
export const monthsOn = (note: Delivery): string[] =>
  unique([note, ...note.later, note.voided ?? note].map((booking) => booking.day.slice(0, 7)));
