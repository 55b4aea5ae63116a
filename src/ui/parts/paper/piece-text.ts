// What the papers to a customer have in common: their language, and how they describe a piece.
import { speech } from "../../../words/t";
import type { QuoteLine } from "../../../workshop/records";
import { formatFor, type Format } from "../../kit/common/format";
import { describeEnds } from "../drawing/mitre-text";
import { linesOf, type DocCell } from "./document";
import type { Language, Words } from "./words";

/** A customer who has no language of their own gets the user's. */
export const languageOf = ({ language }: { language?: Language }): Language => language ?? speech().language;

/** Figures and dates as the paper's language writes them. */
export const formatIn = (language: Language, format: Format): Format =>
  format.locale.split("-")[0] === language ? format : formatFor(format.unit, language === "en" ? "en-GB" : language);

function mitreOf({ angles, plane, compound }: QuoteLine, words: Words, format: Format): string {
  if (compound) return words.compound;
  if (!angles?.some(Boolean)) return "";
  const [head, tail] = angles;
  const shape = head === tail ? ` ${words.parallelogram}` : head * tail < 0 ? ` ${words.trapezium}` : "";
  return describeEnds(angles, format) + shape + (plane ? `, ${words.acrossFlanges}` : "");
}

export function remarksOn(line: QuoteLine, words: Words, format: Format): DocCell {
  const { angles, tight, note, insteadOf, surplus } = line;
  const text = linesOf(
    mitreOf(line, words, format),
    [tight && words.tight, note].filter(Boolean).join(", "),
    insteadOf && words.insteadOf(insteadOf.name),
    Boolean(surplus) && words.surplus(format.number(surplus!)),
  );
  return angles?.some(Boolean) ? { text, angles } : text;
}
