import { t } from "../words/t";
import { LIMITS } from "./job";
import { exact, gcd } from "./length";
import { lengthWith, MM_PER, type Measure } from "./length-text";
import { excerpt, formatNumber, marksOf, parseNumber, plainSigns, type Refusal } from "./numbers";

export { formatNumber, parseNumber };

export const LENGTH_UNITS = ["mm", "cm", "m", "in", "ft-in"] as const;
export type LengthUnit = (typeof LENGTH_UNITS)[number];

export const isImperial = (unit: LengthUnit): unit is "in" | "ft-in" => unit === "in" || unit === "ft-in";

/** What a bare number is in. Beside feet and inches it is inches, as on a drawing. */
export const measureOf = (unit: LengthUnit): Measure => (unit === "ft-in" ? "in" : unit);

/** Takes 0, which a kerf may be, and nothing negative. */
export function parseLength(text: string, unit: LengthUnit, locale: string): { mm: number } | Refusal {
  const plain = plainSigns(text);
  if (plain === "") return { error: t("Enter a length") };
  if (/^- ?[\d.,]/.test(plain)) return { error: t("A length cannot be negative") };
  const { decimal, group } = marksOf(locale);
  const own = lengthWith(plain, measureOf(unit), decimal);
  const foreign = lengthWith(plain, measureOf(unit), decimal === "." ? "," : ".");
  const length = own ?? foreign;
  if (!length)
    return {
      error: t("{text} is not a length. Write it like 2400 mm, 2{decimal}4 m or 7' 10 1/2\"", {
        text: excerpt(plain),
        decimal,
      }),
    };
  const tooLong = length.mm > LIMITS.length;
  if (foreign && foreign.mm !== length.mm && !plain.includes(decimal) && (tooLong || !plain.includes(group))) {
    return {
      error: t("{text} could hold thousands or decimals. Write decimals with “{decimal}”, thousands with no mark", {
        text: excerpt(plain),
        decimal,
      }),
    };
  }
  return tooLong
    ? { error: t("A length can be at most {length}", { length: formatLength(LIMITS.length, "m", locale) }) }
    : { mm: length.mm };
}

const SIXTY_FOURTH = MM_PER.in / 64;

function inchesText(sixtyFourths: number): string {
  const [whole, part] = [Math.floor(sixtyFourths / 64), sixtyFourths % 64];
  if (part === 0) return String(whole);
  const common = gcd(part, 64);
  return `${whole > 0 ? `${whole} ` : ""}${part / common}/${64 / common}`;
}

/** A hundredth of a millimetre in each. */
const DECIMALS_SHOWN = { mm: 2, cm: 3, m: 5 } as const;

/** For display: rounded to 0.01 mm or 1/64 inch. `bare` leaves the unit off, except the marks that feet need. */
export function formatLength(mm: number, unit: LengthUnit, locale: string, { bare = false } = {}): string {
  if (!isImperial(unit)) {
    const number = formatNumber(mm / MM_PER[unit], locale, DECIMALS_SHOWN[unit]);
    return bare ? number : `${number}\u00A0${unit}`;
  }
  const steps = Math.round(Math.abs(mm) / SIXTY_FOURTH);
  const sign = mm < 0 && steps > 0 ? "-" : "";
  if (unit === "in") return `${sign}${inchesText(steps)}${bare ? "" : '"'}`;
  const feet = Math.floor(steps / (12 * 64));
  return `${sign}${feet > 0 ? `${feet}' ` : ""}${inchesText(steps % (12 * 64))}"`;
}

/** Text that parses back to exactly `mm`. A length that inches cannot spell exactly is given in millimetres. */
export function editLength(mm: number, unit: LengthUnit, locale: string): string {
  if (!isImperial(unit)) return formatNumber(mm / MM_PER[unit], locale, 9, false);
  if (exact(mm) % exact(SIXTY_FOURTH) === 0) return formatLength(mm, unit, locale, { bare: true });
  if (exact(mm) % exact(MM_PER.in / 1000) !== 0) return `${editLength(mm, "mm", locale)} mm`;
  return `${formatNumber(mm / MM_PER.in, locale, 3, false)}${unit === "in" ? "" : '"'}`;
}

export const KG_PER_LB = 0.45359237;
export const KG_PER = { kg: 1, lb: KG_PER_LB };
export const KG_PER_METRE_PER = { "kg/m": 1, "lb/ft": KG_PER_LB / (MM_PER.ft / MM_PER.m) };

export const massUnit = (unit: LengthUnit): "kg" | "lb" => (isImperial(unit) ? "lb" : "kg");
export const massPerLengthUnit = (unit: LengthUnit): "kg/m" | "lb/ft" => (isImperial(unit) ? "lb/ft" : "kg/m");

/** What a price per kg or per metre is shown for, and what it is multiplied by for that. */
export function priceUnit(per: "kg" | "m", unit: LengthUnit): { name: string; times: number } {
  if (!isImperial(unit)) return { name: per, times: 1 };
  return per === "kg" ? { name: "lb", times: KG_PER_LB } : { name: "ft", times: MM_PER.ft / MM_PER.m };
}

export function formatMass(kg: number, unit: LengthUnit, locale: string): string {
  const name = massUnit(unit);
  return `${formatNumber(kg / KG_PER[name], locale, 1)}\u00A0${name}`;
}

export function formatMassPerLength(kgPerMetre: number, unit: LengthUnit, locale: string): string {
  const name = massPerLengthUnit(unit);
  return `${formatNumber(kgPerMetre / KG_PER_METRE_PER[name], locale, 3)}\u00A0${name}`;
}
