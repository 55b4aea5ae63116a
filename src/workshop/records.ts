// The stored records. They are a released format: add optional keys, and never change the meaning of one.
import * as z from "zod/mini";
import { LIMITS, TURNS } from "../model/job";
import { roundMm } from "../model/length";
import { SHAPES } from "../model/section/section";
import { later } from "../words/t";

const atLeast = (least: number): z.core.$ZodCheck<number> => z.gte(least, later("must be at least {minimum}"));
const atMost = (most: number): z.core.$ZodCheck<number> => z.lte(most, later("must be at most {maximum}"));
export const number = z.number(later("must be a number"));
const whole = z.int(later("must be a whole number"));
const positive = z.gt(0, later("must be above 0"));

export const id = z.string().check(z.minLength(1, later("is missing")));
export const time = whole.check(atLeast(0));
export const count = whole.check(atLeast(0), atMost(LIMITS.bars));
export const text = z.string(later("must be text"));
export const day = z.iso.date(later("must be a date, as YYYY-MM-DD"));
const amount = number.check(atLeast(0), atMost(LIMITS.cost));
export const percent = number.check(atLeast(0), atMost(100));
export const cents = whole.check(atLeast(0), atMost(1e10));
export const language = z.enum(["en", "fr", "de"], later("must be en, fr or de"));
const allowance = z.pipe(number.check(atLeast(0), atMost(LIMITS.length)), z.transform(roundMm));
const length = allowance.check(positive);
const share = number.check(positive, atMost(1));
const bySize = z
  .record(z.string().check(z.regex(/^([1-9]\d{0,2}|1000)$/)), amount)
  .check(z.refine((table) => "1" in table, later("must include bundle size 1")));

const angle = number.check(atLeast(-LIMITS.angle), atMost(LIMITS.angle));
export const angles = z.tuple([angle, angle]);
/** Absent is across the web. */
const plane = z.optional(z.literal("flange"));
const turns = z.enum(TURNS);

const saw = z.object({ kerf: allowance, trim: allowance, freeKerfs: count, grip: z.optional(allowance) });
const costs = z.object({
  minOffcut: z.nullable(allowance),
  offcutFixed: amount,
  offcutRate: amount,
  offcutUse: share,
  setup: amount,
  cut: z.nullable(bySize),
});

/** The saw and its costs as people know them. Money is in whole currency units; null is "not known". */
export const sawing = z.object({
  ...saw.shape,
  hourlyRate: z.nullable(amount),
  setupMinutes: amount,
  /** Seconds per cut, for each bundle size that the saw holds. */
  cutSeconds: bySize,
  /** Null keeps no rest. */
  minOffcut: z.nullable(allowance),
  offcutHandling: z.nullable(amount),
  /** The share of its value that steel loses by becoming an offcut. */
  offcutRate: number.check(atLeast(0), atMost(1)),
  offcutUse: share,
});
export type Sawing = z.infer<typeof sawing>;

const margin = number.check(atLeast(-100), atMost(10_000));

export const LOGO_CHARACTERS = 60_000;
const pixels = whole.check(atLeast(1), atMost(2000));
const logo = z.object({
  data: text.check(
    z.maxLength(LOGO_CHARACTERS, later("is too large")),
    z.regex(/^data:image\/(png|jpeg);base64,[\w+/=]+$/, later("must be a PNG or JPEG picture")),
  ),
  width: pixels,
  height: pixels,
});
export type Logo = z.infer<typeof logo>;

/** For looking ahead. `planningOf` fills in what is absent. */
export const planningSchema = z.partial(
  z.object({
    /** The saw's hours a day, and its days, from 0 for Sunday. */
    hours: number.check(positive, atMost(240)),
    weekdays: z.array(whole.check(atLeast(0), atMost(6))).check(z.minLength(1, later("must hold at least one day"))),
    /** What ordering one length costs, and what stock costs a year, as a percentage of its worth. */
    orderCost: amount,
    holdingPercent: number.check(positive, atMost(100)),
  }),
);
export type Planning = z.infer<typeof planningSchema>;

export const settingsSchema = z.object({
  company: z.object({
    name: text,
    address: text,
    phone: text,
    email: text,
    taxNumber: text,
    terms: text,
    logo: z.optional(z.nullable(logo)),
  }),
  currency: text.check(z.regex(/^[A-Z]{3}$/, later("must be a three-letter code, such as EUR"))),
  taxPercent: number.check(atLeast(0), atMost(100)),
  marginPercent: margin,
  /** How many days a quote holds. Absent is 30. */
  validDays: z.optional(whole.check(atLeast(1), atMost(3650))),
  /** Charged in place of the saw's time, and the least that a quote's cut lines come to. Absent or 0 is none. */
  perCut: z.optional(amount),
  minimumCharge: z.optional(amount),
  offcutPaidBy: z.enum(["workshop", "customer"]),
  sawing,
  planning: z.optional(planningSchema),
});
export type Settings = z.infer<typeof settingsSchema>;

/** What the user says of a product's section. Whatever is absent follows from the product's name. */
export const ownSection = z.partial(
  z.object({
    shape: z.enum(SHAPES),
    webDepth: length,
    flangeDepth: length,
    webTurns: turns,
    flangeTurns: turns,
    showFace: z.literal(true),
  }),
);
export type OwnSection = z.infer<typeof ownSection>;

const pack = whole.check(atLeast(1), atMost(LIMITS.pieces));

/** How a product is bought. */
export const supplySchema = z.object({
  supplier: text.check(z.trim()),
  /** Calendar days from ordering to delivery. */
  leadDays: whole.check(atLeast(0), atMost(365)),
  /** Bars are sold in multiples of this, unless their length has its own. */
  pack,
  /** The share of deliveries that are to come before the bars run out. */
  service: number.check(atLeast(0.5), atMost(0.999)),
  /** Free bars under `point` are made up to it, in multiples of `quantity`. */
  lengths: z.array(z.object({ length, point: count, quantity: pack, pack: z.optional(pack) })),
});
export type Supply = z.infer<typeof supplySchema>;

export const productSchema = z.object({
  id,
  /** Profile, size and grade. */
  name: text.check(z.trim(), z.minLength(1, later("is missing"))),
  /** The keys of what others call it. */
  knownAs: z.optional(z.array(text)),
  kgPerM: z.nullable(amount.check(positive)),
  price: z.nullable(z.object({ amount, per: z.enum(["kg", "m"]) })),
  tradeLengths: z.array(length),
  /** The lengths that can be bought, each with its price as a multiple of the product's. */
  offer: z.optional(z.array(z.object({ length, factor: number.check(positive, atMost(100)) }))),
  overrides: z.partial(sawing),
  section: z.optional(ownSection),
  supply: z.optional(supplySchema),
  /** Products of a better grade that may be offered in its place. */
  standIns: z.optional(z.array(id)),
  archived: z.boolean(),
  /** On a tablet, the office that keeps this product's books. */
  office: z.nullable(id),
});
export type Product = z.infer<typeof productSchema>;

/** Equal bars in one place. */
export const lotSchema = z.object({
  id,
  productId: id,
  length,
  offcut: z.boolean(),
  /** An offcut's number, as on its label. */
  number: text,
  location: text,
  heat: text,
  /** The day that a delivery is expected; null once the bars are here. */
  arrives: z.nullable(day),
  /** An order went ahead on these bars, and nobody has bought them yet. */
  toBuy: z.boolean(),
  /** The lots that its bars were part of before they were split off, corrected or sawn. */
  from: z.optional(z.array(id)),
  /** The lot that its bars went to when their length was corrected. Whatever names this lot means that one. */
  movedTo: z.optional(id),
  /**
   * Its last stock-take: the stamp of the last work file before it, the sawings that have taken bars since, and the
   * bars that were gone by then, though only reported later. `asked` are the bundles that have been set against it.
   */
  counted: z.optional(
    z.object({
      id,
      at: time,
      stamp: time,
      taken: z.array(id),
      gone: z.optional(whole),
      asked: z.optional(z.array(id)),
    }),
  ),
  /** What it was before it counted as received, only because so many of its bars were sawn. */
  expected: z.optional(z.object({ arrives: day, toBuy: z.boolean(), sawn: count })),
  /** The sum of the lot's ledger entries. */
  count,
});
export type Lot = z.infer<typeof lotSchema>;

export const LOT_STATE = {
  location: true,
  heat: true,
  arrives: true,
  toBuy: true,
  counted: true,
  expected: true,
} as const;
const lotState = z.partial(z.pick(lotSchema, LOT_STATE));
export type LotState = z.infer<typeof lotState>;

export const entrySchema = z.object({
  id,
  at: time,
  productId: id,
  lotId: id,
  change: whole,
  cause: z.enum(["added", "counted", "import", "purchase", "spare", "saw", "missing", "found", "handover", "reversal"]),
  /** The work, quote or import behind the entry, or the entry that it reverses. */
  ref: text,
  note: text,
  /** The command that booked it. */
  command: z.optional(id),
  /** Of a change by hand: the bars that it left in the lot, and what else it changed there. */
  edit: z.optional(z.object({ left: count, before: lotState, after: lotState })),
});
export type Entry = z.infer<typeof entrySchema>;

export const quoteLine = z.object({
  id,
  length,
  quantity: whole.check(atLeast(1), atMost(LIMITS.pieces)),
  tight: z.boolean(),
  mark: text,
  note: text,
  /** As ordered. */
  angles: z.optional(angles),
  plane,
  compound: z.optional(z.literal(true)),
  /** Its product stands in for this one, which was asked for on that line. */
  insteadOf: z.optional(z.object({ productId: id, name: text, lineId: id })),
  /** So many of its pieces were sawn before the customer took them off the order. They stay on it, and are charged. */
  surplus: z.optional(count),
});
export type QuoteLine = z.infer<typeof quoteLine>;

/** A quote's line on its way to the saw. Its quantity falls to 0 when the order is cancelled. */
const line = z.object({
  ...quoteLine.shape,
  quantity: count,
  orderId: id,
  order: text,
  customer: text,
  due: day,
  /** The lots that its quote bars. */
  barredLots: z.optional(z.array(id)),
});
export type Line = z.infer<typeof line>;

const bar = z.object({
  lotId: id,
  /** Indexes into the lines, in sawing order. */
  pieces: z.array(count).check(z.minLength(1)),
  /** Places in `pieces`. */
  spoiled: z.array(count),
  /** The length kept as an offcut; 0 if the rest is scrap. */
  keep: allowance,
  /** That offcut's number, given on release. */
  number: text,
  /** Where the saw has put it. Absent is where its bar came from. */
  rack: z.optional(text),
});
export type Bar = z.infer<typeof bar>;

export const bundle = z.object({
  id,
  /** Changes with every change, so that two devices can tell whether they speak of the same bundle. */
  revision: id,
  length,
  offcut: z.boolean(),
  bars: z.array(bar).check(z.minLength(1)),
  /** How the pieces lie on each bar, by place. Only where a cut is slanted. */
  angles: z.optional(z.array(angles)),
  pinned: z.boolean(),
  sawnAt: z.nullable(time),
  /** Names the finishing that it is booked by, as two saws may each finish one bundle. */
  sawing: z.optional(id),
  /** Other devices' finishings of that same sawing. */
  ticked: z.optional(z.array(id)),
  /** The names under which devices know that these bars went on a saw, from whoever first marked a piece. */
  known: z.optional(z.array(id)),
  /** So many places of each bar are known to be cut, although it is not finished. */
  cut: z.optional(count),
});
export type Bundle = z.infer<typeof bundle>;

/** One product's lines and the bundles that cut them, with the saw and costs that they were planned for. */
export const cutting = z.object({
  saw,
  costs,
  /** The profile in the plane of the slanted cuts. Lines that are mitred otherwise are sawn square first. */
  section: z.optional(z.object({ depth: allowance, turns, plane })),
  lines: z.array(line),
  bundles: z.array(bundle),
});
export type Cutting = z.infer<typeof cutting>;

/** Tells the saw what an amendment did to one product of an order. */
const notice = z.object({
  id,
  at: time,
  order: text,
  customer: text,
  /** The pieces on order before and after, and the mark that the line had if that changed. */
  lines: z.array(z.object({ mark: text, length, before: count, after: count, markBefore: z.optional(text) })),
  /** The new due day, if it moved. */
  due: z.optional(day),
});
export type Notice = z.infer<typeof notice>;

/** A cutting that holds stock: each bar of a bundle that is not yet sawn is reserved. */
export const workSchema = z.object({
  ...cutting.shape,
  id,
  productId: id,
  releasedAt: z.nullable(time),
  /** Oldest first. */
  notices: z.optional(z.array(notice)),
  /** By bundle and bar, as "id.0": rests that were measured before their bundle was reported as sawn. */
  measured: z.optional(z.record(id, allowance)),
});
export type Work = z.infer<typeof workSchema>;

export const quotePart = z.object({
  productId: id,
  lines: z.array(quoteLine),
  /** Lots that this quote may not use. */
  barred: z.array(id),
  /** Bars that are not in the books, and are booked in if the order uses them. */
  spares: z.array(z.object({ length, count: count.check(atLeast(1)), offcut: z.boolean() })),
  /** The quote may go ahead on bars that have to be bought. */
  buy: z.boolean(),
  /** Null until it is planned, and once it has become work. */
  plan: z.nullable(cutting),
});
export type QuotePart = z.infer<typeof quotePart>;

/** A line that is no steel, such as delivery. */
export const extra = z.object({
  id,
  text: text.check(z.trim(), z.minLength(1, later("is missing"))),
  quantity: whole.check(atLeast(1), atMost(100_000)),
  each: cents,
});
export type Extra = z.infer<typeof extra>;

const pricedLine = z.object({
  id,
  /** `each` times its quantity. */
  amount: whole,
  each: z.optional(whole),
  /** Its share of the material and sawing. */
  cost: z.optional(whole),
  /** What `each` would be, had it not been overruled. */
  list: z.optional(whole),
});

/** Amounts are whole cents. */
const price = z.object({
  currency: text,
  parts: z.array(
    z.object({
      productId: id,
      name: text,
      kg: z.nullable(number),
      material: whole,
      sawing: whole,
      /** What the customer pays for each line, margin included. */
      lines: z.array(pricedLine),
    }),
  ),
  marginPercent: number,
  margin: whole,
  subtotal: whole,
  discountPercent: number,
  discount: whole,
  perCut: z.optional(whole),
  minimumCharge: z.optional(whole),
  /** What lifts the discounted lines to the minimum charge. */
  topUp: z.optional(whole),
  extras: z.optional(z.array(z.object({ ...extra.shape, amount: whole }))),
  net: whole,
  taxPercent: number,
  tax: whole,
  total: whole,
});
export type Price = z.infer<typeof price>;

const quoteVersion = z.object({
  id,
  status: z.enum(["draft", "issued", "lost", "accepted", "released", "done", "cancelled"]),
  /** Empty until it is first issued. A revision adds its letter: Q-00012-B. */
  number: text,
  customer: text,
  address: text,
  /** Absent on quotes from before customers were records. The keys down to `terms` are copies from the record. */
  customerId: z.optional(id),
  deliverTo: z.optional(text),
  contact: z.optional(text),
  language: z.optional(language),
  taxNumber: z.optional(text),
  taxPercent: z.optional(percent),
  terms: z.optional(text),
  /** The customer's own reference. */
  reference: text,
  note: text,
  due: day,
  /** Null takes the workshop's. */
  marginPercent: z.nullable(margin),
  discountPercent: number.check(atLeast(0), atMost(100)),
  /** Absent takes the workshop's. */
  perCut: z.optional(amount),
  minimumCharge: z.optional(amount),
  /** Overruled prices of one piece, by line. */
  unitPrices: z.optional(z.record(id, cents)),
  extras: z.optional(z.array(extra)),
  parts: z.array(quotePart),
  createdAt: time,
  issuedAt: z.nullable(time),
  /** The last day that its price holds. Set on issue, unless it was typed before. */
  validUntil: z.optional(day),
  acceptedAt: z.optional(time),
  lost: z.optional(z.object({ at: time, reason: text })),
  /** Of an order: how often it has been amended, and when last. */
  amended: z.optional(z.object({ times: count, at: time })),
  /** Frozen on issue. */
  price: z.nullable(price),
});

/** Two people changed one line, or one field, whose values are given as JSON. A line that was removed is null. */
const clash = z.union([
  z.object({ productId: id, lost: z.nullable(quoteLine), kept: z.nullable(quoteLine) }),
  z.object({ field: id, lost: z.string(), kept: z.string() }),
]);
export type Clash = z.infer<typeof clash>;

export const quoteSchema = z.object({
  ...quoteVersion.shape,
  /** How far an order is delivered. Absent while nothing is sawn, and on orders sawn before there were delivery notes. */
  delivery: z.optional(z.enum(["ready", "part", "part-ready", "delivered", "doubted"])),
  /** Shown on a draft until someone has seen to them. */
  clashes: z.optional(z.array(clash)),
  /** The quote as it was before each revision and amendment, oldest first, without its plans. */
  earlier: z.optional(z.array(quoteVersion)),
});
export type Quote = z.infer<typeof quoteSchema>;

/** What a plan costs the workshop. `cents` and `kg` are of steel consumed and time spent; `mm` is the same as scrap. */
const figures = z.object({
  cents: number,
  mm: number,
  kg: number,
  bars: number,
  bundles: number,
  unplaced: number,
  /** Of `cents`, the steel consumed and the saw's time. The rest is for the offcuts kept. Version 1 stored none of these. */
  steelCents: z.optional(number),
  sawCents: z.optional(number),
  seconds: z.optional(number),
  offcuts: z.optional(number),
});
export type Figures = z.infer<typeof figures>;

const dayPart = z.object({
  productId: id,
  name: text,
  /** Null keeps the quotes' own plans. */
  plan: z.nullable(cutting),
  quoted: figures,
  planned: figures,
  /** Its search has run to the end, or it was planned by hand. */
  finished: z.boolean(),
  /** The cost that no plan can beat, and a checksum of the job and pins that it was proved for. */
  proof: z.optional(z.object({ lowerBound: number, of: text })),
});
export type DayPart = z.infer<typeof dayPart>;

export const dayPlanSchema = z.object({
  id,
  createdAt: time,
  releasedAt: z.nullable(time),
  orderIds: z.array(id),
  /** It is to be cut on this day, so it takes no free bars that come later. */
  cutOn: z.optional(day),
  parts: z.array(dayPart),
});
export type DayPlan = z.infer<typeof dayPlanSchema>;
