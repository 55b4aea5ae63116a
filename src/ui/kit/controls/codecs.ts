// Between what is typed in a cell or field and the value behind it.
import { excerpt, type Refusal } from "../../../model/numbers";
import { editLength, formatNumber, parseLength, parseNumber } from "../../../model/units";
import { t } from "../../../words/t";
import type { Format } from "../common/format";

/** Text that could not be read. It is kept, so that nothing typed is lost. */
export interface Mistyped extends Refusal {
  typed: string;
}

/** Undefined is an empty cell. */
export type Entry<T> = T | Mistyped | undefined;

export const isMistyped = (entry: unknown): entry is Mistyped =>
  typeof entry === "object" && entry !== null && "typed" in entry;

export interface Codec<T> {
  kind: "figure" | "text" | "flag";
  /** Named beside the heading. */
  unit?: string;
  /** Never given blank text. */
  parse(text: string): { value: T } | Refusal;
  /** Text that parses back to exactly the value. */
  edit(value: T): string;
  /** For reading, where that differs. */
  show?(value: T): string;
}

export function entryOf<T>(codec: Codec<T>, typed: string): Entry<T> {
  if (typed.trim() === "") return undefined;
  const read = codec.parse(typed);
  return "error" in read ? { typed, error: read.error } : read.value;
}

export function textOf<T>(codec: Codec<T>, entry: Entry<T>, purpose: "edit" | "show" = "edit"): string {
  if (entry === undefined) return "";
  if (isMistyped(entry)) return entry.typed;
  return purpose === "show" && codec.show ? codec.show(entry) : codec.edit(entry);
}

export const headingOf = (name: string, { unit }: Pick<Codec<unknown>, "unit">): string =>
  unit ? `${name} (${unit})` : name;

export const lengthCodec = ({ unit, locale, bare }: Format, { zero = false } = {}): Codec<number> => ({
  kind: "figure",
  unit,
  parse(text) {
    const read = parseLength(text, unit, locale);
    if ("error" in read) return read;
    return read.mm === 0 && !zero ? { error: t("A length must be above 0") } : { value: read.mm };
  },
  edit: (mm) => editLength(mm, unit, locale),
  show: bare,
});

interface NumberRules {
  least?: number;
  most?: number;
  whole?: boolean;
  unit?: string;
  /** The typed number is this many times the value: 100 for a share typed as a percentage. */
  times?: number;
  /** The most that are shown, for a figure that `times` does not convert exactly. */
  decimals?: number;
}

/** `least` and `most` speak of the number as it is typed. */
export function numberCodec({ locale, number }: Format, rules: NumberRules = {}): Codec<number> {
  const { least = 0, most = 1e9, whole = false, unit, times = 1, decimals = 9 } = rules;
  return {
    kind: "figure",
    unit,
    parse(text) {
      const read = parseNumber(unit === "%" ? text.replace(/%\s*$/, "") : text, locale);
      if ("error" in read) return read;
      if (whole && !Number.isInteger(read.value))
        return { error: t("{text} is not a whole number", { text: excerpt(text) }) };
      if (read.value < least) return { error: t("It must be at least {least}", { least: number(least, 6) }) };
      if (read.value > most) return { error: t("It can be at most {most}", { most: number(most, 6) }) };
      return { value: Number((read.value / times).toPrecision(15)) };
    },
    edit: (value) => formatNumber(value * times, locale, decimals, false),
    show: (value) => number(value * times, 6),
  };
}

export const textCodec: Codec<string> = { kind: "text", parse: (value) => ({ value }), edit: (value) => value };

// A list may come from a spreadsheet in any of the app's languages.
const YES = ["yes", "y", "x", "1", "true", "oui", "o", "vrai", "ja", "j", "wahr"];
const NO = ["no", "n", "0", "false", "normal", "new", "non", "faux", "nein", "falsch"];

/** `words` are further ways to say yes. */
export const flagCodec = (...words: string[]): Codec<boolean> => ({
  kind: "flag",
  parse(text) {
    const word = text.trim().toLowerCase();
    if ([...YES, ...words.map((other) => other.toLowerCase())].includes(word)) return { value: true };
    if (NO.includes(word)) return { value: false };
    return { error: t("{text} is neither yes nor no", { text: excerpt(text) }) };
  },
  edit: (value) => (value ? t("yes") : ""),
});

/** The value of an entry, for a form that is being sent. Throws the fault of a mistyped one. */
export function valueOf<T>(label: string, entry: Entry<T>): T | undefined {
  if (isMistyped(entry)) throw new Error(t("{what}: {why}", { what: label, why: entry.error }));
  return entry;
}

export function requiredOf<T>(label: string, entry: Entry<T>): T {
  const value = valueOf(label, entry);
  if (value === undefined) throw new Error(t("{label}: enter a value", { label }));
  return value;
}

/** Several values, separated by semicolons, or by commas with a space after them. */
export const listCodec = <T>(codec: Codec<T>): Codec<T[]> => ({
  kind: "text",
  unit: codec.unit,
  parse(text) {
    const reads = text.split(/;|,\s/).flatMap((part) => (part.trim() === "" ? [] : codec.parse(part)));
    return (
      reads.find((read) => "error" in read) ?? { value: reads.flatMap((read) => ("value" in read ? [read.value] : [])) }
    );
  },
  edit: (values) => values.map((value) => codec.edit(value)).join("; "),
});
