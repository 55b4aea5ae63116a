import { t } from "../words/t";

export type DecimalMark = "." | ",";

/** Why a text was refused, as a sentence for the user. */
export interface Refusal {
  error: string;
}

const formatters = new Map<string, Intl.NumberFormat>();
const localeMarks = new Map<string, { decimal: DecimalMark; group: string }>();

/** Always in Latin digits, which is what the parsers read. */
export function formatNumber(value: number, locale: string, decimals = 2, useGrouping = true): string {
  const key = `${locale} ${decimals} ${useGrouping}`;
  let formatter = formatters.get(key);
  if (!formatter) {
    formatter = new Intl.NumberFormat(locale, {
      maximumFractionDigits: decimals,
      useGrouping,
      numberingSystem: "latn",
      signDisplay: "negative",
    });
    formatters.set(key, formatter);
  }
  return formatter.format(value);
}

export function marksOf(locale: string): { decimal: DecimalMark; group: string } {
  let marks = localeMarks.get(locale);
  if (!marks) {
    const sample = formatNumber(11222333.5, locale);
    marks = { decimal: sample.at(-2) === "," ? "," : ".", group: sample.at(-6) ?? "" };
    localeMarks.set(locale, marks);
  }
  return marks;
}

/** One spelling for the spaces, quotes, dashes and fractions that keyboards and word processors produce. */
export function plainSigns(text: string): string {
  if (/^[\w.,]*$/.test(text)) return text;
  return text
    .replace(/[¼-¾⅐-⅞]/g, " $&")
    .replace(/[’‘′´`]/g, "'")
    .replace(/[”“„″]|''/g, '"')
    .normalize("NFKC")
    .replace(/[\u200B-\u200F\u2060\uFEFF]/g, "")
    .replace(/[‐-―−]/g, "-")
    .replaceAll("⁄", "/")
    .replace(/\s+/g, " ")
    .trim();
}

// Groups are threes, or India's twos before a last three.
const SPELLING: Record<DecimalMark, RegExp> = {
  ".": /^(\d*|[1-9]\d{0,2}(?:[, ']\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?(e[+-]?\d{1,2})?$/i,
  ",": /^(\d*|[1-9]\d{0,2}(?:[. ']\d{3})+)(?:,(\d*))?(e[+-]?\d{1,2})?$/i,
};

/** The value of a number in plain signs, given its decimal mark; null if it is no number under that mark. */
export function numberWith(text: string, mark: DecimalMark): number | null {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  const match = SPELLING[mark].exec(text.replace(/^[+-] ?/, ""));
  const [, whole = "", fraction = "", exponent = ""] = match ?? [];
  if ((!whole && !fraction) || (exponent && /\D/.test(whole))) return null;
  const value = Number(`${whole.replace(/\D/g, "")}.${fraction}0${exponent}`);
  if (!Number.isFinite(value)) return null;
  return text.startsWith("-") ? 0 - value : value;
}

export const excerpt = (text: string): string =>
  t("“{text}”", { text: text.length > 60 ? `${text.slice(0, 60)}…` : text });

/** Takes either decimal mark. Where both would do, as in 1,250, the locale decides if it uses that mark at all. */
export function parseNumber(text: string, locale: string): { value: number } | Refusal {
  const plain = plainSigns(text);
  if (plain === "") return { error: t("Enter a number") };
  const { decimal, group } = marksOf(locale);
  const own = numberWith(plain, decimal);
  const foreign = numberWith(plain, decimal === "." ? "," : ".");
  const value = own ?? foreign;
  if (value === null) return { error: t("{text} is not a number", { text: excerpt(plain) }) };
  if (foreign === null || foreign === value || plain.includes(decimal) || plain.includes(group)) return { value };
  const [a, b] = [value, foreign].map((each) => formatNumber(each, locale, 6, false));
  return { error: t("{text} could be {a} or {b}: write one of these", { text: excerpt(plain), a, b }) };
}
