import { LIMITS } from "../../model/job";
import { t } from "../../words/t";
import type { Model } from "./problem";
import type { Product, QuoteLine, Sawing, Settings } from "../records";
import { Refusal } from "../refusal";
import { geometryOf } from "../stock/section";

export const DEFAULT_SETTINGS: Settings = {
  company: { name: "", address: "", phone: "", email: "", taxNumber: "", terms: "" },
  currency: "EUR",
  taxPercent: 0,
  marginPercent: 0,
  offcutPaidBy: "workshop",
  sawing: {
    kerf: 3,
    trim: 20,
    freeKerfs: 0,
    hourlyRate: null,
    setupMinutes: 3,
    cutSeconds: { 1: 30, 2: 40, 3: 50, 4: 60 },
    minOffcut: 1000,
    offcutHandling: null,
    offcutRate: 0.08,
    offcutUse: 0.9,
  },
};

// Stand-ins where money is not known: steel at 20 a metre, a saw at 72 an hour, and 6 to rack an offcut.
const USUAL_MM_PER_SECOND = 1;
const USUAL_HANDLING_MM = 300;

export const newProduct = (id: string, name: string): Product => ({
  id,
  name,
  kgPerM: null,
  price: null,
  tradeLengths: [6000, 12000],
  overrides: {},
  archived: false,
  office: null,
});

export function sawingOf(settings: Settings, { overrides }: Pick<Product, "overrides">): Sawing {
  const given = Object.entries(overrides).filter(([, value]) => value !== undefined);
  return { ...settings.sawing, ...Object.fromEntries(given) };
}

export function refuseShortTrim({ kerf, trim }: Sawing, whose: string): void {
  if (trim > 0 && trim < kerf)
    throw new Refusal(t("{name}: the trim must be 0 or at least the kerf, which it includes.", { name: whose }));
}

/** Null without a price, or with a price per kg and no weight. */
export function pricePerMm({ price, kgPerM }: Product): number | null {
  if (!price) return null;
  if (price.per === "m") return price.amount / 1000;
  return kgPerM === null ? null : (price.amount * kgPerM) / 1000;
}

/** A product's saw, its costs in the model's millimetres of scrap, and its section as these lines need it. */
export function modelOf(settings: Settings, product: Product, lines: readonly QuoteLine[] = []): Model {
  const { kerf, trim, freeKerfs, grip, minOffcut, offcutRate, offcutUse, ...known } = sawingOf(settings, product);
  const perMm = pricePerMm(product);
  const inMm = (money: number | null): number | null => (money !== null && perMm ? money / perMm : null);
  const mmPerSecond = inMm(known.hourlyRate === null ? null : known.hourlyRate / 3600) ?? USUAL_MM_PER_SECOND;
  const rounded = (mm: number): number => Math.min(LIMITS.cost, Number(mm.toFixed(3)));
  const cuts = Object.entries(known.cutSeconds).map(([size, seconds]) => [size, rounded(seconds * mmPerSecond)]);
  return {
    saw: { kerf, trim, freeKerfs, ...(grip ? { grip } : {}) },
    costs: {
      minOffcut,
      offcutFixed: rounded(inMm(known.offcutHandling) ?? USUAL_HANDLING_MM),
      offcutRate,
      offcutUse,
      setup: rounded(known.setupMinutes * 60 * mmPerSecond),
      cut: Object.fromEntries(cuts),
    },
    ...geometryOf(product, lines),
  };
}
