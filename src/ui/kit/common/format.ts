import { formatLength, formatMass, formatMassPerLength, formatNumber, type LengthUnit } from "../../../model/units";
import { speech } from "../../../words/t";
import { usePreferences } from "./preferences";

/** Figures as the user reads them: in the display unit, and the user's locale. */
export interface Format {
  unit: LengthUnit;
  locale: string;
  length: (mm: number) => string;
  /** Without its unit, for where a heading or a ruler gives it. */
  bare: (mm: number) => string;
  /** A cost in millimetres of scrap, or a sum of lengths: to the whole millimetre once it is large. */
  total: (mm: number) => string;
  mass: (kg: number) => string;
  massPerLength: (kgPerMetre: number) => string;
  number: (value: number, decimals?: number) => string;
  /** Of a share from 0 to 1. */
  percent: (share: number, decimals?: number) => string;
  money: (cents: number, currency: string) => string;
  /** Of a YYYY-MM-DD. Its spaces do not break, nor do a moment's. */
  day: (day: string) => string;
  moment: (time: number) => string;
}

const unbroken = (text: string): string => text.replaceAll(" ", "\u00A0");

const formats = new Map<string, Format>();

export function formatFor(unit: LengthUnit, locale = speech().locale): Format {
  const known = formats.get(unit + locale);
  if (known) return known;
  const number = (value: number, decimals = 2): string => formatNumber(value, locale, decimals);
  const days = new Intl.DateTimeFormat(locale, { dateStyle: "medium" });
  const moments = new Intl.DateTimeFormat(locale, { dateStyle: "medium", timeStyle: "short" });
  const format: Format = {
    unit,
    locale,
    number,
    length: (mm) => formatLength(mm, unit, locale),
    bare: (mm) => formatLength(mm, unit, locale, { bare: true }),
    total: (mm) => formatLength(Math.abs(mm) < 100 ? mm : Math.round(mm), unit, locale),
    mass: (kg) => formatMass(kg, unit, locale),
    massPerLength: (kgPerMetre) => formatMassPerLength(kgPerMetre, unit, locale),
    percent: (share, decimals = 1) =>
      share.toLocaleString(locale, { style: "percent", maximumFractionDigits: decimals, signDisplay: "negative" }),
    // Always two decimals: prices are whole cents, and a rounded line would not add up to its total.
    money: (cents, currency) =>
      (cents / 100).toLocaleString(locale, {
        style: "currency",
        currency,
        minimumFractionDigits: 2,
        maximumFractionDigits: 2,
        signDisplay: "negative",
      }),
    day: (day) => unbroken(days.format(new Date(`${day}T12:00`))),
    moment: (time) => unbroken(moments.format(time)),
  };
  formats.set(unit + locale, format);
  return format;
}

/** The same object until the unit changes. */
export const useFormat = (): Format => formatFor(usePreferences((state) => state.unit));
