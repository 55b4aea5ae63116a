// A delivery note keeps what it said when it was made, whatever becomes of its order, products and lots.
import * as z from "zod/mini";
import { count, day, id, quoteLine, text, time } from "../records";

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

/** Heats are compared without regard to case or spaces. */
export const heatKey = (heat: string): string => heat.replace(/\s+/g, "").toUpperCase();

const sourcesOf = ({ lines }: Delivery): Source[] => lines.flatMap(({ sources }) => sources);
const unique = (keys: string[]): string[] => [...new Set(keys)].filter(Boolean);

export const heatsOn = (note: Delivery): string[] => unique(sourcesOf(note).map(({ heat }) => heatKey(heat)));

export const lotsOn = (note: Delivery): string[] =>
  unique(sourcesOf(note).flatMap(({ from, lotId }) => [...from, lotId]));

/** The months in which it moves money, as YYYY-MM. */
export const monthsOn = (note: Delivery): string[] =>
  unique([note, ...note.later, note.voided ?? note].map((booking) => booking.day.slice(0, 7)));
