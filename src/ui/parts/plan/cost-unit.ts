// A job's costs are lengths of scrap. Where the steel has a price, every screen shows them as money.
import { createContext, use } from "react";
import { MM_PER } from "../../../model/length-text";
import { sum } from "../../../model/sum";
import { isImperial, KG_PER, massUnit } from "../../../model/units";
import { t } from "../../../words/t";
import { useFormat, type Format } from "../../kit/common/format";

export interface SteelPrice {
  centsPerMm: number;
  currency: string;
  /** The hourly rate or the handling of an offcut is not known, and has its stand-in. */
  estimated: boolean;
}

/** Of the product whose plan is shown within. */
export const SteelPriceContext = createContext<SteelPrice | null>(null);

export interface CostUnit {
  cost: (mm: number) => string;
  /** The parts of a cost. As money they add up to the cent. */
  split: (parts: readonly number[]) => string[];
  /** Without the unit of length, for a table that gives it once. */
  bare: (mm: number) => string;
  /** Cents to a millimetre, or else 1: for an axis that has round figures. */
  perMm: number;
  /** What a reader must know of the unit, if anything. */
  note: string | null;
}

export function useCostUnit(): CostUnit {
  const format = useFormat();
  const price = use(SteelPriceContext);
  if (!price) {
    return {
      cost: format.total,
      split: (parts) => parts.map(format.total),
      perMm: 1,
      bare: (mm) => format.bare(Math.abs(mm) < 100 ? mm : Math.round(mm)),
      note: t("With no steel price, costs are shown as the length of bar ({unit}) that is worth as much.", {
        unit: format.unit,
      }),
    };
  }
  const cents = (mm: number): number => Math.round(mm * price.centsPerMm);
  const cost = (mm: number): string => format.money(cents(mm), price.currency);
  const split = (parts: readonly number[]): string[] =>
    parts.map((_, at) =>
      format.money(cents(sum(parts.slice(0, at + 1))) - cents(sum(parts.slice(0, at))), price.currency),
    );
  const note = t("Sawing and offcut handling are partly estimated. Enter their costs in Settings.");
  return { cost, split, bare: cost, perMm: price.centsPerMm, note: price.estimated ? note : null };
}

/** For an estimate, whose cents would mean nothing. */
export const roughMoney = (cents: number, currency: string, { locale }: Format): string =>
  (cents / 100).toLocaleString(locale, {
    style: "currency",
    currency,
    maximumFractionDigits: 0,
    signDisplay: "negative",
  });

const whole = (value: number, unit: string, format: Format): string =>
  `${format.number(Math.round(value) || 0)}\u00A0${unit}`;

/** An estimate in whole kilograms or pounds. */
export const roughMass = (kg: number, format: Format): string =>
  whole(kg / KG_PER[massUnit(format.unit)], massUnit(format.unit), format);

export const roughUnit = ({ unit }: Format): "m" | "ft" => (isImperial(unit) ? "ft" : "m");

/** An estimate in whole metres or feet. */
export const roughLength = (mm: number, format: Format): string =>
  whole(mm / MM_PER[roughUnit(format)], roughUnit(format), format);
